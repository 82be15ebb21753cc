import { RA } from '../../cpu/abi';
import { BREAKPOINTS_AT, Frame, PAGE_SIZE } from '../../cpu/layout';
import { Access } from '../../cpu/privileged';
import { bitFor } from '../emit/address';
import type { Operands, Operation } from '../emit/operands';
import { CONDITIONS, OPERATIONS } from '../emit/operations';
import {
  active,
  CALLEE_SHIFT,
  CALLEES_AT,
  fetch64,
  FIRST_OWN_LOCAL,
  Local,
  registerAddress,
  save64,
  SHARED_LOCALS,
} from '../emit/slots';
import * as wasm from '../wasm/code';
import { branch, type Code, I32, i32, I64, i64, masked, plus, set } from '../wasm/code';
import type { FunctionSource } from '../wasm/module';
import { callCore } from './calls';
import { sendQuietly } from './console';
import { Decoded, homeOf } from './decoded';
import { systemOperations } from './system';

const [ENTRY, ENCODING, LENGTH, PC, FIRST, SECOND, IMMEDIATE] = [0, 1, 2, 3, 4, 5, 6].map((index) =>
  wasm.variable(FIRST_OWN_LOCAL + index),
);
const CODE = Local.Where;
const [REFUSED, JUMPED, STRAIGHT_ON] = [Symbol('refused'), Symbol('jumped'), Symbol('straight on')];

const register = (byteOffset: Code): Code => plus(byteOffset, registerAddress(0));
const NEXT_PC = i64.add(PC, i64.extendU(LENGTH));

const OPERANDS: Operands = {
  pc: PC,
  first: FIRST,
  second: SECOND,
  // An instruction that has only one of the two has zero for the other.
  operand: i64.add(SECOND, IMMEDIATE),
  stepsLeft: Local.Budget,
  offset: Local.Offset,
  locate(size, writes) {
    const access = i32.const(writes ? Access.Store : Access.Load);
    return [
      set(Local.Offset, callCore('locate', i64.add(FIRST, IMMEDIATE), i32.const(size), access)),
      wasm.branchIf(i32.ltS(Local.Offset, i32.const(0)), REFUSED),
    ];
  },
  require: (condition) => wasm.unless(condition, branch(REFUSED)),
  write: (value) => i64.store(register(i32.load16u(plus(ENTRY, Decoded.Rd))), value),
};

const jumpTo = (target: Code): Code => [set(PC, target), branch(JUMPED)];

/** Returns and calls to a fixed address go through ra, and calls through a pointer do not. */
function noteCallee(target: Code): Code {
  const isRa = (byteOffset: Code): Code => i32.eq(byteOffset, i32.const(8 * RA));
  const links = isRa(i32.load16u(plus(ENTRY, Decoded.Rd)));
  const isThroughPointer = i32.eqz(isRa(i32.load8u(plus(ENTRY, Decoded.Rs1))));
  const place = i32.shl(masked(i32.wrap(target), PAGE_SIZE - 1), i32.const(CALLEE_SHIFT));
  return wasm.when(i32.and(links, isThroughPointer), i64.store32(plus(place, CALLEES_AT), target));
}

function controlOperations(): [string, Operation][] {
  const relative = i64.add(PC, IMMEDIATE);
  const pointed = i64.and(i64.add(FIRST, IMMEDIATE), i64.const(-2));
  return [
    ['jal', (o) => [o.write(NEXT_PC), jumpTo(relative)]],
    ['jalr', (o) => [o.write(NEXT_PC), noteCallee(pointed), jumpTo(pointed)]],
    ...Object.entries(CONDITIONS).map(([name, holds]): [string, Operation] => [
      name,
      () => jumpTo(wasm.select(holds(FIRST, SECOND), relative, NEXT_PC)),
    ]),
  ];
}

const storeByte: Operation = (o) => [
  sendQuietly(i64.add(FIRST, IMMEDIATE), SECOND, branch(STRAIGHT_ON)),
  OPERATIONS.get('sb')!(o),
];

/** Case 0 is for all that the reference must run, so a blank entry is right for the encoding 0. */
const CASES = new Map<string, Operation>([
  ['', () => branch(REFUSED)],
  ...OPERATIONS,
  ['sb', storeByte],
  ...systemOperations(),
  ...controlOperations(),
]);
export const CASE_NUMBERS = new Map([...CASES.keys()].map((name, index) => [name, index]));

export const breaksAt = (offset: Code): Code => bitFor(BREAKPOINTS_AT, 1, offset);

/**
 * Runs from an offset into RAM up to a jump, a branch, a system instruction, a breakpoint or the
 * end of the page. It is for code that is cold, and for the ends of turns, which fall anywhere.
 */
export function interpret(): FunctionSource {
  const [DONE, NEXT] = [Symbol('done'), Symbol('next')];
  const isFullLength = i32.eq(masked(ENCODING, 3), i32.const(3));
  const source = (field: number): Code => i64.load(register(i32.load8u(plus(ENTRY, field))));
  const inPage = masked(CODE, PAGE_SIZE - 1);
  const decode = [
    set(ENCODING, i32.load(CODE)),
    set(LENGTH, wasm.select(isFullLength, i32.const(4), i32.const(2))),
    set(ENCODING, wasm.select(isFullLength, ENCODING, masked(ENCODING, 0xffff))),
    wasm.branchIf(i32.gtS(i32.add(inPage, LENGTH), i32.const(PAGE_SIZE)), REFUSED),
    set(ENTRY, homeOf(ENCODING)),
    wasm.unless(
      i32.eq(i32.load(ENTRY), ENCODING),
      set(ENTRY, callCore('findDecoded', ENCODING, ENTRY)),
    ),
    set(FIRST, source(Decoded.Rs1)),
    set(SECOND, source(Decoded.Rs2)),
    set(IMMEDIATE, i64.load32s(plus(ENTRY, Decoded.Immediate))),
  ];
  const cases = [...CASES].map(([name, operation]) => [
    operation(OPERANDS),
    /^(csr|sfence)/.test(name) ? jumpTo(NEXT_PC) : branch(STRAIGHT_ON),
  ]);
  const pay = set(Local.Budget, plus(Local.Budget, -1));
  const step = [
    decode,
    wasm.block(STRAIGHT_ON, wasm.choose(i32.load16u(plus(ENTRY, Decoded.Case)), cases)),
    [pay, set(PC, NEXT_PC), set(CODE, i32.add(CODE, LENGTH))],
    wasm.branchIf(i32.eqz(Local.Budget), DONE),
    wasm.branchIf(i32.eqz(inPage), DONE),
    wasm.branchIf(breaksAt(CODE), DONE),
    branch(NEXT),
  ];
  const savePc = save64(active(Frame.ExactPc), PC);
  const body = [
    set(PC, fetch64(active(Frame.ExactPc))),
    wasm.block(REFUSED, [
      wasm.block(DONE, [wasm.block(JUMPED, wasm.loop(NEXT, step)), pay]),
      [savePc, wasm.leave(Local.Budget)],
    ]),
    [savePc, i32.xor(Local.Budget, i32.const(-1))],
  ];
  const locals = [...SHARED_LOCALS, I32, I32, I32, I64, I64, I64, I64] as const;
  return { parameters: [I32, I32], result: I32, locals: [...locals], body };
}
