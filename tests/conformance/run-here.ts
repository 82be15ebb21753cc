import { readElf } from '../../emulator/image/elf';
import { Machine } from '../../emulator/machine/machine';
import { plainConsole } from '../support/qemu';

export const ENGINES = {
  interpreter: { engine: 'interpreter', skip: true },
  'forced translation': { engine: 'jit', skip: true, hotThreshold: 0 },
};

/** QEMU's `rv64`, less the one extension that our machine lacks. */
export const OUR_CPU = 'rv64,h=false';

const MILLISECOND = 1e6;

/** Like `runOnQemu`, on the bare machine: until it halts, prints `until`, or guest time is up. */
export function runHere(
  elf,
  engine,
  { cpus = 1, firmware, disk, until, input = [], seconds = 30 } = {},
) {
  const [program, firmwareProgram] = [elf, firmware].map(
    (bytes) => bytes && readElf(bytes).program,
  );
  const machine = new Machine({
    program,
    firmware: firmwareProgram,
    disk,
    cpus,
    seed: 1,
    ...ENGINES[engine],
  });
  const untyped = [...input];
  let raw = '';
  let typedAt = 0;
  machine.observe({ printed: (_, byte) => (raw += String.fromCharCode(byte)) });
  while (!machine.halt && machine.time < seconds * 1e9 && !until?.test(plainConsole(raw))) {
    machine.runUntil(machine.time + 10 * MILLISECOND);
    if (untyped[0]?.after.test(raw.slice(typedAt))) {
      typedAt = raw.length;
      machine.receive(Buffer.from(untyped.shift().text));
    }
  }
  return { console: plainConsole(raw), halt: machine.halt };
}

export const linesAfterBanner = (text) =>
  text
    .replace(/^.*MEDELEG[^\n]*\n/s, '')
    .trimEnd()
    .split('\n');
