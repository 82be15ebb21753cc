import { realpathSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { BuildReport, CompilerChoice } from '../../../../src-shared/api/types';
import { InputError } from '../../../../src-shared/input-error';
import { message, type Message } from '../../../../src-shared/messages/message';
import type { Program, Unit } from '../plan';
import type { Sources } from '../sources';
import { findProgram } from './find-program';
import { FREESTANDING_FILES, HEADER_FOLDER } from './headers';

export interface Compiler {
  name: BuildReport['compiler'];
  /** Changes when the compiler is replaced. It is found without running the compiler. */
  identity: string;
  compile(unit: Unit): string[];
  /** The start of the command, before the output and the objects. */
  link(program: Program): string[];
  /** Flags that keep the folder in which a build ran out of its output. */
  hideFolder(folder: string): string[];
  /** What it needs beside the kernel's own sources. */
  files: Sources;
}

const GCC = 'riscv64-unknown-elf-gcc';
const GNU_LD = 'riscv64-unknown-elf-ld';

const CLANG_FLAGS = [
  ...['--target=riscv64-unknown-elf', '-nostdinc', '-isystem', HEADER_FOLDER],
  // GCC's default, which a Makefile's own -march replaces.
  '-march=rv64gc',
];
/** The course's code and xv6's have what these warn of, and GCC accepts it. */
const CLANG_QUIET = [
  ...['-Wno-unknown-warning-option', '-Wno-c23-extensions', '-Wno-main-return-type'],
  '-Wno-gnu-designator',
];

export function gccInstalled(): boolean {
  return findGcc() !== null;
}

export function chooseCompiler(choice: CompilerChoice): Compiler {
  if (choice === 'gcc') return findGcc() ?? missing(message('build.noGcc', { gcc: GCC }));
  const compiler = (choice === 'clang' ? null : findGcc()) ?? findClang();
  return compiler ?? missing(message('build.noClang', { name: zigPackages()[0], gcc: GCC }));
}

function missing(reason: Message): never {
  throw new InputError(reason);
}

function findGcc(): Compiler | null {
  const [gcc, ld] = [findProgram(GCC), findProgram(GNU_LD)];
  if (!gcc || !ld) return null;
  return {
    name: 'gcc',
    identity: identify(gcc) + identify(ld),
    compile: ({ source, object, flags }) => [gcc, ...flags, '-pipe', '-c', source, '-o', object],
    link: ({ linkFlags }) => [ld, ...linkFlags],
    // GNU as cannot map a path that holds `=`, which then stays in the debug information.
    hideFolder: (folder) => [`-fdebug-prefix-map=${folder}=.`],
    files: new Map(),
  };
}

/** npm picks by the CPU of the Node that installs. On Apple silicon that Node may be an Intel one. */
function zigPackages(): string[] {
  const { platform, arch } = process;
  const others = platform === 'linux' ? [] : ['arm64', 'x64'].filter((other) => other !== arch);
  return [arch, ...others].map((cpu) => `@zigc/${platform}-${cpu}`);
}

function findZig(): string | undefined {
  for (const name of zigPackages()) {
    try {
      const manifest = createRequire(import.meta.url).resolve(`${name}/package.json`);
      const zig = findProgram('zig', [join(dirname(manifest), 'bin')]);
      if (zig) return zig;
    } catch {
      // That package is not installed.
    }
  }
  return undefined;
}

function findClang(): Compiler | null {
  const zig = findZig();
  if (!zig) return null;
  return {
    name: 'clang',
    identity: identify(zig),
    compile: ({ source, object, flags, clangFlags = [] }) => [
      ...[zig, 'clang', ...CLANG_FLAGS, ...clangFlags],
      // clang warns of much that GCC accepts, so its warnings must not stop a build.
      ...flags.filter((flag) => !flag.startsWith('-Werror')),
      ...[...CLANG_QUIET, '-c', source, '-o', object],
    ],
    link: (program) => [zig, 'ld.lld', ...program.linkFlags, ...asGnuLd(program)],
    hideFolder: () => ['-fdebug-compilation-dir=.'],
    files: FREESTANDING_FILES,
  };
}

/** xv6's loader wants each segment to start a page, which holds only for the segments of GNU ld. */
function asGnuLd({ output, linkFlags }: Program): string[] {
  if (!output.startsWith('user/')) return [];
  const isUnscripted = linkFlags.some((flag) => flag.startsWith('-Ttext'));
  return ['--no-rosegment', ...(isUnscripted ? ['--image-base=0'] : [])];
}

function identify(program: string): string {
  const { size, mtimeMs } = statSync(program);
  return `${realpathSync.native(program)} ${size} ${mtimeMs}\n`;
}
