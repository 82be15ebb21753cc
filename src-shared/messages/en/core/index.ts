import { assignments } from './assignments';
import { build } from './build';
import { cli } from './cli';
import { debugging } from './debugging';
import { elf } from './elf';
import { desktop } from './desktop';
import { endings } from './endings';
import { figures } from './figures';
import { findings } from './findings';
import { gdb } from './gdb';
import { grading } from './grading';
import { interrupts } from './interrupts';
import { locks } from './locks';
import { machine } from './machine';
import { places } from './places';
import { progress } from './progress';
import { report } from './report';
import { runs } from './runs';
import { storage } from './storage';
import { traps } from './traps';
import { workspace } from './workspace';

/** What the emulator, the lab and the command line say. Each entry has a code. */
export const core = {
  assignments,
  build,
  cli,
  debugging,
  elf,
  desktop,
  endings,
  figures,
  findings,
  gdb,
  grading,
  interrupts,
  locks,
  machine,
  places,
  progress,
  report,
  runs,
  storage,
  traps,
  workspace,
};

export type CoreText = typeof core;
