import type { Hart } from '../cpu/hart';
import { RAM_BASE } from '../cpu/layout';
import { Interrupt } from '../cpu/privileged';
import { enabledInterrupts } from '../cpu/traps';
import type { Clint } from '../devices/clint';
import type { Dozer } from './dozer';
import type { LoopFinder } from './wait-loop';

/** What a hart is doing, as far as its own state and instructions prove. */
export type Wait =
  | { kind: 'off' }
  /** Working, or in a loop too involved to judge. */
  | { kind: 'busy' }
  /** In a loop that the passing of time will end. */
  | { kind: 'delay' }
  | {
      /** A `loop` goes on until another hart changes what it polls, or an interrupt comes. */
      kind: 'wfi' | 'loop';
      /** Physical addresses of the data that the loop reads. */
      polled: number[];
      /** An interrupt that would reach the hart is pending, or its timer is set. */
      interruptComing: boolean;
      /** Console input could end the wait. */
      wakesOnInput: boolean;
    };

const EXTERNAL = (1 << Interrupt.SupervisorExternal) | (1 << Interrupt.MachineExternal);
const LAST_TICK = 2 ** 44;

export function describeWait(hart: Hart, finder: LoopFinder, dozer: Dozer, clint: Clint): Wait {
  if (hart.state === 'off') return { kind: 'off' };
  const woken = (heeded: number): { interruptComing: boolean; wakesOnInput: boolean } => ({
    interruptComing: (hart.pendingInterrupts & heeded) !== 0 || clint.isSet(hart, heeded),
    wakesOnInput: (heeded & EXTERNAL) !== 0,
  });
  if (hart.state === 'waiting') return { kind: 'wfi', polled: [], ...woken(hart.csr.mie) };

  if (dozer.isDozing) {
    const polled = dozer.provenLoop?.data.map(({ offset }) => RAM_BASE + offset);
    return polled ? { kind: 'loop', polled, ...woken(enabledInterrupts(hart)) } : { kind: 'busy' };
  }

  const now = hart.board.ticks(hart);
  const loop = finder.find({ firstTick: now, lastTick: LAST_TICK });
  if (!loop) {
    const delays = finder.mayEndByItself && finder.find({ firstTick: now, lastTick: now });
    return { kind: delays ? 'delay' : 'busy' };
  }
  // A loop that reads a CSR may be watching the pending bits itself.
  const ends = woken(enabledInterrupts(hart) | (loop.readsCsr ? ~hart.pendingInterrupts : 0));
  return {
    kind: 'loop',
    polled: [...new Set(loop.data.map(({ offset }) => RAM_BASE + offset))],
    interruptComing: ends.interruptComing,
    wakesOnInput: ends.wakesOnInput || loop.readsUart,
  };
}
