import { message, type Coded, type Message } from './message';

/** Text that is the same in every language, or that has no code, as a message. */
export function verbatim(text: string): Message {
  return message('storage.verbatim', { text });
}

/** The message behind a text field, so that it can stand inside another message. */
export function messageIn<Field extends string>(item: Coded<NoInfer<Field>>, name: Field): Message {
  return item.codes?.[name] ?? verbatim(item[name]);
}
