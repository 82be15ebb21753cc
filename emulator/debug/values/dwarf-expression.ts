import { Cursor } from '../../image/dwarf/cursor';
import type { Unit } from '../../image/dwarf/unit';
import { toAddress } from '../../image/address';
import { type AddressSpace, joinBytes, splitBytes } from '../code/address-space';
import type { RegisterReader } from '../stack/unwind';
import { readBaseType } from './read-types';
import type { Value } from './value';

/** What an expression may ask about its frame. Null means that the answer cannot be known. */
export interface ExpressionFrame {
  unit: Unit;
  memory: AddressSpace;
  register: RegisterReader;
  cfa(): bigint | null;
  frameBase(): bigint | null;
  /** What a register held when the function was called. */
  entryValue(register: number): bigint | null;
}

interface IntegerType {
  bits: number;
  signed: boolean;
}

interface Operand {
  number: bigint;
  type: IntegerType;
}

const GENERIC: IntegerType = { bits: 64, signed: true };
const MAX_STEPS = 1000;
const MAX_PIECE_BYTES = 4096;
const [LIT0, REG0, BREG0] = [0x30, 0x50, 0x70];

const BINARY: Record<number, ((a: bigint, b: bigint, bits: number) => bigint | null) | undefined> =
  {
    0x1a: (a, b) => a & b,
    0x1b: (a, b) => (b === 0n ? null : a / b),
    0x1c: (a, b) => a - b,
    0x1d: (a, b, bits) => (b === 0n ? null : BigInt.asUintN(bits, a) % BigInt.asUintN(bits, b)),
    0x1e: (a, b) => a * b,
    0x21: (a, b) => a | b,
    0x22: (a, b) => a + b,
    0x24: (a, b) => a << (b & 127n),
    0x25: (a, b, bits) => BigInt.asUintN(bits, a) >> (b & 127n),
    0x26: (a, b, bits) => BigInt.asIntN(bits, a) >> (b & 127n),
    0x27: (a, b) => a ^ b,
    0x29: (a, b) => BigInt(a === b),
    0x2a: (a, b) => BigInt(a >= b),
    0x2b: (a, b) => BigInt(a > b),
    0x2c: (a, b) => BigInt(a <= b),
    0x2d: (a, b) => BigInt(a < b),
    0x2e: (a, b) => BigInt(a !== b),
  };

/** Where a location expression puts a variable. It may throw a DwarfError. */
export function locate(expression: Uint8Array, frame: ExpressionFrame): Value['content'] {
  return new StackMachine(expression, frame).run();
}

/** The number that an expression computes. */
export function compute(expression: Uint8Array, frame: ExpressionFrame): bigint | null {
  const machine = new StackMachine(expression, frame);
  const content = machine.run();
  return typeof content === 'number'
    ? machine.result
    : joinBytes(content.length ? content : [null]);
}

/** The register that an expression names, if that is all that it does. */
export function registerNamedBy(expression: Uint8Array | null): number | null {
  const register = expression?.length === 1 ? expression[0] - REG0 : -1;
  return register >= 0 && register < 32 ? register : null;
}

/** An operand that cannot be known is null, and so is all that is computed from it. */
class StackMachine {
  private readonly cursor: Cursor;
  private stack: (Operand | null)[] = [];
  /** The present piece, once an operation has given its bytes rather than its address. */
  private bytes: (number | null)[] | null = null;
  private pieces: (number | null)[] | null = null;

  constructor(
    expression: Uint8Array,
    private readonly frame: ExpressionFrame,
  ) {
    this.cursor = new Cursor(expression);
  }

  get result(): bigint | null {
    const top = this.stack.at(-1);
    return top ? BigInt.asUintN(64, top.number) : null;
  }

  run(): Value['content'] {
    for (let steps = 0; !this.cursor.atEnd; steps++) {
      if (steps === MAX_STEPS || !this.perform(this.cursor.byte())) return [];
    }
    const { result } = this;
    return this.pieces ?? this.bytes ?? (result === null ? [] : toAddress(result));
  }

  private push(number: bigint | null, type: IntegerType | null = GENERIC): true {
    if (number === null || !type) this.stack.push(null);
    else {
      const extend = type.signed ? BigInt.asIntN : BigInt.asUintN;
      this.stack.push({ number: extend(type.bits, number), type });
    }
    return true;
  }

  private pop(): Operand | null {
    return this.stack.pop() ?? null;
  }

  private change(update: (number: bigint) => bigint | null, type?: IntegerType | null): true {
    const top = this.pop();
    return this.push(top && update(top.number), type === undefined ? top?.type : type);
  }

  private give(number: bigint | null): true {
    this.bytes = number === null ? [] : splitBytes(number, 8);
    return true;
  }

  private pushFrom(base: bigint | null): true {
    const offset = this.cursor.bigLeb(true);
    return this.push(base === null ? null : base + offset);
  }

  private load(size: number, type: IntegerType | null = GENERIC): true {
    return this.change((at) => joinBytes(this.frame.memory.bytes(toAddress(at), size)), type);
  }

  private readType(): IntegerType | null {
    const { unit } = this.frame;
    const offset = this.cursor.uleb();
    if (offset === 0) return GENERIC;
    const entry = unit.entryAt(unit.start + offset);
    const type = entry && readBaseType(entry);
    if (type?.kind !== 'integer') return null;
    // Only the name of clang's `DW_ATE_unsigned_1` says that it has one bit.
    return { bits: /^DW_ATE_\w+_1$/.test(type.name) ? 1 : 8 * type.size, signed: type.signed };
  }

  private endPiece(size: number): boolean {
    if (size + (this.pieces?.length ?? 0) > MAX_PIECE_BYTES) return false;
    const { result } = this;
    const bytes =
      this.bytes ?? (result === null ? [] : this.frame.memory.bytes(toAddress(result), size));
    this.pieces = [
      ...(this.pieces ?? []),
      ...Array.from({ length: size }, (_, at) => bytes[at] ?? null),
    ];
    this.bytes = null;
    this.stack = [];
    return true;
  }

  /** False for an operation that we do not know, since nothing after it can be read. */
  private perform(code: number): boolean {
    const { cursor, frame, stack } = this;
    if (code >= LIT0 && code < REG0) return this.push(BigInt(code - LIT0));
    if (code >= REG0 && code < BREG0) return this.give(frame.register(code - REG0));
    if (code >= BREG0 && code < BREG0 + 32) return this.pushFrom(frame.register(code - BREG0));
    if (code >= 0x08 && code <= 0x0f) {
      // const1u to const8s
      const size = 1 << ((code - 0x08) >> 1);
      const number = cursor.bigUnsigned(size);
      return this.push(code & 1 ? BigInt.asIntN(8 * size, number) : number);
    }
    const binary = BINARY[code];
    if (binary) {
      const [b, a] = [this.pop(), this.pop()];
      return this.push(a && b && binary(a.number, b.number, a.type.bits), a?.type);
    }
    const pick = (depth: number): boolean => stack.push(stack.at(-1 - depth) ?? null) > 0;
    switch (code) {
      case 0x03: // addr
        return this.push(cursor.bigUnsigned(8));
      case 0xa1: // addrx
      case 0xa2: // constx
        return this.push(BigInt(frame.unit.indexedAddress(cursor.uleb())));
      case 0x06: // deref
        return this.load(8);
      case 0x94: // deref_size
        return this.load(cursor.byte());
      case 0xa6: // deref_type
      case 0xf6:
        return this.load(cursor.byte(), this.readType());
      case 0x10: // constu
      case 0x11: // consts
        return this.push(cursor.bigLeb(code === 0x11));
      case 0x12: // dup
        return pick(0);
      case 0x13: // drop
        return stack.pop() !== undefined;
      case 0x14: // over
        return pick(1);
      case 0x15: // pick
        return pick(cursor.byte());
      case 0x16: // swap
      case 0x17: // rot
        stack.splice(code === 0x16 ? -1 : -2, 0, this.pop());
        return true;
      case 0x19: // abs
        return this.change((number) => (number < 0n ? -number : number));
      case 0x1f: // neg
        return this.change((number) => -number);
      case 0x20: // not
        return this.change((number) => ~number);
      case 0x23: {
        // plus_uconst
        const addend = cursor.bigLeb(false);
        return this.change((number) => number + addend);
      }
      case 0x28: // bra
      case 0x2f: {
        // skip
        const distance = (cursor.unsigned(2) << 16) >> 16;
        const condition = code === 0x2f ? 1n : this.pop()?.number;
        if (condition) cursor.at += distance;
        return condition !== undefined;
      }
      case 0x90: // regx
        return this.give(frame.register(cursor.uleb()));
      case 0x91: // fbreg
        return this.pushFrom(frame.frameBase());
      case 0x92: // bregx
        return this.pushFrom(frame.register(cursor.uleb()));
      case 0x93: // piece
        return this.endPiece(cursor.uleb());
      case 0x96: // nop
        return true;
      case 0x9c: // call_frame_cfa
        return this.push(frame.cfa());
      case 0x9e: // implicit_value
        this.bytes = [...cursor.block(cursor.uleb())];
        return true;
      case 0x9f: // stack_value
        return this.give(this.pop()?.number ?? null);
      case 0xa3: // entry_value
      case 0xf3: {
        const register = registerNamedBy(cursor.block(cursor.uleb()));
        return this.push(register === null ? null : frame.entryValue(register));
      }
      case 0xa4: // const_type
      case 0xf4: {
        const type = this.readType();
        return this.push(cursor.bigUnsigned(cursor.byte()), type);
      }
      case 0xa5: // regval_type
      case 0xf5:
        return this.push(frame.register(cursor.uleb()), this.readType());
      case 0xa8: // convert
      case 0xf7:
        return this.change((number) => number, this.readType());
      default:
        return false;
    }
  }
}
