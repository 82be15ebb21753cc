import { causeOf, groupByCause } from '../../src-shared/api/stress-causes';
import type { StressRun } from '../../src-shared/api/types';
import { whyItFailed } from '../../src-shared/first-error';
import { stress } from '../lab/grading/stress';
import { readKernel } from '../lab/build/kernel';
import { chosenDisk, type DiskFlags } from '../lab/runs/disk-image';
import { ThreadPool } from '../lab/runs/thread-pool';
import { words } from './language';
import {
  BuildFailure,
  findingJson,
  KERNEL_FAILED,
  PASSED,
  print,
  printJson,
  type ExitStatus,
} from './output';
import { takeUp, type BuildFlags } from './target';

const SEEDS_NAMED = 8;

interface StressFlags extends BuildFlags, DiskFlags {
  runs: number;
  seed: number;
  jobs?: number;
}

function printRun(run: StressRun): void {
  const notes = run.findings.map((finding) => finding.kind).join(', ');
  const { seedPassed, seedFailed } = words.text.cli;
  print((run.passed ? seedPassed(run) : seedFailed(run)) + (notes && ` [${notes}]`));
}

function replayCommand(target: string, seed: number, { disk, virtio }: DiskFlags): string {
  const quoted = (path: string): string => (/^[\w./-]+$/.test(path) ? path : `"${path}"`);
  return [
    `preempt-lab run ${quoted(target)} --stress --seed ${seed}`,
    ...(disk ? ['--disk', quoted(disk)] : []),
    ...(virtio ? ['--virtio', virtio] : []),
  ].join(' ');
}

function printFailures(failures: StressRun[], target: string, flags: DiskFlags): void {
  const { cli } = words.text;
  for (const group of groupByCause(failures)) {
    const named = group.slice(0, SEEDS_NAMED).map((run) => run.seed);
    const seeds = [...named, ...(group.length > SEEDS_NAMED ? ['…'] : [])].join(', ');
    const [first] = group;
    print(`\n${cli.failureGroup({ count: group.length, cause: causeOf(first), seeds })}`);
    print(`  ${whyItFailed(words.translate(first))}`);
    print(`  ${cli.replay({ command: replayCommand(target, first.seed, flags) })}`);
  }
}

export async function stressTarget(target: string, flags: StressFlags): Promise<ExitStatus> {
  const kernel = await readKernel(target);
  const { passed, runs, build } = await stress(kernel, new ThreadPool(), {
    ...flags,
    disk: await chosenDisk(flags),
    compiler: await takeUp(kernel, flags),
    onRun: flags.json ? () => {} : printRun,
  });
  if (build && !build.ok) throw new BuildFailure(build);

  if (flags.json) {
    printJson({
      passed,
      runs: runs.map((run) => ({ ...run, findings: run.findings.map(findingJson) })),
    });
  } else {
    const failures = runs.filter((run) => !run.passed);
    printFailures(failures, target, flags);
    print(
      `\n${words.text.cli.runsPassed({ passed: runs.length - failures.length, runs: runs.length })}`,
    );
  }
  return passed ? PASSED : KERNEL_FAILED;
}
