import type { Scene } from './scene';

// A kernel's last words come one CPU at a time: each of the others speaks at its next tick.

export const CLOSING_CHECK_PERIOD = 2e6;
/** After every CPU has had a tick, there is this long to finish printing. */
const GRACE = 100e6;
/** Longer than the slowest tick that a kernel would choose. */
const LONGEST_CLOSING = 2.5e9;

/** The kernel has announced its end, or panicked for the first time. */
export function beginClosing(scene: Scene): void {
  const since = scene.machine.time;
  scene.state.closing = { since, deadline: since + LONGEST_CLOSING };
  checkSoon(scene);
}

export function checkSoon({ state, machine }: Scene): void {
  state.nextCheck = Math.min(state.nextCheck, Math.ceil(machine.time) + CLOSING_CHECK_PERIOD);
  machine.pause();
}

/** Whether every CPU has stopped, or has had its chance to. `stuck` is by hart. */
export function hasClosed({ state, machine }: Scene, stuck: boolean[]): boolean {
  const { closing, cpus } = state;
  if (!closing) return false;
  const hasTicked = (id: number): boolean => (cpus[id].lastTick?.time ?? 0) > closing.since;
  if (stuck.every((isStuck, id) => isStuck || hasTicked(id))) {
    closing.deadline = Math.min(closing.deadline, machine.time + GRACE);
  }
  return stuck.every(Boolean) || machine.time >= closing.deadline;
}
