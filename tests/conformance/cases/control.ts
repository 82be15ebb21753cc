import { LANDING, MODES, PAGE, USER, USER_ALIAS } from '../generator/board';
import { BRANCHES, compressed, lengthOf, op, sizeOf } from '../generator/encode';
import { compressedComputation, computation } from './arithmetic';
import { access, doublewordsAt, nowhere } from './memory';

const filler = (random, most) =>
  Array.from({ length: random.below(most) }, () =>
    random.chance(0.5) ? compressedComputation(random) : computation(random),
  );

/** `code` behind a branch or a jump that may skip it. */
function skippable(random, code, [rs1, rs2] = [random.register(), random.register()]) {
  const distance = lengthOf(code);
  const kind = random.below(10);
  if (kind === 0) return [compressed.j(distance + 2), ...code];
  if (kind < 3 && distance < 250)
    return [compressed.branch(kind === 1, random.between(8, 15), distance + 2), ...code];
  return [random.pick(Object.values(BRANCHES))(rs1, rs2, distance + 4), ...code];
}

export function branch(random) {
  const [rs1, rs2] = random.registers(2);
  const value = random.operand();
  const near = value + random.pick([0n, 0n, 1n, -1n, 2n ** 32n, 2n ** 63n]);
  const state = random.chance(0.5) ? { [`x${rs1}`]: value, [`x${rs2}`]: near } : {};
  const code = skippable(random, filler(random, 60), [rs1, rs2]);
  return { title: 'branch', code, state, mode: random.pick(MODES) };
}

export function jump(random, { pc }) {
  const [base] = random.registers(1);
  const link = random.chance(0.3) ? base : random.register();
  const landing = random.pick([
    LANDING + 4 * random.below(256),
    LANDING + PAGE - 2 * random.below(3),
  ]);
  const target = (random.chance(0.8) ? BigInt(landing) : nowhere(random)) + random.bits([1]);
  const offset = random.immediate(12);
  const skipped = filler(random, 20);
  const backwards = [op.jal(0, 8 + lengthOf(skipped)), op.ecall, ...skipped];
  const [code, value] = random.pick([
    [[op.jalr(link, base, offset)], target - BigInt(offset)],
    [[compressed.jr(base)], target],
    [[compressed.jalr(base)], target],
    [[op.jal(link, 4 + lengthOf(skipped)), ...skipped], pc],
    [[...backwards, op.jal(link, -4 - lengthOf(skipped))], pc],
    [[...backwards, compressed.j(-4 - lengthOf(skipped))], pc],
  ]);
  return { title: 'jump', code, state: { [`x${base}`]: value }, mode: random.pick(MODES) };
}

const [RA, POINTER, OUTER, INNER] = [1, 8, 9, 18];
const LOOP_REGISTERS = [RA, POINTER, OUTER, INNER];

function statements(random, count, depth = 0) {
  return Array.from({ length: count }, () => {
    const kind = random.below(12);
    if (kind === 0 && depth < 2) return skippable(random, statements(random, 3, depth + 1));
    if (kind < 3) return [compressedComputation(random)];
    if (kind > 5) return [computation(random, LOOP_REGISTERS)];
    const offset = random.chance(0.3) ? 0 : random.immediate(12);
    return [access(random, POINTER, { offset, keep: LOOP_REGISTERS })];
  }).flat();
}

function counted(counter, times, body) {
  const closing = [op.addi(counter, counter, -1), op.bne(counter, 0, -4 - lengthOf(body))];
  return [op.addi(counter, 0, times), ...body, ...closing];
}

/** `alias` is what the mode must add to a physical address. */
function maybePaged(random, slot, mode) {
  const satp = random.chance(0.4) ? slot.satp : 0n;
  return { satp, alias: satp && mode === USER ? USER_ALIAS : 0 };
}

/** Nested loops with branches, a call and a moving pointer: what a translator makes most of. */
export function loop(random, { slot }) {
  const routine = [...statements(random, random.below(6)), compressed.jr(RA)];
  const start = [
    ...statements(random, random.below(8)),
    ...counted(INNER, random.between(1, 6), statements(random, random.below(8))),
  ];
  // A short stride makes an atomic instruction trap on a later pass, in the middle of a hot block.
  const stride = random.pick([8, 8, 4, 1]);
  const call = op.jal(RA, -(lengthOf(start) + 4 + lengthOf(routine)));
  const body = [
    ...start,
    call,
    ...statements(random, random.below(8)),
    op.addi(POINTER, POINTER, stride),
  ];
  const code = [
    op.jal(0, 4 + lengthOf(routine)),
    ...routine,
    ...counted(OUTER, random.between(1, 60), body),
  ];

  const mode = random.pick(MODES);
  const { satp, alias } = maybePaged(random, slot, mode);
  const pointer = slot.data + PAGE - 256 + alias;
  return { title: 'loop', code, mode, state: { satp, [`x${POINTER}`]: pointer } };
}

/** A bytewise memset in the shapes that compilers give it, which a PMP entry may cut short. */
export function fill(random, { slot }) {
  const [pointer, value, counter, end] = random.registers(4);
  const start = slot.data + PAGE - random.below(512);
  const length = random.pick([63, 64, 65, 128, 129, random.between(1, 700)]);
  const step = random.pick([0, 1, -1]);
  const body = [op.sb(value, pointer, random.pick([0, -1])), op.addi(pointer, pointer, 1)];
  if (random.chance(0.5)) body.reverse();
  if (step) body.splice(random.below(3), 0, op.addi(counter, counter, step));
  const code = [...body, op.bne(step ? counter : pointer, end, -lengthOf(body))];

  const mode = random.pick(MODES);
  const { satp, alias } = maybePaged(random, slot, mode);
  const first = random.operand();
  const state = {
    satp,
    [`x${pointer}`]: start + alias,
    [`x${counter}`]: first,
    [`x${end}`]: step ? first + BigInt(step * length) : start + alias + length,
    ...(random.chance(0.3) && { pmpcfg0: 0x11, pmpaddr0: (start >>> 2) + random.below(100) }),
  };
  const watch = [start, start + length - 1].flatMap((at) => doublewordsAt(at - 1));
  return { title: 'fill', code, mode, state, watch };
}

/** Each pass raises the immediate of an instruction in the loop, before or after it has run. */
export function selfModifying(random, { pc }) {
  const [base, word, sum, counter] = random.registers(4);
  const rewrite = [op.lhu(word, base, 2), op.addi(word, word, 16), op.sh(word, base, 2)];
  // QEMU notices a changed instruction after any jump, so programs get by without `fence.i`.
  const patch = [...rewrite, random.chance(0.5) ? op.fenceI : op.jal(0, 4)];
  const victim = op.addi(sum, sum, 1);
  const patchFirst = random.chance(0.5);
  const code = counted(
    counter,
    random.between(1, 6),
    patchFirst ? [...patch, victim] : [victim, ...patch],
  );
  const address = pc + sizeOf(code[0]) + (patchFirst ? lengthOf(patch) : 0);
  const state = { [`x${base}`]: address };
  return { title: 'self-modifying code', code, state, mode: random.pick(MODES) };
}
