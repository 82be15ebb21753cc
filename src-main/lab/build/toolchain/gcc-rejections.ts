// The course builds with GCC and -Werror, and the bundled clang only warns. The two do not warn of
// the same things, so a warning of clang's counts here only where GCC is known to share it.
import type { Diagnostic } from '../../../../src-shared/api/types';
import { recogniseAssignment } from '../../../../src-shared/assignments';
import { message } from '../../../../src-shared/messages/message';
import { messageIn, verbatim } from '../../../../src-shared/messages/verbatim';
import { diagnosticAt, type BuildPlan } from '../plan';
import { codeOf, enclosingDefinition, textOf, type Sources } from '../sources';

interface Warning {
  text: string;
  /** The first name that clang quotes. */
  name: string;
  /** The file without comments and literals. */
  code: string;
  /** The function or other definition that the warning is in: up to its body, and the body. */
  head: string;
  body: string;
  next: Diagnostic | undefined;
}

const ALWAYS_SHARED = [
  ...['unused-label', 'unused-comparison', 'unused-value', 'switch', 'unsequenced', 'visibility'],
  ...['logical-op-parentheses', 'bitwise-op-parentheses', 'shift-op-parentheses', 'dangling-else'],
  ...['incompatible-pointer-types', 'incompatible-pointer-types-discards-qualifiers'],
  ...['pointer-sign', 'pointer-integer-compare', 'compare-distinct-pointer-types'],
  ...['pointer-to-int-cast', 'void-pointer-to-int-cast'],
  ...['int-to-pointer-cast', 'int-to-void-pointer-cast'],
  ...['excess-initializers', 'shift-count-overflow', 'unknown-escape-sequence'],
  ...['extra-tokens', 'comment', 'multichar'],
];

/** A macro in capitals may stand for `inline`. */
const MAY_BE_INLINE = /inline|\b[A-Z][A-Z_]+\b[^]*\w\s*\(/;

const SOMETIMES_SHARED: Record<string, (warning: Warning) => boolean> = {
  // GCC lets an inline function go unused.
  'unused-function': ({ head, name, code }) =>
    /\bstatic\b/.test(head) &&
    !MAY_BE_INLINE.test(head) &&
    !new RegExp(String.raw`inline[^;{}]*\b${name}\s*\(`).test(code),
  // To GCC, `n++` and `n += 1` use the variable.
  'unused-but-set-variable': ({ body, name }) => {
    const uses = body.match(new RegExp(String.raw`\b${name}\b(?!\s*=[^=])`, 'g')) ?? [];
    const changes = new RegExp(
      String.raw`(\+\+|--)\s*${name}\b|\b${name}\s*([-+*/%&|^<>]+=|\+\+|--)`,
    );
    return uses.length <= 1 && !changes.test(body);
  },
  // GCC never looks into an inline function that is not called, and spares `main`.
  'return-type': ({ head }) => !MAY_BE_INLINE.test(head) && !/\bmain\s*\(/.test(head),
  parentheses: ({ text }) => /assignment as a condition|^[&|^] has lower precedence/.test(text),
  // A macro that clang or our headers define may be one that GCC does not have.
  'macro-redefined': ({ next }) => next?.severity === 'note' && next.file !== null,
};

/** The places at which a build with GCC would stop, though clang's went on. */
export function gccRejections(
  diagnostics: Diagnostic[],
  plan: BuildPlan,
  sources: Sources,
): Diagnostic[] {
  const units = [plan.kernel, ...plan.userPrograms].flatMap((program) => program.units);
  return diagnostics.flatMap((diagnostic, index) => {
    const { severity, file, line, column, fix } = diagnostic;
    if (severity !== 'warning' || file === null || line === null) return [];
    const neighbours = units.filter(({ source }) => topOf(source) === topOf(file));
    const isStrict = neighbours.every(({ flags }) => isStrictWith(flags));
    if (!fix && !(isStrict && isShared(diagnostic, diagnostics[index + 1], sources))) return [];

    const where = `${file}:${line}`;
    const isMarked = topOf(file) === 'os' && recogniseAssignment(sources) !== null;
    const who = message(isMarked ? 'build.markersMake' : 'build.foldersMake');
    const reason = fix
      ? message('build.rejectsCharacter', { who, where, problem: messageIn(diagnostic, 'message') })
      : message('build.rejectsWarning', { who, where, problem: verbatim(diagnostic.message) });
    return { ...diagnosticAt('warning', { file, line }, reason), column, fix };
  });
}

/** Leaves out a warning that only clang gives, and that the course's code and xv6's would always show. */
export function withoutClangNoise(diagnostics: Diagnostic[], sources: Sources): Diagnostic[] {
  return diagnostics.filter((diagnostic) => {
    const { severity, file, message: text } = diagnostic;
    if (severity !== 'warning' || file === null) return true;
    return (
      !text.endsWith('[-Wunused-but-set-variable]') || isShared(diagnostic, undefined, sources)
    );
  });
}

function topOf(path: string): string {
  return path.split('/')[0];
}

function isStrictWith(flags: string[]): boolean {
  const isRelaxed = flags.some((flag) => flag.startsWith('-Wno-error'));
  return flags.includes('-Werror') && flags.includes('-Wall') && !isRelaxed;
}

function isShared(warning: Diagnostic, next: Diagnostic | undefined, sources: Sources): boolean {
  const { message: text, line, column } = warning;
  const flag = /\[-W([\w-]+)\]$/.exec(text)?.[1] ?? '';
  const source = textOf(sources.get(warning.file!)!);
  // Such a file may show GCC other code, or turn its warnings off.
  if (/__clang__|pragma\s+GCC\s+(diagnostic|system_header)/.test(source)) return false;
  if (!Object.hasOwn(SOMETIMES_SHARED, flag)) return ALWAYS_SHARED.includes(flag);

  const code = codeOf(source);
  const lines = source.split('\n');
  const lineStart = lines.slice(0, line! - 1).join('\n').length + Number(line! > 1);
  // clang counts columns in bytes.
  const before = Buffer.from(lines[line! - 1] ?? '').subarray(0, (column ?? 1) - 1);
  const definition = enclosingDefinition(code, lineStart + before.toString().length);
  const name = /'(\w+)'/.exec(text)?.[1] ?? '';
  return SOMETIMES_SHARED[flag]({ text, name, code, next, ...definition });
}
