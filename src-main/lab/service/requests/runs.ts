import * as z from 'zod';
import type { RunRequest } from '../../../../src-shared/api/types';
import { buildImage, planRun } from '../../build/kernel';
import { MAX_INPUT_BYTES } from '../../common/limits';
import { witnessSchema } from '../../grading/check-schema';
import { readSavedRun } from '../../runs/saved-run';
import { SESSION_MAX_SECONDS } from '../../runs/session';
import type { LabState } from '../lab-state';
import { path, run } from './fields';
import type { Handlers, ResultOf } from './request';

const pace = z.number().min(0).max(1e6).nullable();

async function startRun(lab: LabState, request: RunRequest): Promise<ResultOf<'startRun'>> {
  const options = lab.buildOptions;
  const kernel = await lab.target.read();
  const { build, image } = await buildImage(kernel, request, options);
  if (!image) return { runId: null, build };
  // Any ELF may have a shell. But a stress seed must end where it did in the stress test.
  const mayBeSession = (kernel.kind === 'elf' || image.hasShell) && request.preset !== 'stress';
  const maxSeconds = mayBeSession ? SESSION_MAX_SECONDS : undefined;
  const plan = planRun(image, { ...request, maxSeconds });
  return { runId: await lab.runs.start(plan, request.pace), build };
}

export const runRequests = {
  startRun: {
    schema: witnessSchema.extend({ pace }),
    handle(lab, request) {
      lab.cancelBackgroundWork();
      return lab.changes.run(() => startRun(lab, request));
    },
  },
  acknowledgeBatch: {
    schema: run,
    handle: (lab, { runId }) => lab.runs.flowOf(runId)?.acknowledge(),
  },
  setPace: {
    schema: run.extend({ pace }),
    handle: (lab, { runId, pace }) => lab.runs.flowOf(runId)?.setPace(pace),
  },
  sendInput: {
    schema: run.extend({ text: z.string().min(1).max(MAX_INPUT_BYTES) }),
    handle: (lab, { runId, text }) => lab.runs.type(runId, text),
  },
  stopRun: { schema: run, handle: (lab, { runId }) => lab.runs.stop(runId) },
  closeRun: { schema: run, handle: (lab, { runId }) => lab.runs.close(runId) },
  openSavedRun: {
    schema: z.object({ path }),
    async handle(lab, { path }) {
      const { recording, summary } = await readSavedRun(lab.paths.admit(path));
      return { runId: await lab.changes.run(() => lab.runs.show(recording, summary)) };
    },
  },
} satisfies Partial<Handlers>;
