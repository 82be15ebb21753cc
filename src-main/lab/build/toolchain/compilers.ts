import { realpathSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, dirname, isAbsolute, join } from 'node:path';
import type { BuildReport, CompilerChoice } from '../../../../src-shared/api/types';
import { InputError } from '../../../../src-shared/input-error';
import { LINKER_SCRIPT, type Sources } from '../sources';
import { FREESTANDING_FILES, HEADER_FOLDER } from './headers';

export interface Compiler {
  name: BuildReport['compiler'];
  /** Changes when the compiler is replaced, and costs no process to learn. */
  identity: string;
  /** The program and its first arguments. */
  compile: string[];
  link: string[];
  /** Flags that keep the folder in which a build ran out of its output. */
  hideFolder(folder: string): string[];
  /** What it needs beside the kernel's own sources. */
  files: Sources;
}

const GCC = 'riscv64-unknown-elf-gcc';
const GNU_LD = 'riscv64-unknown-elf-ld';
const SUFFIX = process.platform === 'win32' ? '.exe' : '';

/** The flags of the course's Makefile. */
const COMPILE_FLAGS = [
  ...['-std=gnu17', '-O2', '-ggdb', '-Wall', '-Wno-unused-variable', '-Ios'],
  ...['-march=rv64g', '-mcmodel=medany', '-mno-relax', '-ffreestanding', '-fno-common'],
  ...['-fno-omit-frame-pointer', '-fno-stack-protector', '-DLOG_LEVEL_ERROR', '-DINIT_PROC="init"'],
];
const LINK_FLAGS = ['-static', '--no-relax', '-z', 'max-page-size=4096', '-T', LINKER_SCRIPT];

const CLANG_FLAGS = [
  ...['--target=riscv64-unknown-elf', '-nostdinc', '-isystem', HEADER_FOLDER],
  // The course's first_sched_ret reads s1 and s2 without telling the compiler.
  ...['-ffixed-x9', '-ffixed-x18'],
  // The course's code has an unnamed parameter, which GCC takes in silence.
  '-Wno-c23-extensions',
];

export function gccInstalled(): boolean {
  return findGcc() !== null;
}

export function chooseCompiler(choice: CompilerChoice): Compiler {
  const compiler = choice === 'clang' ? findClang() : findGcc();
  if (compiler) return compiler;
  if (choice === 'auto') return chooseCompiler('clang');
  throw new InputError(
    choice === 'gcc'
      ? `${GCC} is not on PATH. Install it, or choose the bundled clang.`
      : `The bundled clang (${zigPackage()}) is not installed. ` +
          `Reinstall Preempt Lab with its optional dependencies, or install ${GCC}.`,
  );
}

function findGcc(): Compiler | null {
  // A relative entry in PATH could name a program among the student's files.
  const folders = (process.env.PATH ?? '').split(delimiter).filter((folder) => isAbsolute(folder));
  const [gcc, ld] = [GCC, GNU_LD].map((name) =>
    folders.map((folder) => join(folder, name + SUFFIX)).find(isFile),
  );
  if (!gcc || !ld) return null;
  return {
    name: 'gcc',
    identity: identify(gcc) + identify(ld),
    compile: [gcc, ...COMPILE_FLAGS, '-Werror', '-pipe'],
    link: [ld, ...LINK_FLAGS],
    // GNU as cannot map a path that holds `=`, which then stays in the debug information.
    hideFolder: (folder) => [`-fdebug-prefix-map=${folder}=.`],
    files: new Map(),
  };
}

function zigPackage(): string {
  return `@zigc/${process.platform}-${process.arch}`;
}

function findClang(): Compiler | null {
  let manifest: string;
  try {
    manifest = createRequire(import.meta.url).resolve(`${zigPackage()}/package.json`);
  } catch {
    return null;
  }
  const zig = join(dirname(manifest), 'bin', `zig${SUFFIX}`);
  if (!isFile(zig)) return null;
  return {
    name: 'clang',
    identity: identify(zig),
    compile: [zig, 'clang', ...CLANG_FLAGS, ...COMPILE_FLAGS],
    link: [zig, 'ld.lld', ...LINK_FLAGS],
    hideFolder: () => ['-fdebug-compilation-dir=.'],
    files: FREESTANDING_FILES,
  };
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function identify(program: string): string {
  const { size, mtimeMs } = statSync(program);
  return `${realpathSync(program)} ${size} ${mtimeMs}\n`;
}
