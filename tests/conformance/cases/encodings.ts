import { MODES, PAGE } from '../generator/board';
import { op } from '../generator/encode';
import { REGISTERS } from '../generator/harness';

const [LOAD, STORE, ATOMIC, BRANCH, JALR, JAL, SYSTEM] = [0x03, 0x23, 0x2f, 0x63, 0x67, 0x6f, 0x73];

/** Jumps, accesses outside RAM, CSR accesses and `wfi` have cases of their own. */
export function isTame(bits) {
  if ((bits & 3) !== 3) {
    const jumpsByRegister = (bits & 0xe07f) === 0x8002 && (bits & 0x0f80) !== 0;
    return !jumpsByRegister && !((bits & 3) === 1 && bits >>> 13 >= 5);
  }
  const [opcode, funct3] = [bits & 0x7f, (bits >>> 12) & 7];
  if ([LOAD, STORE, ATOMIC].includes(opcode)) return ((bits >>> 15) & 31) !== 0;
  if (opcode === BRANCH) return funct3 === 2 || funct3 === 3;
  if (opcode === JALR) return funct3 !== 0;
  if (opcode === SYSTEM) return funct3 % 4 === 0 && ![op.wfi, op.mret].includes(bits);
  return opcode !== JAL;
}

/** Runs any bits at all, with every register pointing into the data. */
export function encodingCase(random, slot, bits) {
  const pointers = REGISTERS.map((name) => [name, slot.data + PAGE + 8 * random.below(256)]);
  const state = Object.fromEntries(pointers);
  return { title: 'encoding', code: [bits], state, mode: random.pick(MODES) };
}

function strayBits(random) {
  if (random.chance(0.5)) return (random.word() & 0xfffc) | random.below(3);
  if (random.chance(0.3)) return random.word() | 3;
  // A near miss: a real opcode, and few bits set in the fields that choose among its instructions.
  const opcode = random.pick([
    0x0f,
    0x13,
    0x1b,
    0x33,
    0x3b,
    LOAD,
    STORE,
    ATOMIC,
    BRANCH,
    JALR,
    SYSTEM,
  ]);
  const sparse = random.word() & random.word() & 0xfe000000;
  const operands =
    opcode === SYSTEM ? random.word() & random.word() & random.word() : random.word();
  return opcode | sparse | (operands & 0x01ffff80);
}

export function strayEncoding(random, place) {
  const bits = strayBits(random);
  return isTame(bits) ? encodingCase(random, place.slot, bits) : strayEncoding(random, place);
}
