export const LANGUAGES = ['en', 'zh'] as const;
export type Language = (typeof LANGUAGES)[number];

/** `system` follows the operating system. */
export type LanguageChoice = Language | 'system';

/** The language for a locale such as `zh-CN` or `zh_CN.UTF-8`. */
export function languageOf(locale: string): Language {
  return /^zh(?![a-z])/i.test(locale) ? 'zh' : 'en';
}
