import { NANOSECONDS_PER_TICK } from '../../devices/memory-map';
import type { Hart } from '../../cpu/hart';
import { Interrupt } from '../../cpu/privileged';
import type { Scene } from '../scene';
import type { Spot } from '../state';
import { describeRunner } from '../wording';
import { recordFinding } from './record';

/** A tick can fall due during a handler by chance, or while the thread that will re-arm it waits. */
const RETURNS_OF_A_MISTAKE = 16;
const RETURNS_OF_A_HANG = 300;
const TIMERS = (1 << Interrupt.SupervisorTimer) | (1 << Interrupt.MachineTimer);

/** A tick's handler is about to return. If the next tick is due already, nothing else will run. */
export function checkTimer(scene: Scene, hart: Hart): void {
  const cpu = scene.state.cpus[hart.id];
  if (!(hart.pendingInterrupts & hart.csr.mie & TIMERS) || !cpu.lastTick) {
    cpu.storm = null;
    return;
  }
  const storm = (cpu.storm ??= { firstTick: cpu.lastTick, returns: 0 });
  storm.returns++;
  if (storm.returns === RETURNS_OF_A_MISTAKE && !wasRearmed(scene, hart, cpu.lastTick)) {
    report(scene, hart, storm.firstTick);
  }
  if (storm.returns === RETURNS_OF_A_HANG) {
    const reason =
      `CPU ${storm.firstTick.cpu} does nothing but take timer interrupts: the next was already ` +
      `due at ${RETURNS_OF_A_HANG} returns in a row.`;
    scene.end({ outcome: 'hang', reason });
  }
}

/** A handler that is merely slower than the timer leaves a deadline between its tick and now. */
function wasRearmed({ machine }: Scene, hart: Hart, tick: Spot): boolean {
  const deadline = Number(hart.csr.stimecmp) * NANOSECONDS_PER_TICK;
  return deadline > tick.time && deadline <= machine.time;
}

function report(scene: Scene, hart: Hart, tick: Spot): void {
  recordFinding(scene.state, 'timer-not-rearmed', true, () => ({
    title: 'The timer was not set again',
    lead: scene.evidence(
      tick,
      `A timer tick interrupted ${describeRunner(tick)} in ${scene.where(tick.pc)}, and its ` +
        `handler returned with the timer still due. CPU ${tick.cpu} traps again at once, for ever.`,
    ),
    advice:
      'A timer interrupt stays pending until the timer is set to a time in the future. Does every ' +
      'path through the handler do that, with a thread and without one?',
    evidence: [
      scene.evidence(tick, `The timer of CPU ${tick.cpu} fell due.`),
      scene.evidence(
        scene.spot(hart),
        `The handler returned for the ${RETURNS_OF_A_MISTAKE}th time in a row with the timer due.`,
      ),
    ],
  }));
}
