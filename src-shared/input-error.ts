import type { Message } from './messages/message';
import { ENGLISH } from './messages/words';

/** Input that cannot be used. Its `message` names the cause in English. */
export class InputError extends Error {
  override name = 'InputError';
  readonly coded: Message | null;

  constructor(cause: Message | string, options?: ErrorOptions) {
    super(typeof cause === 'string' ? cause : ENGLISH.say(cause), options);
    this.coded = typeof cause === 'string' ? null : cause;
  }
}
