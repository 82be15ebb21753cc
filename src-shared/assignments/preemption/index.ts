import { message } from '../../messages/message';
import type { Assignment } from '../assignment';
import { CHECKPOINTS } from './checkpoints';
import { expectations } from './expectations';
import { stressFault } from './judge';
import { DEFINES, PRESETS, STRESS_CPUS, STRESS_RUNS } from './settings';

/** Students rename the workload's file, but its number of workers is still defined somewhere. */
function definesWorkers([path, bytes]: [string, Uint8Array]): boolean {
  return (
    /^os\/.*\.[ch]$/.test(path) && /#\s*define\s+NTHREAD\b/.test(new TextDecoder().decode(bytes))
  );
}

export const preemption = {
  id: 'preemption',
  number: 1,
  title: message('assignments.preemption'),
  keyFile: DEFINES.NTHREAD.home,
  recognises: (files) => files.has(DEFINES.NTHREAD.home) || [...files].some(definesWorkers),
  testFiles: [],
  defines: DEFINES,
  workersDefine: 'NTHREAD',
  schedulerLog: { file: 'os/sched.c', function: 'logf' },
  presets: PRESETS,
  stress: { cpus: STRESS_CPUS, runs: STRESS_RUNS, faultOf: stressFault },
  expectations,
  checkpoints: CHECKPOINTS,
} satisfies Assignment;
