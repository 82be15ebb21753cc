// A hand-in holds os/ alone, so the marker builds it with the course's Makefile, not the student's.
import type { Diagnostic } from '../../../../src-shared/api/types';
import { message } from '../../../../src-shared/messages/message';
import { UNKNOWN, type Makefile } from '../makefile';
import { textOf, type Sources } from '../sources';
import { COURSE_FLAGS, joinValues } from './flags';
import { diagnosticAt, type Program } from './plan';

/** Flags that decide whether code builds, or what it does. */
const MATTERS = /^-([DUIO]|include$|std=|march=|w$|Wno-|f(?!no-pi[ce]$|diagnostics))/;

/** The flags that the student's Makefile adds to the course's. */
function addedFlags(makefile: Makefile, sources: Sources): string[] {
  const objects = ['build/kernel', 'build/os/main.o', 'build/os/main.c.o'];
  const commands = objects.flatMap((target) => makefile.recipesFor(target).flat());
  const words = [
    ...['CC', 'CFLAGS', 'CPPFLAGS'].flatMap((name) => makefile.list(name) ?? []),
    ...commands.flatMap(({ program, args }) => (program === '$(CC)' ? args : [])),
  ];
  return [...new Set(joinValues(words))].filter((flag) => {
    if (!MATTERS.test(flag) || flag.includes(UNKNOWN) || COURSE_FLAGS.includes(flag)) return false;
    const macro = /^-[DU](\w+)/.exec(flag)?.[1];
    return macro === undefined || isUsed(sources, macro);
  });
}

function isUsed(sources: Sources, macro: string): boolean {
  const word = new RegExp(String.raw`\b${macro}\b`);
  return [...sources].some(([path, bytes]) => path.startsWith('os/') && word.test(textOf(bytes)));
}

function placeOfFlag(makefile: Makefile, flag: string): ReturnType<Makefile['placeOf']> {
  return makefile.placeOf(/^-[DU](\w+)/.exec(flag)?.[1] ?? flag);
}

/** For a kernel that we build as the marker does: what its own Makefile would have added. */
export function unusedAdditions(
  makefile: Makefile,
  sources: Sources,
  kernel: Program,
): Diagnostic[] {
  const flags = addedFlags(makefile, sources).map((flag) => {
    const code = flag.startsWith('-D') ? 'build.defineNotUsed' : 'build.flagNotUsed';
    return diagnosticAt('warning', placeOfFlag(makefile, flag), message(code, { flag }));
  });
  const listed = ['C_SRCS', 'AS_SRCS', 'SOURCES'].flatMap((name) => makefile.list(name) ?? []);
  const files = [...new Set(listed)]
    .filter((file) => sources.has(file) && !kernel.units.some(({ source }) => source === file))
    .map((file) =>
      diagnosticAt('warning', { file, line: null }, message('build.fileNotBuilt', { file })),
    );
  return [...flags, ...files];
}

/** A later lab's own Makefile is followed, since we cannot know that lab's original. */
export function definesNotHandedIn(makefile: Makefile, sources: Sources): Diagnostic[] {
  return addedFlags(makefile, sources)
    .filter((flag) => flag.startsWith('-D') && !/^-D(LOG_LEVEL_|INIT_PROC=)/.test(flag))
    .map((flag) => {
      const reason = message('build.defineNotHandedIn', { flag });
      return diagnosticAt('warning', placeOfFlag(makefile, flag), reason);
    });
}
