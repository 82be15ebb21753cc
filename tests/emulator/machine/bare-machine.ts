import { createHash } from 'node:crypto';
import { RAM_BASE } from '../../../emulator/cpu/layout';
import { Machine } from '../../../emulator/machine/machine';

export const REFERENCE = { engine: 'interpreter', skip: false };
export const FAST_PATHS = {
  'interpreter, skipping': { engine: 'interpreter', skip: true },
  'no translation': { engine: 'jit', skip: false, hotThreshold: 2 ** 30 },
  'forced translation': { engine: 'jit', skip: false, hotThreshold: 0 },
  'forced translation, skipping': { engine: 'jit', skip: true, hotThreshold: 0 },
  'late translation, skipping': { engine: 'jit', skip: true, hotThreshold: 5 },
};

const HOOKS = ['trapTaken', 'trapReturning', 'waiting', 'printed'];

/** Every hart starts in M-mode at the first byte. `log` receives each hook's call with its time. */
export function bareMachine(bytes, { hooks = HOOKS, ...options } = {}) {
  const segments = [{ physicalAddress: RAM_BASE, bytes, memorySize: bytes.length }];
  const program = { entry: RAM_BASE, segments, tohost: null };
  const machine = new Machine({ program, cpus: 1, seed: 1, ...REFERENCE, ...options });
  const log = [];
  const note = (what) => (hart, detail) =>
    log.push(`${machine.time} ${what} hart ${hart.id} at ${hart.pc} ${describe(detail)}`);
  machine.observe(Object.fromEntries(hooks.map((hook) => [hook, note(hook)])));
  return { machine, log, note };
}

function describe(detail) {
  return typeof detail === 'object' ? Object.values(detail).join() : detail;
}

export function runTo(machine, time) {
  while (machine.time < time && machine.runUntil(time) !== 'halted');
  return machine;
}

/** All that the guest could tell apart, with the first `ramBytes` of RAM. */
export function stateOf(machine, ramBytes = 0x10000) {
  const harts = machine.harts.map((hart) => {
    const { x, ...rest } = hart.snapshot();
    // Slot 32 is where writes to x0 are thrown away.
    return { ...rest, x: [...x].toSpliced(32, 1), wait: machine.waitOf(hart) };
  });
  const ram = machine.harts[0].ram.bytes.subarray(0, ramBytes);
  return { time: machine.time, harts, ram: createHash('sha1').update(ram).digest('hex') };
}
