import { posix } from 'node:path';
import { recogniseAssignment } from '../../../../src-shared/assignments';
import { InputError } from '../../../../src-shared/input-error';
import { message } from '../../../../src-shared/messages/message';
import { Makefile } from '../makefile';
import { textOf, type Sources } from '../sources';
import { embedder, TABLE_SOURCE } from './embedded-programs';
import { COURSE_FLAGS, COURSE_LINK_FLAGS } from './flags';
import { definesNotHandedIn, unusedAdditions } from './marker';
import { NeedsMake, type BuildPlan, type Program } from './plan';
import { generatedSources, ProgramReader } from './programs';
import { systemCallStubs } from './system-calls';

const KERNEL = 'build/kernel';
const LINKER_SCRIPT = 'os/kernel.ld';
const STUB_SCRIPT = 'user/lib/usys.pl';
const STUBS = 'user/lib/usys.S';

/** The file-system lab boots on a disk of this size that holds only zeros. */
const BLANK_DISK_BYTES = 4 * 2 ** 20;

/** The course's first_sched_ret reads s1 and s2 without telling the compiler. */
const KEEP_REGISTERS = ['-ffixed-x9', '-ffixed-x18'];
/** The later labs print before they run at their linked address, which clang's jump tables hold. */
const RUN_ANYWHERE = '-fno-jump-tables';

const USER_FLAGS = [
  ...['-Wall', '-Werror', '-O2', '-fno-omit-frame-pointer', '-ffreestanding', '-fno-common'],
  ...['-mno-relax', '-march=rv64g', '-mabi=lp64', '-mcmodel=medany', '-Ilib'],
];

function matching(sources: Sources, ...patterns: RegExp[]): string[] {
  const paths = [...sources.keys()].sort();
  return patterns.flatMap((pattern) => paths.filter((path) => pattern.test(path)));
}

const usualCFiles = (sources: Sources): string[] =>
  matching(sources, /^os\/[^/]+\.c$/, /^os\/drivers\/[^/]+\.c$/);
const usualAssembly = (sources: Sources): string[] => matching(sources, /^os\/[^/]+\.S$/);

/** A linker script may name objects, so they are called what the course's Makefile calls them. */
function objectOf(source: string, sources: Sources): string {
  const hasTwin = source.endsWith('.S') && sources.has(source.replace(/S$/, 'c'));
  return `build/${hasTwin ? source : source.slice(0, -2)}.o`;
}

/** A kernel without user programs is built with the course's flags, whatever its Makefile says. */
export function planKernelOnly(sources: Sources): BuildPlan {
  if (!sources.has(LINKER_SCRIPT)) {
    throw new InputError(message('build.noLinkerScript', { file: LINKER_SCRIPT }));
  }
  const makefile = new Makefile(sources);
  refuseMissingGenerated(makefile, sources);
  // Only an assignment has a marker whose list of folders we know.
  const listed = recogniseAssignment(sources) ? [] : (makefile.list('C_SRCS') ?? []);
  const cFiles = [...usualCFiles(sources), ...listed.filter((path) => sources.has(path))];
  const units = [...new Set(cFiles), ...usualAssembly(sources)].map((source) => ({
    source,
    object: objectOf(source, sources),
    flags: COURSE_FLAGS,
    clangFlags: KEEP_REGISTERS,
  }));
  const kernel = { name: 'kernel', output: KERNEL, units, linkFlags: COURSE_LINK_FLAGS };
  const warnings = unusedAdditions(makefile, sources, kernel);
  return { generated: new Map(), userPrograms: [], kernel, warnings };
}

/** Without a file that the Makefile generates, the compiler would blame the code that uses it. */
function refuseMissingGenerated(makefile: Makefile, sources: Sources): void {
  for (const { file, place } of generatedSources(makefile)) {
    // The first assignment's Makefile has a rule for the program table, which its kernel never uses.
    const name = file === TABLE_SOURCE ? 'user_apps' : posix.basename(file);
    const isUsed = (path: string): boolean =>
      /\.[chS]$/.test(path) && textOf(sources.get(path)!).includes(name);
    if (sources.has(file) || (!file.endsWith('.c') && ![...sources.keys()].some(isUsed))) continue;
    throw new NeedsMake(place, message('build.generatesSource', { file }));
  }
}

export function planWithPrograms(sources: Sources): BuildPlan {
  const generated: Sources = new Map();
  const script = sources.get(STUB_SCRIPT);
  if (script) generated.set(STUBS, systemCallStubs(STUB_SCRIPT, script));
  const exists = (path: string): boolean =>
    sources.has(path) || generated.has(path) || path === TABLE_SOURCE;

  const makefile = new Makefile(sources);
  const reader = new ProgramReader(makefile, exists, ['%.c', '%.S']);
  reader.checkReadable([TABLE_SOURCE]);
  const files = [
    ...(reader.list('C_SRCS') ?? usualCFiles(sources)),
    ...(reader.list('AS_SRCS') ?? usualAssembly(sources)),
    TABLE_SOURCE,
  ];
  const kernel = reader.program('kernel', KERNEL, {
    objects: files.map((source) => objectOf(source, sources)),
    compileFlags: [...COURSE_FLAGS, '-msmall-data-limit=0'],
    linkFlags: COURSE_LINK_FLAGS,
  });
  for (const unit of kernel.units) unit.clangFlags = [...KEEP_REGISTERS, RUN_ANYWHERE];
  return {
    generated,
    userPrograms: planUserPrograms(sources, exists),
    embed: embedder(sources),
    kernel,
    disk: hasBlankDisk(sources) ? { make: blankDisk } : undefined,
    warnings: recogniseAssignment(sources) ? definesNotHandedIn(makefile, sources) : [],
  };
}

function planUserPrograms(sources: Sources, exists: (path: string) => boolean): Program[] {
  const makefile = new Makefile(sources, 'user');
  const reader = new ProgramReader(makefile, exists, ['src/%.c', 'lib/%.c', 'lib/%.S']);
  reader.checkReadable([STUBS]);
  const inBuild = (path: string): string => `build/${posix.parse(path).name}`;
  const library = [...matching(sources, /^user\/lib\/[^/]+\.c$/), ...[STUBS].filter(exists)];
  const targets = reader.list('UPROGS') ?? matching(sources, /^user\/src\/[^/]+\.c$/).map(inBuild);

  return targets.map((target) => {
    const program = reader.program(posix.basename(target), target, {
      objects: [target, ...library.map(inBuild)].map((stem) => `${stem}.o`),
      compileFlags: USER_FLAGS,
      linkFlags: ['-T', 'lib/user.ld'],
    });
    // The Makefile compiles from within user/, and a failed assertion prints `__FILE__`.
    for (const { flags } of program.units) flags.push('-fmacro-prefix-map=user/=');
    return program;
  });
}

export function hasBlankDisk(sources: Sources): boolean {
  const hasDriver = matching(sources, /^os\/.*virtio[^/]*\.c$/).length > 0;
  return hasDriver || new Makefile(sources).placeOf('virtio-blk').line !== null;
}

export function blankDisk(): Uint8Array {
  return new Uint8Array(BLANK_DISK_BYTES);
}
