import { FULL_POINTS } from '../../src-shared/api/assignment';
import { InputError } from '../../src-shared/input-error';
import { Coursework } from '../lab/service/coursework';
import { readFolderKernel } from '../lab/build/folder-kernel';
import { ThreadPool } from '../lab/runs/thread-pool';
import { Workspace } from '../lab/workspace/workspace';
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
  const { points, checkpoints, revision, build } = check;
  if (!build.ok) throw new BuildFailure(build);
  if (flags.json) {
    printJson({ points, checkpoints, revision, compiler: build.compiler });
  } else {
    for (const { number, passed, reason } of checkpoints) {
      print(`Checkpoint ${number}: ${passed ? 'passed' : 'FAILED'}. ${reason}`);
    }
    print(`${points} of ${FULL_POINTS} points.`);
  }
  return points === FULL_POINTS ? PASSED : KERNEL_FAILED;
}

export async function report(folder: string, flags: ReportFlags): Promise<ExitStatus> {
  const { name, hours, force = false, json } = flags;
  const coursework = await openCoursework(folder, flags);
  const { draft, pdf } = await coursework.report.update({ name, hours });
  const inTheWay = new InputError(
    `${folder} holds a report.pdf that Preempt Lab did not write. Move it away, or pass --force.`,
  );
  if (pdf === 'foreign' && !force) throw inTheWay;

  const { build, checkpoints } = (await coursework.check({})).check;
  if (!build.ok) throw new BuildFailure(build);
  const { status, path } = await coursework.report.write({ overwrite: force });
  if (status === 'foreign') throw inTheWay;
  for (const { number, passed } of checkpoints) {
    if (!passed) warn(`Checkpoint ${number} fails, and the report says so.`);
  }
  if (draft.hours === 0) warn('The course asks for the total time spent. Give it with --hours.');
  if (json) printJson({ path });
  else print(`Wrote ${path}.`);
  return PASSED;
}

export async function handin(folder: string, flags: BuildFlags): Promise<ExitStatus> {
  const result = await (await openCoursework(folder, flags)).handin();
  result.warnings.forEach(warn);
  if (flags.json) printJson(result);
  else print(`Wrote ${result.path}. Its ${result.files.length} files unpack and build.`);
  return PASSED;
}
