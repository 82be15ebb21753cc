// The course's code relies on two things that GCC happens to do and clang does not. They are mended
// in the copy that clang compiles, and every line keeps its number.
import { codeOf, findCalls, type Span } from './c-text';

const SELF_INITIALISED = /\b(?:int|long|u?int\d*)\s+(\w+)\s*=\s*(?=\1\s*;)/g;

const KEYWORD = String.raw`(?:asm|__asm__)(?:\s+(?:volatile|__volatile__))?`;
// An instruction may follow the `n` of a `\n` directly.
const SETS_STACK = /(\b|\\[nt])(mv|add|addi)\s+sp\s*,/;
const JUMPS = /(\b|\\[nt])(jr|jalr)\s/;
const SET_REGISTER = /(?:\b|\\[nt])(?:mv|la|lla|li|ld|add|addi)\s+([at]\d|ra)\s*,/g;

interface Statement extends Span {
  template: string;
  inputs: string[];
}

/** Takes and gives UTF-8 text. */
export function mendForClang(path: string, bytes: Uint8Array): Uint8Array {
  if (!path.endsWith('.c')) return bytes;
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString();
  const mended = joinStackSwitches(zeroSelfInitialised(text));
  return mended === text ? bytes : Buffer.from(mended);
}

/** The course's printf has `int panicked = panicked;`. GCC makes that 0, and clang drops the function. */
function zeroSelfInitialised(text: string): string {
  if (text.search(SELF_INITIALISED) < 0) return text;
  return [...codeOf(text).matchAll(SELF_INITIALISED)].reduceRight((result, match) => {
    const start = match.index + match[0].length;
    const { length } = match[1];
    return result.slice(0, start) + '0'.padEnd(length) + result.slice(start + length);
  }, text);
}

/**
 * The course's main.c changes stacks in `asm`: it loads a register, sets `sp`, and jumps through
 * the register. It does not tell the compiler of that register, and an early edition takes three
 * statements. They become one statement that names the register.
 */
function joinStackSwitches(text: string): string {
  if (!SETS_STACK.test(text) || !JUMPS.test(text)) return text;
  return stackSwitches(text).reduceRight((result, statements) => {
    const [start, end] = [statements[0].start, statements.at(-1)!.end];
    const lineEnds = text.slice(start, end).match(/\\?\n/g)?.join('') ?? '';
    return result.slice(0, start) + join(statements) + lineEnds + result.slice(end);
  }, text);
}

/** Each series of adjacent statements that sets `sp` and ends in a jump. */
function stackSwitches(text: string): Statement[][] {
  const code = codeOf(text);
  const switches: Statement[][] = [];
  let series: Statement[] = [];
  for (const span of findCalls(text, KEYWORD)) {
    const statement = parse(text, code, span);
    const follows = series.length > 0 && code.slice(series.at(-1)!.end, span.start).trim() === ';';
    if (!follows) series = [];
    // After `if (…)` or `else`, only the first statement is conditional.
    const isAlone = follows || /[;{}]$/.test(code.slice(0, span.start).trimEnd());
    if (!statement || !isAlone) {
      series = [];
      continue;
    }
    series.push(statement);
    if (!JUMPS.test(statement.template)) continue;
    const hasInputs = series.some(({ inputs }) => inputs.length > 0);
    if (hasInputs && series.some(({ template }) => SETS_STACK.test(template)))
      switches.push(series);
    series = [];
  }
  return switches;
}

/** Null for a statement with outputs or clobbers, whose author has told the compiler enough. */
function parse(text: string, code: string, { start, end }: Span): Statement | null {
  const inner = { start: code.indexOf('(', start) + 1, end: end - 1 };
  const [template, outputs, inputs, clobbers] = split(code, inner, ':');
  const isEmpty = (span?: Span): boolean => !span || !code.slice(span.start, span.end).trim();
  const withoutComments = (span: Span): string =>
    text
      .slice(span.start, span.end)
      .replaceAll('\\\n', '')
      .replace(/("(?:\\.|[^"\\])*")|\/\/.*|\/\*[^]*?\*\/|\n/g, (_, literal) => literal ?? ' ');
  if (!isEmpty(outputs) || !isEmpty(clobbers) || withoutComments(template).includes('%[')) {
    return null;
  }
  const operands = isEmpty(inputs) ? [] : split(code, inputs, ',').map(withoutComments);
  return { start, end, template: withoutComments(template), inputs: operands };
}

/** The parts between the separators that are not inside brackets. */
function split(code: string, { start, end }: Span, separator: string): Span[] {
  const parts = [{ start, end }];
  for (let index = start, depth = 0; index < end; index++) {
    depth += Number(code[index] === '(') - Number(code[index] === ')');
    if (depth > 0 || code[index] !== separator) continue;
    parts.at(-1)!.end = index;
    parts.push({ start: index + 1, end });
  }
  return parts;
}

function join(statements: Statement[]): string {
  const inputs: string[] = [];
  const templates = statements.map((statement) => {
    const first = inputs.length;
    inputs.push(...statement.inputs);
    return statement.template.replace(/%(\d+)/g, (_, number) => `%${first + Number(number)}`);
  });
  const template = templates.join(' "\\n" ');
  const set = new Set([...template.matchAll(SET_REGISTER)].map(([, name]) => `"${name}"`));
  return `__asm__ volatile(${template} :: ${inputs.join(', ')} : ${['"memory"', ...set].join(', ')})`;
}
