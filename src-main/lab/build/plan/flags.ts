// Some flags load plugins, run programs or write anywhere on the disk. So a flag from a Makefile
// reaches a tool only if it is listed here.
import { posix } from 'node:path';
import { message } from '../../../../src-shared/messages/message';
import { UNKNOWN, type Makefile } from '../makefile';
import { NeedsMake } from './plan';

/** The flags with which the course's Makefile compiles the kernel. */
export const COURSE_FLAGS = [
  ...['-std=gnu17', '-O2', '-ggdb', '-Wall', '-Wno-unused-variable', '-Ios'],
  ...['-march=rv64g', '-mcmodel=medany', '-mno-relax', '-ffreestanding', '-fno-common'],
  ...['-fno-omit-frame-pointer', '-fno-stack-protector', '-DLOG_LEVEL_ERROR', '-DINIT_PROC="init"'],
  '-Werror',
];
export const PAGE_SIZE_FLAGS = ['-z', 'max-page-size=4096'];
export const COURSE_LINK_FLAGS = [
  '-static',
  '--no-relax',
  ...PAGE_SIZE_FLAGS,
  '-T',
  'os/kernel.ld',
];

const CODE_OPTIONS = [
  ...['builtin(-\\w+)?', 'freestanding', 'common', 'omit-frame-pointer', 'stack-protector'],
  ...['pi[ce]', 'PI[CE]', 'strict-(aliasing|overflow)', 'wrapv', 'inline(-functions)?'],
  ...['(function|data)-sections', '(un)?signed-char', 'optimize-sibling-calls', 'jump-tables'],
  ...['(asynchronous-)?unwind-tables', 'delete-null-pointer-checks', 'unroll-loops'],
];
const PASSED_ON = new RegExp(
  '^-([DU][A-Za-z_].*|O[0-3sgz]?|w|W[\\w=+-]+|std=\\w+|nostdinc|pedantic|m(no-)?(relax|strict-align)' +
    `|m(arch|abi|cmodel|small-data-limit)=\\w+|f(no-)?(${CODE_OPTIONS.join('|')}))$`,
);
/** These change no instruction of an object file. Debug information is always asked for. */
const IGNORED =
  /^-(c|g[\w-]*|M[DP]|MMD|pipe|static|no-?pie|nostdlib|nostartfiles|fdiagnostics-.*)$/;

const LINK_PASSED_ON = /^(-[Nn]|-static|--(no-)?relax|--gc-sections|-Ttext=(0x)?[\da-f]+)$/i;
const LINK_IGNORED = /^(-no-pie|-nostdlib|--no-warn-rwx-segments|-melf64lriscv)$/;

/** Writes `-D NAME` and its kin as one word. */
export function joinValues(words: string[]): string[] {
  const joined: string[] = [];
  for (const word of words) {
    if (/^-[DUI]$/.test(joined.at(-1) ?? '')) joined[joined.length - 1] += word;
    else joined.push(word);
  }
  return joined;
}

export function compileFlags(makefile: Makefile, words: string[]): string[] {
  // In flags, `$(shell …)` asks whether the compiler knows -fno-stack-protector. Ours do.
  const flags = joinValues(words.filter((word) => word !== UNKNOWN)).flatMap((flag) => {
    if (flag.includes(UNKNOWN)) throw runsShell(makefile, flag.split(UNKNOWN)[0]);
    if (flag.startsWith('-I')) return `-I${inside(makefile, flag.slice(2))}`;
    if (IGNORED.test(flag)) return [];
    if (PASSED_ON.test(flag)) return flag;
    throw unknownFlag(makefile, flag);
  });
  return [...flags, '-fno-stack-protector', '-ggdb'];
}

export function linkFlags(makefile: Makefile, words: string[]): string[] {
  const flags: string[] = [];
  const rest = [...words];
  for (let flag; (flag = rest.shift()) !== undefined;) {
    if (flag.includes(UNKNOWN)) throw runsShell(makefile, 'LDFLAGS');
    if (flag === '-Ttext') flag += `=${rest.shift()}`;
    if (flag === '-m') flag += rest.shift();
    if (LINK_IGNORED.test(flag)) continue;
    if (LINK_PASSED_ON.test(flag)) flags.push(flag);
    else if (flag.startsWith('-T'))
      flags.push('-T', inside(makefile, flag.slice(2) || rest.shift()));
    else if (/^-[ez]$/.test(flag) && /^\w[\w=-]*$/.test(rest[0])) flags.push(flag, rest.shift()!);
    else throw unknownFlag(makefile, flag);
  }
  return flags;
}

/** A path that stays within the kernel's folder, of which the build has a copy. */
function inside(makefile: Makefile, path = ''): string {
  const resolved = makefile.resolve(path);
  const leadsOut = posix.isAbsolute(path) || /^\.\.(\/|$)|^[-@=]|[:\\\0]/.test(resolved);
  if (!leadsOut) return resolved;
  throw new NeedsMake(makefile.placeOf(path), message('build.usesOutside', { path }));
}

function unknownFlag(makefile: Makefile, flag: string): NeedsMake {
  return new NeedsMake(makefile.placeOf(flag), message('build.unknownFlag', { flag }));
}

export function runsShell(makefile: Makefile, name: string): NeedsMake {
  return new NeedsMake(makefile.placeOf(name), message('build.runsShell', { name }));
}
