import { type Code, I32, type Label, unsigned, type ValueType } from './wasm';

export interface FunctionSource {
  /** All are i32, as is the one result. */
  parameters: number;
  locals: [count: number, type: ValueType][];
  body: Code;
}

const HEADER = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const Section = { Type: 1, Import: 2, Function: 3, Export: 7, Code: 10 } as const;
const Kind = { Function: 0, Table: 1, Memory: 2 } as const;
const FUNCTION_TYPE = 0x60;
const FUNCTION_REFERENCE = 0x70;
const END = 0x0b;
/** Those of a translated region, whose type comes first for `callIndirect`. */
const REGION_PARAMETERS = 2;

/** Compiles one function into a module of its own. */
export function compile(
  { parameters, locals, body }: FunctionSource,
  imports: { memory: WebAssembly.Memory; table?: WebAssembly.Table },
): (...args: number[]) => number {
  const type = (count: number): Code => [FUNCTION_TYPE, list(Array(count).fill(I32)), list([I32])];
  const imported = [[name('host'), name('memory'), Kind.Memory, 0, 1]];
  if (imports.table) {
    imported.push([name('host'), name('table'), Kind.Table, FUNCTION_REFERENCE, 0, 1]);
  }
  const bytes = assemble([
    HEADER,
    section(Section.Type, [type(REGION_PARAMETERS), type(parameters)]),
    section(Section.Import, imported),
    section(Section.Function, [1]),
    section(Section.Export, [[name('run'), Kind.Function, 0]]),
    section(Section.Code, [sized([list(locals), body, END])]),
  ]);
  const module = new WebAssembly.Module(new Uint8Array(bytes));
  const { exports } = new WebAssembly.Instance(module, { host: imports });
  return exports.run as (...args: number[]) => number;
}

function assemble(code: Code, bytes: number[] = [], scopes: Label[] = []): number[] {
  if (typeof code === 'number') {
    bytes.push(code);
  } else if (typeof code === 'symbol') {
    assemble(unsigned(scopes.length - 1 - scopes.lastIndexOf(code)), bytes);
  } else if ('scope' in code) {
    scopes.push(code.scope);
    assemble(code.body, bytes, scopes).push(END);
    scopes.pop();
  } else {
    for (const part of code) {
      if (typeof part === 'number') bytes.push(part);
      else assemble(part, bytes, scopes);
    }
  }
  return bytes;
}

function sized(code: Code): Code {
  const bytes = assemble(code);
  return [unsigned(bytes.length), bytes];
}

function list(items: Code[]): Code {
  return [items.length, items];
}

function section(id: number, items: Code[]): Code {
  return [id, sized(list(items))];
}

function name(text: string): Code {
  return list([...text].map((letter) => letter.charCodeAt(0)));
}
