import type { Diagnostic } from '../../../../src-shared/api/types';

const MAX_DIAGNOSTICS = 200;

/** `os/trap.c:12:5: error: …` from the compilers, and `os/entry.S:3: Error: …` from GNU as. */
const PLACED = /^(.+?):(\d+):(?:(\d+):)? (fatal error|error|warning|note): (.*)$/i;
/** `ld.lld: error: …`, `cc1: error: …`, and clang's assembler, which names no tool. */
const UNPLACED = /^(?:\S.*?: )?(fatal error|error|warning): (.*)$/i;
/** Any line of GNU ld's, which mostly states no severity. */
const GNU_LD = /^(?:\S.*?-ld(?:\.exe)?: ?|(?=\S*os\/.*: undefined reference))(.*)$/;
/** A place within a message from a linker or an assembler. */
const INNER_PLACE = /(os\/[^:()]+?\.(?:[chS]|ld)):(\d+)(?::(\d+))?/;
const LEADING_PLACE = /^[./]*os\/[^:]+:\d+:(?:\d+:|\(.*?\):)? /;
/** Object files are ours, and mean nothing to the student. */
const OBJECT_NAME = /build\/os\/[^:]+\.o:(?:\.\/)?/g;

/** What the tools said, without repeats: an error in a header is reported once for each user. */
export function parseDiagnostics(log: string): Diagnostic[] {
  // lld gives the places of a problem on lines of their own.
  const lines = log.replaceAll('\n>>>', ' >>>').split('\n');
  const unique = new Map<string, Diagnostic>();
  for (const diagnostic of lines.map(parseLine)) {
    if (diagnostic) unique.set(JSON.stringify(diagnostic), diagnostic);
  }
  return [...unique.values()].slice(0, MAX_DIAGNOSTICS);
}

function parseLine(text: string): Diagnostic | null {
  const placed = PLACED.exec(text);
  if (placed) {
    const [, path, line, column, severity, message] = placed;
    return { severity: severityOf(severity), ...placeOf(path, line, column), message };
  }
  const unplaced = UNPLACED.exec(text);
  if (unplaced) return withInnerPlace(severityOf(unplaced[1]), unplaced[2]);
  const linker = GNU_LD.exec(text)?.[1];
  // A line that ends in a colon only introduces the next.
  return linker && !linker.endsWith(':') ? withInnerPlace('error', linker) : null;
}

function withInnerPlace(severity: Diagnostic['severity'], text: string): Diagnostic {
  const [, path = '', line, column] = INNER_PLACE.exec(text) ?? [];
  const message = text.split(' >>>')[0].replace(OBJECT_NAME, '').replace(LEADING_PLACE, '');
  return { severity, ...placeOf(path, line, column), message };
}

function severityOf(word: string): Diagnostic['severity'] {
  const lower = word.toLowerCase();
  return lower === 'warning' || lower === 'note' ? lower : 'error';
}

/** Only the kernel's own files count as places, since only they open in the editor. */
function placeOf(
  path: string,
  line: string,
  column: string | undefined,
): Pick<Diagnostic, 'file' | 'line' | 'column'> {
  const file = path.replaceAll('\\', '/').replace(/^(\.\/)+/, '');
  if (!file.startsWith('os/')) return { file: null, line: null, column: null };
  return { file, line: Number(line), column: column ? Number(column) : null };
}
