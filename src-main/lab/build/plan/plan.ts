import type { Diagnostic } from '../../../../src-shared/api/types';
import type { Message } from '../../../../src-shared/messages/message';
import { ENGLISH } from '../../../../src-shared/messages/words';
import type { Place } from '../makefile';
import type { Sources } from '../sources';

/** One source file to compile. Paths start at the kernel's folder, and flags are GCC's. */
export interface Unit {
  source: string;
  object: string;
  flags: string[];
  /** What clang needs besides, to treat this code as GCC does. */
  clangFlags?: string[];
}

/** One ELF to link: the kernel, or a user program. */
export interface Program {
  name: string;
  output: string;
  units: Unit[];
  linkFlags: string[];
}

/** The user programs without their symbols, by name. */
export type StrippedPrograms = ReadonlyMap<string, Uint8Array>;

export interface DiskPlan {
  /** If set, this is compiled, and `make` is given its object file. */
  probe?: Unit;
  make(programs: StrippedPrograms, probeObject: Uint8Array): Uint8Array;
}

/** What the folder's `make` would do, in steps that need only a compiler and a linker. */
export interface BuildPlan {
  /** Sources that the folder's scripts would have written. */
  generated: Sources;
  userPrograms: Program[];
  /** Gives the further files through which the kernel holds the user programs. */
  embed?(programs: StrippedPrograms): Sources;
  kernel: Program;
  disk?: DiskPlan;
  /** What the Makefile does that the marker's will not. */
  warnings: Diagnostic[];
}

/** A diagnostic in our own words. */
export function diagnosticAt(
  severity: Diagnostic['severity'],
  place: Place | null,
  message: Message,
): Diagnostic {
  const { file = null, line = null } = place ?? {};
  return { severity, file, line, column: null, ...ENGLISH.coded({ message }) };
}

/** A mistake in the folder that no compiler would see, such as a listed file that is missing. */
export class PlanError extends Error {
  constructor(
    readonly place: Place | null,
    readonly reason: Message,
  ) {
    super(ENGLISH.say(reason));
  }
}

/** The folder may well be right, but only its own `make` can build it. */
export class NeedsMake extends PlanError {}
