import { windowText, type WindowText } from '../../src-shared/messages/en/window';
import { languageOf, type Language } from '../../src-shared/messages/language';
import { core as chineseCore } from '../../src-shared/messages/zh/core';
import { windowText as chineseWindowText } from '../../src-shared/messages/zh/window';
import { ENGLISH, Words } from '../../src-shared/messages/words';

const CHINESE = new Words('zh', chineseCore);

/** The window's language. Markup that reads from it follows a change at once. */
class CurrentLanguage {
  code: Language = $state(languageOf(navigator.language));

  /** Words the messages that come from the lab. */
  get words(): Words {
    return this.code === 'zh' ? CHINESE : ENGLISH;
  }

  /** The window's own text. */
  get text(): WindowText {
    return this.code === 'zh' ? chineseWindowText : windowText;
  }
}

export const language = new CurrentLanguage();
