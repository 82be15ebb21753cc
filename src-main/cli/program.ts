import { Command, InvalidArgumentError, Option } from 'commander';
import { STRESS_CPUS, STRESS_RUNS } from '../../src-shared/api/assignment';
import { STAGES } from '../../src-shared/api/types';
import { MAX_CPUS } from '../../src-shared/trace/run';
import { DEFAULT_MAX_SECONDS, STRESS_MAX_SECONDS } from '../lab/build/kernel';
import {
  MAX_GUEST_SECONDS,
  MAX_HOURS,
  MAX_JOBS,
  MAX_SEED,
  MAX_STRESS_RUNS,
} from '../lab/common/limits';
import { VERSION } from '../lab/common/version';
import type { ExitStatus } from './output';

const TARGET = 'a folder that holds os/, or an ELF file';
const FOLDER = 'a folder that holds os/';

function numberParser(expected: string, pattern: RegExp, accepts: (value: number) => boolean) {
  return (text: string): number => {
    if (pattern.test(text) && accepts(Number(text))) return Number(text);
    throw new InvalidArgumentError(`It must be ${expected}.`);
  };
}

function whole(min: number, max: number): (text: string) => number {
  return numberParser(`a whole number from ${min} to ${max}`, /^\d+$/, (n) => n >= min && n <= max);
}

const DECIMAL = /^(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const seconds = numberParser(
  `a number above 0 and at most ${MAX_GUEST_SECONDS}`,
  DECIMAL,
  (n) => n > 0 && n <= MAX_GUEST_SECONDS,
);
const hours = numberParser(`a number from 0 to ${MAX_HOURS}`, DECIMAL, (n) => n <= MAX_HOURS);

function compilerOption(): Option {
  const about = "which compiler builds a folder (default: the app's setting, at first auto)";
  return new Option('--compiler <name>', about).choices(['auto', 'gcc', 'clang']);
}

/** An action that loads its command's code only when it is the one asked for. */
function lazily<Argument, Options>(
  load: () => Promise<(argument: Argument, options: Options) => Promise<ExitStatus>>,
): (argument: Argument, options: Options) => Promise<void> {
  return async (argument, options) => {
    process.exitCode = await (await load())(argument, options);
  };
}

export function createProgram(): Command {
  const program = new Command('preempt-lab')
    .description('Run a small RISC-V kernel on an emulated machine, and see its scheduler work.')
    .version(VERSION)
    .exitOverride()
    .addHelpText(
      'after',
      '\nExit status: 0 passed, 1 the kernel failed, 2 bad input or a build error.',
    );

  program
    .command('open', { isDefault: true })
    .description('open the app (the default command)')
    .argument('[target]', TARGET)
    .option('--browser', 'use a browser even where Electron can be had')
    .option('--no-launch', 'print the address and serve, but open nothing')
    .action(lazily(async () => (await import('./open')).open));

  program
    .command('new')
    .description('create a workspace')
    .argument('<dir>', 'a new or empty folder')
    .addOption(
      new Option('--stage <stage>', 'how much is solved').choices(STAGES).default('starter'),
    )
    .action(lazily(async () => (await import('./new')).create));

  program
    .command('run')
    .description("run once: the guest's console goes to stdout, and the verdict to stderr")
    .argument('<target>', TARGET)
    .option(
      '--cpus <n>',
      `number of CPUs (default: 1, or ${STRESS_CPUS} with --stress)`,
      whole(1, MAX_CPUS),
    )
    .option('--seed <s>', 'picks the interleaving', whole(0, MAX_SEED), 1)
    .option('--stress', "build with the handout's stress settings")
    .option(
      '--max-seconds <t>',
      `limit in guest time (default: ${DEFAULT_MAX_SECONDS}, or ${STRESS_MAX_SECONDS} with the stress settings)`,
      seconds,
    )
    .option('--png <file>', 'write the timeline as PNG')
    .option('--svg <file>', 'write the timeline as SVG')
    .option('--trace <file>', 'write Chrome Trace Event JSON, which Perfetto opens')
    .addOption(
      new Option('--engine <name>', 'how code runs').choices(['interpreter', 'jit']).default('jit'),
    )
    .option('--no-skip', 'execute waiting loops instead of skipping them')
    .option('--firmware <elf>', 'boot this firmware in place of the built-in SBI')
    .addOption(compilerOption())
    .action(lazily(async () => (await import('./run')).run));

  program
    .command('stress')
    .description(`run many seeds on ${STRESS_CPUS} CPUs with the handout's stress settings`)
    .argument('<target>', `${TARGET}, which runs as built`)
    .option('--runs <n>', 'number of seeds', whole(1, MAX_STRESS_RUNS), STRESS_RUNS)
    .option('--seed <s>', 'the first seed', whole(0, MAX_SEED), 1)
    .option('--jobs <n>', 'seeds that run at once (default: one a core)', whole(1, MAX_JOBS))
    .addOption(compilerOption())
    .action(lazily(async () => (await import('./stress')).stressTarget));

  program
    .command('check')
    .description('judge the three checkpoints')
    .argument('<dir>', FOLDER)
    .addOption(compilerOption())
    .action(lazily(async () => (await import('./coursework')).check));

  program
    .command('report')
    .description('check, then write report.pdf in the folder')
    .argument('<dir>', FOLDER)
    .option('--name <text>', 'your name')
    .option('--hours <h>', 'the total time spent', hours)
    .option('--force', 'replace a report.pdf that Preempt Lab did not write')
    .addOption(compilerOption())
    .action(lazily(async () => (await import('./coursework')).report));

  program
    .command('handin')
    .description('pack report.pdf and os/ into handin.zip in the folder')
    .argument('<dir>', FOLDER)
    .addOption(compilerOption())
    .action(lazily(async () => (await import('./coursework')).handin));

  for (const command of program.commands) command.option('--json', 'print one JSON object');
  return program;
}
