import { causeOf, groupByCause } from '../../src-shared/api/stress-causes';
import type { StressRun } from '../../src-shared/api/types';
import { whyItFailed } from '../../src-shared/first-error';
import { stress } from '../lab/grading/stress';
import { readKernel } from '../lab/build/kernel';
import { ThreadPool } from '../lab/runs/thread-pool';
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

interface StressFlags extends BuildFlags {
  runs: number;
  seed: number;
  jobs?: number;
}

function printRun(run: StressRun): void {
  const notes = run.findings.map((finding) => finding.kind).join(', ');
  print(
    `seed ${run.seed}: ${run.passed ? 'passed' : `FAILED, ${run.outcome}`}${notes && ` [${notes}]`}`,
  );
}

function printFailures(failures: StressRun[], target: string): void {
  for (const group of groupByCause(failures)) {
    const seeds = group.slice(0, SEEDS_NAMED).map((run) => run.seed);
    const [first] = group;
    print(
      `\n${group.length} × ${causeOf(first)}: seed ${seeds.join(', ')}${group.length > SEEDS_NAMED ? ', …' : ''}`,
    );
    print(`  ${whyItFailed(first)}`);
    const quoted = /^[\w./-]+$/.test(target) ? target : `"${target}"`;
    print(`  Replay: preempt-lab run ${quoted} --stress --seed ${first.seed}`);
  }
}

export async function stressTarget(target: string, flags: StressFlags): Promise<ExitStatus> {
  const kernel = await readKernel(target);
  const { passed, runs, build } = await stress(kernel, new ThreadPool(), {
    ...flags,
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
    printFailures(failures, target);
    print(`\n${runs.length - failures.length} of ${runs.length} runs passed.`);
  }
  return passed ? PASSED : KERNEL_FAILED;
}
