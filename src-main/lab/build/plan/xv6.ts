import { posix } from 'node:path';
import { message } from '../../../../src-shared/messages/message';
import { Makefile, UNKNOWN } from '../makefile';
import type { Sources } from '../sources';
import { PAGE_SIZE_FLAGS, runsShell } from './flags';
import { NeedsMake, PlanError, type BuildPlan, type Program } from './plan';
import { ProgramReader } from './programs';
import { systemCallStubs } from './system-calls';
import { writeFileSystem } from './xv6-disk';
import { FORMAT_PROBE, formatProbe, readFormat } from './xv6-format';

export const XV6_DISK = 'fs.img';

const STUB_SCRIPT = 'user/usys.pl';
const STUBS = 'user/usys.S';
const LIBRARY = ['user/ulib.o', 'user/usys.o', 'user/printf.o', 'user/umalloc.o'];
const FLAGS = [
  ...['-Wall', '-Werror', '-O', '-fno-omit-frame-pointer', '-mcmodel=medany', '-ffreestanding'],
  ...['-fno-common', '-mno-relax', '-I.'],
];

/** `user/_ls` is called `ls` on the disk. */
function nameOnDisk(path: string): string {
  return posix.basename(path).replace(/^_/, '');
}

export function planXv6(sources: Sources): BuildPlan {
  const generated: Sources = new Map();
  const script = sources.get(STUB_SCRIPT);
  if (script) generated.set(STUBS, systemCallStubs(STUB_SCRIPT, script));
  const exists = (path: string): boolean => sources.has(path) || generated.has(path);

  const makefile = new Makefile(sources);
  const reader = new ProgramReader(makefile, exists, ['%.c', '%.S']);
  reader.checkReadable([STUBS]);
  const objects = reader.list('OBJS');
  if (!objects) throw new NeedsMake({ file: 'Makefile', line: null }, message('build.noObjects'));
  const plan = (target: string, objects: string[], linkFlags: string[]): Program =>
    reader.program(nameOnDisk(target), target, {
      objects,
      compileFlags: FLAGS,
      linkFlags: [...PAGE_SIZE_FLAGS, ...linkFlags],
    });

  const kernel = plan('kernel/kernel', objects, ['-T', 'kernel/kernel.ld']);
  const onDisk = filesOnDisk(makefile, reader, sources);
  const library = reader.list('ULIB') ?? LIBRARY;
  const userPrograms = onDisk
    .filter((path) => !sources.has(path))
    .map((target) => {
      if (!posix.basename(target).startsWith('_')) throw missingFile(makefile, target);
      const object = posix.join(posix.dirname(target), `${nameOnDisk(target)}.o`);
      return plan(target, [object, ...library], ['-T', 'user/user.ld']);
    });

  generated.set(FORMAT_PROBE, formatProbe(sources));
  const flags = [...reader.generalFlags(FLAGS), '-I.', '-w'];
  return {
    generated,
    userPrograms,
    kernel,
    disk: {
      probe: { source: FORMAT_PROBE, object: `${FORMAT_PROBE}.o`, flags },
      make(programs, probeObject) {
        const files = onDisk.map((path) => {
          const name = nameOnDisk(path);
          return { name, bytes: sources.get(path) ?? programs.get(name)! };
        });
        return writeFileSystem(readFormat(probeObject), files);
      },
    },
    warnings: [],
  };
}

/** What the Makefile gives to mkfs. */
function filesOnDisk(makefile: Makefile, reader: ProgramReader, sources: Sources): string[] {
  const programs = reader.list('UPROGS') ?? [];
  const [recipe = []] = makefile.recipesFor(XV6_DISK);
  const mkfs = recipe.find(({ program }) => /(^|\/)mkfs$/.test(program));
  reader.checkNoScript(recipe.filter((command) => command !== mkfs));
  const files = mkfs?.args.slice(1) ?? [...(sources.has('README') ? ['README'] : []), ...programs];
  if (files.some((path) => path.includes(UNKNOWN))) throw runsShell(makefile, XV6_DISK);
  return [...new Set(files)];
}

function missingFile(makefile: Makefile, file: string): PlanError {
  const place = makefile.placeOf(posix.basename(file));
  return makefile.recipesFor(file).length > 0
    ? new NeedsMake(place, message('build.generatesSource', { file }))
    : new PlanError(place, message('build.listedButMissing', { file }));
}
