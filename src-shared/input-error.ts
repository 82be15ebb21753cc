import type { Message } from './messages/message';
import { ENGLISH } from './messages/words';

/** Input that cannot be used. Its `message` names the cause in English. */
export class InputError extends Error {
  override name = 'InputError';

  constructor(
    readonly coded: Message,
    options?: ErrorOptions,
  ) {
    super(ENGLISH.say(coded), options);
  }
}
