import { LANGUAGES, languageOf, type Language } from '../../src-shared/messages/language';
import { ENGLISH, loadWords, type Words } from '../../src-shared/messages/words';

/** The language of this command. It is chosen before anything is printed. */
export let words: Words = ENGLISH;

/** Windows sets no locale variable, so only there is the slower `Intl` asked. */
function systemLocale({ LC_ALL, LC_MESSAGES, LANG }: NodeJS.ProcessEnv): string {
  const locale = LC_ALL || LC_MESSAGES || LANG;
  if (locale || process.platform !== 'win32') return locale ?? '';
  return new Intl.DateTimeFormat().resolvedOptions().locale;
}

/** Reads the arguments ahead of the parser, whose help and complaints need the language too. */
export function languageFor(args: string[], env: NodeJS.ProcessEnv): Language {
  const flags = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
  const asked = flags
    .map((flag, index) => (flag === '--lang' ? flags[index + 1] : /^--lang=(.*)/.exec(flag)?.[1]))
    .findLast((value) => value !== undefined);
  const named = LANGUAGES.find((language) => language === asked);
  return named ?? (flags.includes('--json') ? 'en' : languageOf(systemLocale(env)));
}

export async function chooseLanguage(): Promise<void> {
  words = await loadWords(languageFor(process.argv.slice(2), process.env));
}
