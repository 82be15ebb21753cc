import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Machine } from '../../../emulator/machine/machine';
import { watchConsole } from '../../support/qemu';
import { ENGINES, OUR_CPU } from '../run-here';
import { CURSOR, RAM, RECORDS } from './board';
import { harnessImage } from './harness';

function segmentsOf(programs) {
  const end = Buffer.alloc(8);
  return [
    { physicalAddress: RAM, bytes: harnessImage() },
    { physicalAddress: RECORDS, bytes: Buffer.concat([...programs.map((p) => p.records), end]) },
    ...programs.map(({ slot }) => ({ physicalAddress: slot.data, bytes: slot.bytes })),
  ];
}

/** Each program's records and memory as the run left them, and where the harness had got to. */
function collect(programs, read) {
  let at = RECORDS;
  const results = programs.map(({ records, slot }) => {
    at += records.length;
    return {
      records: read(at - records.length, records.length),
      memory: read(slot.data, slot.bytes.length),
    };
  });
  return { results, bytesDone: Number(read(CURSOR, 8).readBigUInt64LE()) - RECORDS };
}

/** QEMU's RAM is a file, which carries the programs in and the results out. */
export async function runBatchOnQemu(programs, cpu = OUR_CPU) {
  const folder = mkdtempSync(join(tmpdir(), 'preempt-lab-conformance-'));
  const path = join(folder, 'ram');
  const file = openSync(path, 'w+');
  try {
    for (const { physicalAddress, bytes } of segmentsOf(programs)) {
      writeSync(file, bytes, 0, bytes.length, physicalAddress - RAM);
    }
    writeSync(file, Buffer.alloc(1), 0, 1, 512 * 2 ** 20 - 1);
    await watchConsole(
      'qemu-system-riscv64',
      [
        ...['-machine', 'virt,memory-backend=ram', '-cpu', cpu, '-m', '512M', '-bios', 'none'],
        ...['-object', `memory-backend-file,id=ram,size=512M,share=on,mem-path=${path}`],
        // Without room for a second hart, QEMU splits an AMO in two and reports a load's faults.
        ...['-smp', '1,maxcpus=2', '-nic', 'none', '-display', 'none', '-serial', 'none'],
      ],
      { timeoutSeconds: 100 },
    );
    return collect(programs, (address, length) => {
      const bytes = Buffer.alloc(length);
      readSync(file, bytes, 0, length, address - RAM);
      return bytes;
    });
  } finally {
    closeSync(file);
    rmSync(folder, { recursive: true });
  }
}

/** Guest time: far more than the longest loops that a program can hold. */
const NANOSECONDS_PER_PROGRAM = 20e6;

export function runBatchHere(programs, engine) {
  const segments = segmentsOf(programs).map((part) => ({ ...part, memorySize: part.bytes.length }));
  const program = { entry: RAM, segments, tohost: null };
  const machine = new Machine({ program, cpus: 1, seed: 0, bootEnd: null, ...ENGINES[engine] });
  while (machine.runUntil(programs.length * NANOSECONDS_PER_PROGRAM) === 'booted');
  return collect(programs, (address, length) =>
    Buffer.from(machine.harts[0].ram.bytes.slice(address - RAM, address - RAM + length)),
  );
}
