import { languageOf, type LanguageChoice } from '../../src-shared/messages/language';
import { ENGLISH, Words } from '../../src-shared/messages/words';
import { core as chinese } from '../../src-shared/messages/zh/core';

const CHINESE = new Words('zh', chinese);

/** The window's language, for what a host says outside the page. */
export function wordsFor(choice: LanguageChoice, systemLocale: string): Words {
  return (choice === 'system' ? languageOf(systemLocale) : choice) === 'zh' ? CHINESE : ENGLISH;
}
