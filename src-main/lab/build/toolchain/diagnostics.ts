import { posix } from 'node:path';
import type { Diagnostic } from '../../../../src-shared/api/types';

const MAX_DIAGNOSTICS = 200;
const NOWHERE = { file: null, line: null, column: null };

/** `os/trap.c:12:5: error: …` from the compilers, and `os/entry.S:3: Error: …` from GNU as. */
const PLACED = /^(.+?):(\d+):(?:(\d+):)? (fatal error|error|warning|note): (.*)$/i;
/** `ld.lld: error: …`, `cc1: error: …`, and clang's assembler, which names no tool. */
const UNPLACED = /^(?:\S.*?: )?(fatal error|error|warning): (.*)$/i;
/** Any line of GNU ld's, which mostly states no severity. */
const GNU_LD = /^(?:\S.*?-ld(?:\.exe)?: ?|(?=\S*(?:os|kernel|user)\/.*: undefined reference))(.*)$/;
/** A place within a message from a linker or an assembler. */
const INNER_PLACE = /((?:os|kernel|user)\/[^:()]+?\.(?:[chS]|ld)):(\d+)(?::(\d+))?/g;
const LEADING_PLACE = /^[./]*(?:os|kernel|user)\/[^:]+:\d+:(?:\d+:|\(.*?\):)? /;
/** Object files are ours, and mean nothing to the student. */
const OBJECT_NAME = /(?:build\/os|kernel|user)\/[^:]+\.o:(?:\.\/)?/g;

/** GNU ld says this of xv6 as it comes. */
const EXPECTED = /has a LOAD segment with RWX permissions$/;

type IsSource = (path: string) => boolean;

/** What the tools said, without repeats: an error in a header is reported once for each user. */
export function parseDiagnostics(log: string, isSource: IsSource): Diagnostic[] {
  // lld gives the places of a problem on lines of their own.
  const lines = log.replaceAll('\n>>>', ' >>>').split('\n');
  const unique = new Map<string, Diagnostic>();
  for (const diagnostic of lines.map((line) => parseLine(line, isSource))) {
    if (diagnostic) unique.set(JSON.stringify(diagnostic), diagnostic);
  }
  return [...unique.values()].slice(0, MAX_DIAGNOSTICS);
}

function parseLine(text: string, isSource: IsSource): Diagnostic | null {
  if (EXPECTED.test(text)) return null;
  const placed = PLACED.exec(text);
  if (placed) {
    const [, path, line, column, severity, message] = placed;
    return { severity: severityOf(severity), ...placeOf(path, line, column, isSource), message };
  }
  const unplaced = UNPLACED.exec(text);
  if (unplaced) return withInnerPlace(severityOf(unplaced[1]), unplaced[2], isSource);
  const linker = GNU_LD.exec(text)?.[1];
  // A line that ends in a colon only introduces the next.
  return linker && !linker.endsWith(':') ? withInnerPlace('error', linker, isSource) : null;
}

function withInnerPlace(
  severity: Diagnostic['severity'],
  text: string,
  isSource: IsSource,
): Diagnostic {
  const places = [...text.matchAll(INNER_PLACE)].map(([, path, line, column]) =>
    placeOf(path, line, column, isSource),
  );
  const message = text.split(' >>>')[0].replace(OBJECT_NAME, '').replace(LEADING_PLACE, '');
  return { severity, ...(places.find(({ file }) => file) ?? NOWHERE), message };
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
  isSource: IsSource,
): Pick<Diagnostic, 'file' | 'line' | 'column'> {
  const given = posix.normalize(path.replaceAll('\\', '/'));
  // The course's own make compiles user programs from within user/.
  const file = [given, posix.join('user', given)].find(isSource);
  if (!file) return NOWHERE;
  return { file, line: Number(line), column: column ? Number(column) : null };
}
