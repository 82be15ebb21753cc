import { expect, test } from 'vitest';
import { assemble, op } from '../../conformance/generator/encode';
import { bareMachine, runTo, stateOf } from './bare-machine';

const TIME = 0xc01;
const [NOW, VALUE, OTHER] = [1, 2, 3];
/** 1,100 ticks. */
const END = 110_000;

// Each loop would go round at the first tick and at the last, but ends at some tick between.
test.each([
  ['a value that time passes through', 700, [op.addi(VALUE, NOW, 0)], op.bne],
  ['an unsigned test of a value that passes zero', 5, [op.addi(VALUE, NOW, -700)], op.bgeu],
  ['a bit of the time', 0, [op.andi(VALUE, NOW, 0x200)], op.beq],
  ['a shift that overflows', 0, [op.slli(VALUE, NOW, 54)], op.bge],
  [
    'a product that overflows',
    0,
    [op.addi(4, 0, 1), op.slli(4, 4, 54), op.mul(VALUE, NOW, 4)],
    op.bge,
  ],
  ['a word that wraps', 0, [op.slli(VALUE, NOW, 22), op.addiw(VALUE, VALUE, 0)], op.bge],
  ['a logical shift across zero', 3, [op.addi(VALUE, NOW, -700), op.srli(VALUE, VALUE, 1)], op.bge],
  ['sltiu across zero', 0, [op.addi(VALUE, NOW, -700), op.sltiu(VALUE, VALUE, 5)], op.beq],
  ['a square', 9, [op.addi(VALUE, NOW, -700), op.mul(VALUE, VALUE, VALUE)], op.bge],
  [
    'a division by the time',
    0,
    [op.addi(4, 0, 3), op.addi(VALUE, NOW, -700), op.div(VALUE, 4, VALUE)],
    op.beq,
  ],
])('skipping does not jump over %s', (_, other, body, branch) => {
  const code = assemble([
    op.addi(OTHER, 0, other),
    ...[op.csrr(NOW, TIME), ...body, branch(VALUE, OTHER, -4 * (body.length + 1))],
    op.jal(0, 0),
  ]);
  const [plain, skipping] = [false, true].map((skip) =>
    runTo(bareMachine(code, { skip }).machine, END),
  );
  expect(plain.harts[0].getNumber(NOW)).toSatisfy((left) => left > 500 && left <= 700);
  expect(stateOf(skipping)).toEqual(stateOf(plain));
});
