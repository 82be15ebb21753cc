import { decode } from '../../../emulator/cpu/decode';
import { disassemble, REGISTER_NAMES } from '../../../emulator/cpu/disassemble';
import { ENGINES } from '../run-here';
import { sizeOf } from './encode';
import { FIELDS, RECORD_SIZE, WATCHES } from './harness';
import { u64 } from './random';
import { runBatchHere, runBatchOnQemu } from './run-batch';

const hex = (value) => `0x${u64(value).toString(16)}`;
const registerOf = (field) => Number(/^x(\d+)$/.exec(field)?.[1]);
export const fieldOf = (records, index, field) =>
  records.readBigUInt64LE(index * RECORD_SIZE + 8 * FIELDS.indexOf(field));

/** The case's code. An arrow marks each instruction that trapped or wrote a differing register. */
function listing({ pc, code }, registers, trapAddresses) {
  let at = pc;
  return code.map((bits) => {
    const blamed = registers.includes(decode(bits).rd) || trapAddresses.includes(BigInt(at));
    const encoding = (bits >>> 0).toString(16).padStart(2 * sizeOf(bits), '0');
    const line = `  ${blamed ? '→' : ' '} ${hex(at)} ${encoding.padEnd(8)} ${disassemble(bits, BigInt(at))}`;
    at += sizeOf(bits);
    return line;
  });
}

function describeCase(program, index, theirs, ours) {
  const subject = program.cases[index];
  const input = (field) => fieldOf(program.records, index, field);
  const both = (field) => [theirs, ours].map(({ records }) => fieldOf(records, index, field));
  const nameOf = (field) =>
    WATCHES.includes(field)
      ? `[${hex(input(field))}]`
      : (REGISTER_NAMES[registerOf(field)] ?? field);

  const differing = FIELDS.filter((field) => new Set(both(field)).size > 1);
  if (differing.length === 0) return null;
  const sources = subject.code.map(decode).flatMap(({ rs1, rs2 }) => [`x${rs1}`, `x${rs2}`]);
  const settings = Object.keys(subject.given).filter((field) => !registerOf(field));
  const given = [...new Set([...settings, ...sources])].filter((field) => field !== 'x0');
  const traps = differing.includes('mepc') || differing.includes('mcause') ? both('mepc') : [];
  return [
    `case ${index}, ${subject.title} in ${'US?M'[subject.mode]}-mode`,
    ...differing.map((field) => {
      const [expected, actual] = both(field).map(hex);
      return `  ${nameOf(field)} is ${expected} on QEMU and ${actual} here`;
    }),
    `  given ${given.map((field) => `${nameOf(field)}=${hex(input(field))}`).join(' ')}`,
    ...listing(subject, differing.map(registerOf), traps),
  ].join('\n');
}

/** The first case that differs, since later ones share its memory. Null if nothing does. */
export function firstDifference(program, theirs, ours) {
  if (!theirs.records.equals(ours.records)) {
    for (const index of program.cases.keys()) {
      const description = describeCase(program, index, theirs, ours);
      if (description) return description;
    }
  }
  if (theirs.memory.equals(ours.memory)) return null;
  const at = theirs.memory.findIndex((byte, offset) => byte !== ours.memory[offset]) & ~7;
  const [expected, actual] = [theirs, ours].map(({ memory }) => hex(memory.readBigUInt64LE(at)));
  return `at the end, [${hex(program.slot.data + at)}] is ${expected} on QEMU and ${actual} here`;
}

/** Throws unless the run went through every case. */
function finished(programs, where, { results, bytesDone }) {
  let done = bytesDone / RECORD_SIZE;
  for (const { number, cases } of programs) {
    if (done < cases.length) {
      const code = listing(cases[done], [], []).join('\n');
      throw new Error(
        `seed ${number}, case ${done}, ${cases[done].title}, never ended on ${where}\n${code}`,
      );
    }
    done -= cases.length;
  }
  return results;
}

/** Runs programs with consecutive numbers on QEMU and on each engine, and describes what differs. */
export async function differences(programs, engines = Object.keys(ENGINES)) {
  const expected = finished(programs, 'QEMU', await runBatchOnQemu(programs));
  return engines.flatMap((engine) => {
    const actual = finished(programs, engine, runBatchHere(programs, engine));
    return programs.flatMap((program, n) => {
      const difference = firstDifference(program, expected[n], actual[n]);
      return difference ? `seed ${program.number} (${engine}): ${difference}` : [];
    });
  });
}
