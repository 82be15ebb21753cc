import type { CheckpointResult } from '../../src-shared/api/types';
import { assignmentById, fullPoints } from '../../src-shared/assignments';
import { InputError } from '../../src-shared/input-error';
import { message } from '../../src-shared/messages/message';
import type { RunSummary } from '../../src-shared/trace/run';
import { Coursework } from '../lab/service/coursework';
import { readFolderKernel } from '../lab/build/folder-kernel';
import { ThreadPool } from '../lab/runs/thread-pool';
import { Workspace } from '../lab/workspace/workspace';
import { words } from './language';
import {
  BuildFailure,
  evidenceJson,
  findingJson,
  KERNEL_FAILED,
  PASSED,
  print,
  printJson,
  warn,
  type ExitStatus,
} from './output';
import { chosenCompiler, type BuildFlags } from './target';
import { describeVerdict } from './verdict';

interface ReportFlags extends BuildFlags {
  name?: string;
  hours?: number;
  force?: boolean;
}

async function openCoursework(folder: string, flags: BuildFlags): Promise<Coursework> {
  const kernel = await readFolderKernel(folder);
  const compiler = await chosenCompiler(flags);
  const workspace = await Workspace.open(kernel, false, warn);
  return new Coursework(workspace, new ThreadPool(), () => compiler, warn);
}

/** Beside its reason, a checkpoint has all that `run` would say of its witness. */
function checkpointJson(result: CheckpointResult, summary: RunSummary | undefined): object {
  if (!summary) return result;
  const { outcome, explanation, ending, findings } = words.translate(summary);
  const run = {
    outcome,
    explanation,
    ending: ending.map(evidenceJson),
    findings: findings.map(findingJson),
  };
  return { ...result, ...run };
}

function printCheckpoint(result: CheckpointResult, summary: RunSummary | undefined): void {
  const { cli } = words.text;
  print((result.passed ? cli.checkpointPassed : cli.checkpointFailed)(result));
  if (result.passed || !summary || summary.passed) return;
  print(`\n${describeVerdict(summary).replace(/^(?=.)/gm, '    ')}\n`);
}

export async function check(folder: string, flags: BuildFlags): Promise<ExitStatus> {
  const { check, summaries } = await (await openCoursework(folder, flags)).check({});
  const { points, checkpoints, revision, build } = words.translate(check);
  if (!build.ok) throw new BuildFailure(build);
  const assignment = assignmentById(check.assignment)!;
  const full = fullPoints(assignment);
  const warnings = check.warnings.map((warning) => words.field(warning, 'message'));
  if (flags.json) {
    printJson({
      assignment: assignment.id,
      points,
      checkpoints: checkpoints.map((result) =>
        checkpointJson(result, summaries.get(result.number)),
      ),
      revision,
      compiler: build.compiler,
      warnings,
    });
  } else {
    print(
      words.say(message('cli.assignment', { number: assignment.number, title: assignment.title })),
    );
    for (const result of checkpoints) printCheckpoint(result, summaries.get(result.number));
    print(words.text.cli.points({ points, full }));
  }
  warnings.forEach(warn);
  return points === full ? PASSED : KERNEL_FAILED;
}

export async function report(folder: string, flags: ReportFlags): Promise<ExitStatus> {
  const { name, hours, force = false, json } = flags;
  const coursework = await openCoursework(folder, flags);
  const { draft, pdf } = await coursework.report.update({ name, hours });
  const inTheWay = new InputError(message('cli.foreignReport', { path: folder }));
  if (pdf === 'foreign' && !force) throw inTheWay;

  const { build, checkpoints, warnings } = (await coursework.check({})).check;
  if (!build.ok) throw new BuildFailure(build);
  const { status, path } = await coursework.report.write({
    overwrite: force,
    language: words.language,
  });
  if (status === 'foreign') throw inTheWay;
  for (const { number, passed } of checkpoints) {
    if (!passed) warn(message('cli.reportShowsFailure', { number }));
  }
  for (const warning of warnings) warn(words.field(warning, 'message'));
  if (draft.hours === 0) warn(message('cli.hoursMissing'));
  if (json) printJson({ path });
  else print(words.text.cli.wrote({ path }));
  return PASSED;
}

export async function handin(folder: string, flags: BuildFlags): Promise<ExitStatus> {
  const { path, files, warningCodes } = await (await openCoursework(folder, flags)).handin();
  const warnings = warningCodes.map((warning) => words.say(warning));
  warnings.forEach(warn);
  if (flags.json) printJson({ path, files, warnings });
  else print(words.text.cli.wroteHandin({ path, files: files.length }));
  return PASSED;
}
