import type { KernelView, ThreadFacts, TrapFacts } from '../debug/debuggable-run';
import { tellingPlace } from './tracking/call-stack';
import type { Thread } from './tracking/state';
import { stateOf } from './tracking/threads';
import type { Tracker } from './tracking/tracker';

/** Tells the debugger what the tracker knows. */
export function viewKernel(tracker: Tracker): KernelView {
  const { file } = tracker;
  const factsOf = (thread: Thread): ThreadFacts => {
    const { pid, serial, name, cpu, context, started, traps, lastLeft } = thread;
    const hart = tracker.state.cpus.findIndex((other) => other.thread === thread);
    return {
      ...{ pid, serial, name, cpu, context, started, traps },
      state: stateOf(tracker, thread.stateAddress).name,
      hart: hart < 0 ? null : hart,
      leftAt: lastLeft && tellingPlace(file, lastLeft.calls),
    };
  };
  let switchSatp: bigint | null = null;
  return {
    file,
    cpuNumberOf: (hart) => tracker.cpuNumber(hart),
    switchSatp: () => switchSatp,
    keepRegisters() {
      tracker.hooks.add({
        dispatching: (hart) => (switchSatp = hart.csr.satp),
        trapOpening(hart, trap: TrapFacts) {
          trap.interrupted = { registers: hart.unsigned.slice(0, 32), satp: hart.csr.satp };
        },
      });
    },
    cpuNumbers: () => tracker.cpuNumbers(),
    threadOn: (hart) => tracker.state.cpus[hart.id].thread,
    openTraps(hart) {
      const { thread, scheduler } = tracker.state.cpus[hart.id];
      return (thread ?? scheduler).traps;
    },
    threads: () =>
      [...(file.layout ? tracker.state.threads.values() : [])]
        .filter(
          ({ exited, stateAddress }) =>
            !exited || stateOf(tracker, stateAddress).phase === 'exited',
        )
        .map(factsOf),
  };
}
