import { assignmentById, fullPoints } from '../../src-shared/assignments';
import { InputError } from '../../src-shared/input-error';
import { message } from '../../src-shared/messages/message';
import { Coursework } from '../lab/service/coursework';
import { readFolderKernel } from '../lab/build/folder-kernel';
import { ThreadPool } from '../lab/runs/thread-pool';
import { Workspace } from '../lab/workspace/workspace';
import { words } from './language';
import {
  BuildFailure,
  KERNEL_FAILED,
  PASSED,
  print,
  printJson,
  warn,
  type ExitStatus,
} from './output';
import { chosenCompiler, type BuildFlags } from './target';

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

export async function check(folder: string, flags: BuildFlags): Promise<ExitStatus> {
  const { check } = await (await openCoursework(folder, flags)).check({});
  const { assignment, points, checkpoints, revision, build, warnings } = words.translate(check);
  if (!build.ok) throw new BuildFailure(build);
  const { cli } = words.text;
  const full = fullPoints(assignmentById(assignment)!);
  const sentences = warnings.map((warning) => warning.message);
  sentences.forEach(warn);
  if (flags.json) {
    const { compiler } = build;
    printJson({ assignment, points, checkpoints, revision, compiler, warnings: sentences });
  } else {
    for (const checkpoint of checkpoints) {
      print((checkpoint.passed ? cli.checkpointPassed : cli.checkpointFailed)(checkpoint));
    }
    print(cli.points({ points, full }));
  }
  return points === full ? PASSED : KERNEL_FAILED;
}

export async function report(folder: string, flags: ReportFlags): Promise<ExitStatus> {
  const { name, hours, force = false, json } = flags;
  const coursework = await openCoursework(folder, flags);
  const { draft, pdf } = await coursework.report.update({ name, hours });
  const inTheWay = new InputError(message('cli.foreignReport', { path: folder }));
  if (pdf === 'foreign' && !force) throw inTheWay;

  const { build, checkpoints } = (await coursework.check({})).check;
  if (!build.ok) throw new BuildFailure(build);
  const { status, path } = await coursework.report.write({ overwrite: force });
  if (status === 'foreign') throw inTheWay;
  for (const { number, passed } of checkpoints) {
    if (!passed) warn(message('cli.reportShowsFailure', { number }));
  }
  if (draft.hours === 0) warn(message('cli.hoursMissing'));
  if (json) printJson({ path });
  else print(words.text.cli.wrote({ path }));
  return PASSED;
}

export async function handin(folder: string, flags: BuildFlags): Promise<ExitStatus> {
  const result = await (await openCoursework(folder, flags)).handin();
  result.warnings.forEach(warn);
  if (flags.json) printJson(result);
  else print(words.text.cli.wroteHandin({ path: result.path, files: result.files.length }));
  return PASSED;
}
