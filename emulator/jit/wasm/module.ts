import {
  type Code,
  I32,
  type Label,
  unsigned,
  type ValueType,
  variable,
  type Variable,
} from './code';

export interface FunctionSource {
  parameters: ValueType[];
  result?: ValueType;
  locals: ValueType[];
  body: Code;
}

export interface ModuleSource {
  /** The names of imported functions, which come first in the numbering. */
  imports?: readonly string[];
  importsTable?: boolean;
  /** The last one is exported as `run`. */
  functions: FunctionSource[];
}

/** Every function that is imported, exported or in the table has this type. */
export type PlainFunction = (a: number, b: number) => number;
const PLAIN: Signature = { parameters: [I32, I32], result: I32 };
type Signature = Pick<FunctionSource, 'parameters' | 'result'>;

const HEADER = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const Section = { Type: 1, Import: 2, Function: 3, Export: 7, Code: 10 } as const;
const Kind = { Function: 0, Table: 1, Memory: 2 } as const;
const FUNCTION_TYPE = 0x60;
const FUNCTION_REFERENCE = 0x70;
const END = 0x0b;
const SIZE_BYTES = 4;

/** A function whose body is given its parameters and locals by name. */
export function define<Parameter extends string, Local extends string = never>(
  header: {
    parameters: Record<Parameter, ValueType>;
    locals?: Record<Local, ValueType>;
    result?: ValueType;
  },
  body: (variables: Record<Parameter | Local, Variable>) => Code,
): FunctionSource {
  const { parameters, locals = {}, result } = header;
  const names = [...Object.keys(parameters), ...Object.keys(locals)];
  const variables = Object.fromEntries(names.map((name, index) => [name, variable(index)]));
  return {
    parameters: Object.values(parameters),
    locals: Object.values(locals),
    result,
    body: body(variables as Record<Parameter | Local, Variable>),
  };
}

export function compile({
  imports = [],
  importsTable,
  functions,
}: ModuleSource): WebAssembly.Module {
  const imported = (item: string, ...kind: number[]): Code => [name('host'), name(item), kind];
  const out = new Assembler();
  const section = (id: number, items: Code[], add = (item: Code): void => out.add(item)): void => {
    out.add(id);
    out.sized(() => {
      out.add(items.length);
      items.forEach(add);
    });
  };
  out.add(HEADER);
  section(Section.Type, [PLAIN, ...functions].map(typeOf));
  section(Section.Import, [
    imported('memory', Kind.Memory, 0, 1),
    ...(importsTable ? [imported('table', Kind.Table, FUNCTION_REFERENCE, 0, 1)] : []),
    ...imports.map((item) => imported(item, Kind.Function, 0)),
  ]);
  section(
    Section.Function,
    functions.map((_, index) => index + 1),
  );
  section(Section.Export, [[name('run'), Kind.Function, imports.length + functions.length - 1]]);
  section(
    Section.Code,
    functions.map(({ locals, body }) => [list(locals.map((type) => [1, type])), body, END]),
    (item) => out.sized(() => out.add(item)),
  );
  return new WebAssembly.Module(out.finish());
}

export function instantiate(
  module: WebAssembly.Module,
  host: WebAssembly.ModuleImports,
): PlainFunction {
  return new WebAssembly.Instance(module, { host }).exports.run as PlainFunction;
}

class Assembler {
  private readonly bytes: number[] = [];
  private readonly scopes: Label[] = [];

  add(code: Code): void {
    const { bytes, scopes } = this;
    if (typeof code === 'number') {
      bytes.push(code);
    } else if (typeof code === 'symbol') {
      this.add(unsigned(scopes.length - 1 - scopes.lastIndexOf(code)));
    } else if (isList(code)) {
      for (let i = 0; i < code.length; i++) {
        const part = code[i];
        if (typeof part === 'number') bytes.push(part);
        else this.add(part);
      }
    } else {
      scopes.push(code.scope);
      this.add(code.body);
      bytes.push(END);
      scopes.pop();
    }
  }

  /** Puts the size of what `write` adds before it, in a field of fixed width. */
  sized(write: () => void): void {
    const start = this.bytes.push(0, 0, 0, 0);
    write();
    const size = this.bytes.length - start;
    for (let i = 0; i < SIZE_BYTES; i++) {
      const more = i < SIZE_BYTES - 1 ? 0x80 : 0;
      this.bytes[start - SIZE_BYTES + i] = ((size >> (7 * i)) & 0x7f) | more;
    }
  }

  finish(): Uint8Array<ArrayBuffer> {
    return new Uint8Array(this.bytes);
  }
}

const isList = Array.isArray as (code: Code) => code is readonly Code[];

function typeOf({ parameters, result }: Signature): Code {
  return [FUNCTION_TYPE, list(parameters), list(result ? [result] : [])];
}

function list(items: Code[]): Code {
  return [items.length, items];
}

function name(text: string): Code {
  return list([...text].map((letter) => letter.charCodeAt(0)));
}
