import type { CoreText } from './en/core';

/** In a catalogue entry's parameters: another message, which arrives already in words. */
export type Phrase = string & { readonly isPhrase: true };

/** A topic and one of its entries, such as `findings.staleSepc`. */
export type MessageCode = {
  [Topic in keyof CoreText]: `${Topic}.${keyof CoreText[Topic] & string}`;
}[keyof CoreText];

/** A fact that has no words yet. It is plain data, so it can be stored and sent. */
export interface Message {
  code: MessageCode;
  params?: Record<string, unknown>;
}

/**
 * An object whose text fields keep their messages under `codes`. The fields hold English, for
 * programs that read them. Data from a release without `codes` has the fields alone.
 */
export type Coded<Field extends string> = Record<Field, string> & {
  codes?: Partial<Record<Field, Message>>;
};

type EntryOf<Code> = Code extends `${infer Topic extends keyof CoreText}.${infer Key}`
  ? CoreText[Topic][Key & keyof CoreText[Topic]]
  : never;

type Unworded<Value> = Value extends Phrase
  ? Message
  : Value extends readonly Phrase[]
    ? readonly Message[]
    : Value;

type ArgumentsOf<Entry> = Entry extends (params: infer Params) => string
  ? [params: { [Name in keyof Params]: Unworded<Params[Name]> }]
  : [];

export function message<Code extends MessageCode>(
  code: Code,
  ...rest: ArgumentsOf<EntryOf<Code>>
): Message {
  const [params] = rest as unknown[] as [Message['params']];
  return params ? { code, params } : { code };
}

export function isMessage(value: unknown): value is Message {
  return typeof (value as Message | null)?.code === 'string';
}
