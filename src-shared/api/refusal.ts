import type { Coded } from '../messages/message';
import type { Words } from '../messages/words';

/** What a refused call rejects with. Its `message` is in English. */
export function refusalOf({ error, codes }: Coded<'error'>): Coded<'message'> {
  return { message: error, codes: { message: codes?.error } };
}

/** Any rejection as a sentence in the window's language. */
export function wordFailure(error: unknown, words: Words): string {
  const refusal = error as Coded<'message'> | null;
  return typeof refusal?.message === 'string' ? words.field(refusal, 'message') : String(error);
}
