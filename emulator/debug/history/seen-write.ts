import type { Message } from '../../../src-shared/messages/message';
import type { Hit } from '../../../src-shared/trace/debugging';
import type { Hart } from '../../cpu/hart';
import type { Address } from '../../image/address';
import type { Debuggee } from '../debuggee';
import type { Value } from '../values/value';

/** A write as a hook saw it. The values hold their own bytes. */
export interface SeenWrite {
  hit: Hit;
  hart: Hart;
  pc: Address;
  trap: Message | null;
  /** Null where it cannot be known. */
  before: Value | null;
  after: Value | null;
}

export function seenOn(
  debuggee: Debuggee,
  hart: Hart,
  pc = hart.pc,
): Omit<SeenWrite, 'before' | 'after'> {
  return { hit: debuggee.hitOn(hart), hart, pc, trap: null };
}
