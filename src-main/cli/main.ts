// Each command loads only its own code: a whole run takes less time than loading everything would.
import { CommanderError } from 'commander';
import { explainFailure } from '../lab/storage/failure';
import { chooseLanguage, words } from './language';
import { BAD_INPUT, BuildFailure, printBuild, printJson, say } from './output';
import { createProgram } from './program';

// A reader that has seen enough, such as `head`, closes the pipe. The command still does its work.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE' || stream === process.stderr) return;
    say(`preempt-lab: ${words.text.cli.cannotWriteOutput({ cause: error.message })}`);
    process.exit(BAD_INPUT);
  });
}

function reportFailure(error: unknown): void {
  if (error instanceof CommanderError && error.exitCode === 0) return;
  process.exitCode = BAD_INPUT;
  const build = error instanceof BuildFailure ? error.build : undefined;
  // Commander has printed its own complaint.
  const message =
    error instanceof CommanderError ? error.message : words.say(explainFailure(error));
  if (build) printBuild(build);
  if (!(error instanceof CommanderError)) say(`preempt-lab: ${message}`);
  if (process.argv.includes('--json'))
    printJson({
      error: message,
      diagnostics: build?.diagnostics,
      needsMake: build?.needsMake,
      warnings: build?.warnings?.map((warning) => words.field(warning, 'message')),
    });
}

chooseLanguage()
  .then(() => createProgram().parseAsync())
  .catch(reportFailure);
