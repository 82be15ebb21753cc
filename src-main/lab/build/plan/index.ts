import { MAX_CPUS } from '../../../../src-shared/trace/run';
import { Makefile } from '../makefile';
import { layoutOf, type Layout, type Sources } from '../sources';
import { planKernelOnly, planWithPrograms } from './course';
import type { BuildPlan } from './plan';
import { planXv6 } from './xv6';

export { blankDisk, hasBlankDisk } from './course';
export * from './plan';
export { XV6_DISK } from './xv6';

const PLANNERS: Record<Layout['name'], (sources: Sources) => BuildPlan> = {
  'kernel-only': planKernelOnly,
  'with-programs': planWithPrograms,
  xv6: planXv6,
};

/** Throws a `PlanError` for a folder that cannot be planned. */
export function planBuild(sources: Sources): BuildPlan {
  return PLANNERS[layoutOf(sources).name](sources);
}

/** As many CPUs as `make run` or `make qemu` would boot. */
export function defaultCpus(sources: Sources): number {
  if (layoutOf(sources).name !== 'xv6') return 1;
  const cpus = Number(new Makefile(sources).list('CPUS')?.[0]);
  return Number.isInteger(cpus) && cpus >= 1 ? Math.min(cpus, MAX_CPUS) : 3;
}
