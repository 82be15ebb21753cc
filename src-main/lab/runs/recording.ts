import type { Disk } from '../../../emulator/devices/disk';
import type { ConsoleInput, RunInfo } from '../../../src-shared/trace/run';
import { Trace, type RunRecord } from '../../../src-shared/trace/trace';
import type { PlannedRun } from '../build/kernel';
import type { ThreadPool } from './thread-pool';

/** A run's trace, with all that it takes to replay the run. */
export interface Recording extends RunRecord {
  elf: Uint8Array;
  disk?: Disk;
  inputs: ConsoleInput[];
  /** For the debugger. */
  userPrograms?: PlannedRun['userPrograms'];
}

export function emptyRecording(info: RunInfo, elf: Uint8Array, disk?: Disk): Recording {
  return { info, elf, disk, inputs: [], trace: new Trace(info.settings.cpus), summary: null };
}

/** Runs to the end at full speed, with nobody watching. */
export function recordRun({ spec, info }: PlannedRun, pool: ThreadPool): Promise<Recording> {
  return pool.lend(async (thread) => {
    const recording = emptyRecording(info, spec.elf, spec.disk);
    await thread.call('load', spec);
    await thread.call('endInput');
    while (!recording.summary) {
      const { batch, summary, piped } = await thread.call('advance', Infinity);
      recording.trace.append(batch);
      recording.inputs.push(...piped);
      recording.summary = summary;
    }
    return recording;
  });
}
