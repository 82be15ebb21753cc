// Just enough of WebAssembly's binary format.

export const I32 = 0x7f;
export const I64 = 0x7e;
export const VOID = 0x40;
export type ValueType = typeof I32 | typeof I64;

// prettier-ignore
export const Op = {
  unreachable: 0x00, block: 0x02, loop: 0x03, if: 0x04, else: 0x05, end: 0x0b,
  br: 0x0c, brIf: 0x0d, brTable: 0x0e, return: 0x0f, callIndirect: 0x11, drop: 0x1a, select: 0x1b,
  get: 0x20, set: 0x21, tee: 0x22,
} as const;

// prettier-ignore
export const i32 = {
  load: 0x28, load8u: 0x2d, load16u: 0x2f, const: 0x41,
  eqz: 0x45, ne: 0x47, ltS: 0x48, geS: 0x4e,
  add: 0x6a, sub: 0x6b, mul: 0x6c, and: 0x71, or: 0x72, xor: 0x73,
  shl: 0x74, shrS: 0x75, shrU: 0x76, wrap: 0xa7,
} as const;

// prettier-ignore
export const i64 = {
  load: 0x29, load8s: 0x30, load8u: 0x31, load16s: 0x32, load16u: 0x33, load32s: 0x34, load32u: 0x35,
  store: 0x37, store8: 0x3c, store16: 0x3d, store32: 0x3e, const: 0x42,
  eqz: 0x50, eq: 0x51, ne: 0x52, ltS: 0x53, ltU: 0x54, gtS: 0x55, gtU: 0x56, geS: 0x59, geU: 0x5a,
  add: 0x7c, sub: 0x7d, mul: 0x7e, divS: 0x7f, divU: 0x80, remS: 0x81, remU: 0x82,
  and: 0x83, or: 0x84, xor: 0x85, shl: 0x86, shrS: 0x87, shrU: 0x88,
  extendS: 0xac, extendU: 0xad, extend32s: 0xc4,
} as const;

/** A growing run of bytes. Each method returns the writer, so that a line reads as a stack program. */
export class Code {
  readonly bytes: number[] = [];

  op(...bytes: number[]): this {
    for (const byte of bytes) this.bytes.push(byte);
    return this;
  }

  unsigned(value: number): this {
    for (; value >= 0x80; value >>>= 7) this.bytes.push((value & 0x7f) | 0x80);
    return this.op(value);
  }

  get(local: number): this {
    return this.op(Op.get, local);
  }

  set(local: number): this {
    return this.op(Op.set, local);
  }

  tee(local: number): this {
    return this.op(Op.tee, local);
  }

  int32(value: number): this {
    return this.op(i32.const).signed(value | 0);
  }

  /** Any safe integer. */
  int64(value: number): this {
    return this.op(i64.const).signed(value);
  }

  /**
   * A load or store at the address on the stack. Callers add any displacement themselves: V8 gives
   * each distinct static offset a host register of its own.
   */
  access(opcode: number): this {
    return this.op(opcode, 0, 0);
  }

  /** Loads from a fixed address. */
  fetch(opcode: number, address: number): this {
    return this.int32(address).access(opcode);
  }

  append(bytes: readonly number[]): this {
    for (const byte of bytes) this.bytes.push(byte);
    return this;
  }

  private signed(value: number): this {
    for (; value < -0x40 || value >= 0x40; value = Math.floor(value / 0x80)) {
      this.bytes.push((value & 0x7f) | 0x80);
    }
    return this.op(value & 0x7f);
  }
}

export interface FunctionSource {
  /** All are i32, as is the one result. */
  parameters: number;
  locals: [count: number, type: ValueType][];
  body: Code;
}

/** The type of translated regions in `call_indirect`: two i32s to one. */
export const REGION_TYPE = 0;

const HEADER = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const Section = { Type: 1, Import: 2, Function: 3, Export: 7, Code: 10 } as const;
const Kind = { Function: 0, Table: 1, Memory: 2 } as const;
const FUNCTION_REFERENCE = 0x70;

/** Compiles one function into a module of its own. */
export function compile(
  { parameters, locals, body }: FunctionSource,
  imports: { memory: WebAssembly.Memory; table?: WebAssembly.Table },
): (...args: number[]) => number {
  const type = (count: number): number[] => [0x60, count, ...Array(count).fill(I32), 1, I32];
  const imported = [[...name('host'), ...name('memory'), Kind.Memory, 0, 1]];
  if (imports.table) {
    imported.push([...name('host'), ...name('table'), Kind.Table, FUNCTION_REFERENCE, 0, 1]);
  }
  const code = list(locals).concat(body.bytes, Op.end);
  const bytes = HEADER.concat(
    section(Section.Type, [type(2), type(parameters)]),
    section(Section.Import, imported),
    section(Section.Function, [[1]]),
    section(Section.Export, [[...name('run'), Kind.Function, 0]]),
    section(Section.Code, [sized(code)]),
  );
  const module = new WebAssembly.Module(new Uint8Array(bytes));
  const { exports } = new WebAssembly.Instance(module, { host: imports });
  return exports.run as (...args: number[]) => number;
}

function sized(bytes: number[]): number[] {
  return new Code().unsigned(bytes.length).bytes.concat(bytes);
}

function list(items: number[][]): number[] {
  return [items.length].concat(...items);
}

function section(id: number, items: number[][]): number[] {
  return [id].concat(sized(list(items)));
}

function name(text: string): number[] {
  return sized([...text].map((letter) => letter.charCodeAt(0)));
}
