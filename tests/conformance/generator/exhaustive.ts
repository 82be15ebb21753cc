import { encodingCase, isTame } from '../cases/encodings';
import { MACHINE, PAGE, STATUS } from './board';
import { op } from './encode';
import { buildProgram, CASES_PER_PROGRAM } from './program';

function programsFor(items, makeCase) {
  return Array.from({ length: Math.ceil(items.length / CASES_PER_PROGRAM) }, (_, number) => {
    const share = items.slice(number * CASES_PER_PROGRAM, (number + 1) * CASES_PER_PROGRAM);
    const make = (random, { slot, index }) => makeCase(share[index], random, slot);
    return buildProgram(number, make, share.length);
  });
}

const upTo = (limit) => [...Array(limit).keys()];

/** Every 16-bit encoding that stays in its place. */
export const everyCompressedEncoding = () =>
  programsFor(
    upTo(0x10000).filter((bits) => (bits & 3) !== 3 && isTame(bits)),
    (bits, random, slot) => encodingCase(random, slot, bits),
  );

/** QEMU has this CSR of the hypervisor even with that extension turned off. */
const VSTIMECMP = 0x24d;

/** Which of the 4096 CSRs exist. */
export const everyCsrNumber = () =>
  programsFor(
    upTo(4096).filter((number) => number !== VSTIMECMP),
    (number) => ({
      title: `reading CSR 0x${number.toString(16)}`,
      code: [op.csrr(0, number)],
      mode: MACHINE,
    }),
  );

/** With the unit on: each floating-point opcode, by its funct7, rs2 and rounding fields. */
export const floatingPointEncodings = () =>
  programsFor(upTo(4096), (n, random, slot) => {
    const opcode = n % 8 ? 0x53 : random.pick([0x07, 0x27, 0x43, 0x47, 0x4b, 0x4f]);
    const rs2 = random.pick([0, 0, 1, 2, 3, 4]);
    const bits = opcode | (random.below(8) << 12) | (1 << 15) | (rs2 << 20) | ((n >> 5) << 25);
    return {
      title: 'floating point',
      code: [bits],
      state: { mstatus: STATUS.FS, x1: slot.data + PAGE },
    };
  });
