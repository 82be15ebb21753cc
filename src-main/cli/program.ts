import type { Command } from 'commander';
import { STAGES } from '../../src-shared/api/types';
import { DEFAULT_STRESS } from '../../src-shared/assignments';
import { LANGUAGES } from '../../src-shared/messages/language';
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
import { words } from './language';
import { choice, lazily, positive, upTo, whole } from './options';
import { WordedCommand } from './worded-command';

/** The flags of every command that builds. */
function withBuildFlags(command: Command): Command {
  const { build, cli } = words.text;
  return command
    .addOption(choice('--compiler <name>', cli.compilerAbout, ['auto', 'gcc', 'clang']))
    .option('--make', build.makeAbout);
}

function withDiskFlags(command: Command): Command {
  const { runs } = words.text;
  return command
    .option('--disk <file>', runs.diskAbout)
    .addOption(choice('--virtio <version>', runs.virtioAbout, ['1', '2']));
}

/** The flags that set up the machine for one run. */
function withRunFlags(command: Command): Command {
  const { cli } = words.text;
  const limits = { usual: DEFAULT_MAX_SECONDS, stress: STRESS_MAX_SECONDS };
  return withDiskFlags(withBuildFlags(command))
    .option('--cpus <n>', cli.cpusAbout({ stress: DEFAULT_STRESS.cpus }), whole(1, MAX_CPUS))
    .option('--seed <s>', cli.seedAbout, whole(0, MAX_SEED), 1)
    .option('--stress', cli.stressFlagAbout)
    .option('--max-seconds <t>', cli.maxSecondsAbout(limits), positive(MAX_GUEST_SECONDS))
    .addOption(choice('--engine <name>', cli.engineAbout, ['interpreter', 'jit']).default('jit'))
    .option('--no-skip', cli.noSkipAbout)
    .option('--firmware <elf>', cli.firmwareAbout);
}

export function createProgram(): Command {
  const { cli, gdb } = words.text;
  const program = new WordedCommand('preempt-lab')
    .description(cli.about)
    .version(VERSION, '-V, --version', cli.versionAbout)
    .helpOption('-h, --help', cli.helpAbout)
    .helpCommand('help [command]', cli.helpAbout)
    // Here it is accepted both before and after the command's name.
    .addOption(choice('--lang <language>', cli.langAbout, LANGUAGES))
    .exitOverride()
    .addHelpText('after', `\n${cli.exitStatuses}`);

  program
    .command('open', { isDefault: true })
    .description(cli.openAbout)
    .argument('[target]', cli.targetAbout)
    .option('--browser', cli.browserAbout)
    .option('--no-launch', cli.noLaunchAbout)
    .action(lazily(async () => (await import('./open')).open));

  program
    .command('new')
    .description(cli.newAbout)
    .argument('<dir>', cli.newFolderAbout)
    .addOption(choice('--stage <stage>', cli.stageAbout, STAGES).default('starter'))
    .action(lazily(async () => (await import('./new')).create));

  withRunFlags(program.command('run'))
    .description(cli.runAbout)
    .argument('<target>', cli.targetAbout)
    .option('--png <file>', cli.pngAbout)
    .option('--svg <file>', cli.svgAbout)
    .option('--trace <file>', cli.traceAbout)
    .action(lazily(async () => (await import('./run')).run));

  withRunFlags(program.command('debug'))
    .description(gdb.about)
    .argument('<target>', cli.targetAbout)
    .option('--port <n>', gdb.portAbout, whole(0, 65_535), 3333)
    .option('--elf <file>', gdb.elfAbout)
    .action(lazily(async () => (await import('./debug')).debug));

  withDiskFlags(withBuildFlags(program.command('stress')))
    .description(cli.stressAbout({ cpus: DEFAULT_STRESS.cpus }))
    .argument('<target>', cli.stressTargetAbout)
    .option('--runs <n>', cli.runsAbout, whole(1, MAX_STRESS_RUNS), DEFAULT_STRESS.runs)
    .option('--seed <s>', cli.firstSeedAbout, whole(0, MAX_SEED), 1)
    .option('--jobs <n>', cli.jobsAbout, whole(1, MAX_JOBS))
    .action(lazily(async () => (await import('./stress')).stressTarget));

  withBuildFlags(program.command('check'))
    .description(cli.checkAbout)
    .argument('<dir>', cli.folderAbout)
    .action(lazily(async () => (await import('./coursework')).check));

  withBuildFlags(program.command('report'))
    .description(cli.reportAbout)
    .argument('<dir>', cli.folderAbout)
    .option('--name <text>', cli.nameAbout)
    .option('--hours <h>', cli.hoursAbout, upTo(MAX_HOURS))
    .option('--force', cli.forceAbout)
    .action(lazily(async () => (await import('./coursework')).report));

  withBuildFlags(program.command('handin'))
    .description(cli.handinAbout)
    .argument('<dir>', cli.folderAbout)
    .action(lazily(async () => (await import('./coursework')).handin));

  for (const command of program.commands) {
    command
      .option('--json', cli.jsonAbout)
      .addOption(choice('--lang <language>', cli.langAbout, LANGUAGES));
  }
  return program;
}
