import * as z from 'zod';
import { MAX_STRESS_RUNS } from '../../common/limits';
import { stress } from '../../grading/stress';
import { seedSchema } from '../../runs/run-schemas';
import { nothing } from './fields';
import type { Handlers } from './request';

export const gradingRequests = {
  check: {
    schema: nothing,
    async handle(lab) {
      lab.cancelBackgroundWork();
      const { check } = await lab.coursework.check({
        signal: lab.buildOptions.signal,
        onJudged: (payload) => lab.window.emit({ event: 'checkpointJudged', payload }),
      });
      return check;
    },
  },
  checkInBackground: {
    schema: nothing,
    async handle(lab) {
      const signal = lab.beginBackgroundWork();
      try {
        const check = await lab.coursework.checkInBackground(signal);
        return signal.aborted ? null : check;
      } catch (error) {
        if (signal.aborted) return null;
        throw error;
      }
    },
  },
  stress: {
    schema: z.object({ seed: seedSchema, runs: z.int().min(1).max(MAX_STRESS_RUNS).nullable() }),
    async handle(lab, request) {
      lab.cancelBackgroundWork();
      const options = { ...request, ...lab.buildOptions };
      return stress(await lab.target.read(), lab.pool, {
        ...options,
        onRun: (payload) => lab.window.emit({ event: 'stressRunEnded', payload }),
      });
    },
  },
  cancel: { schema: nothing, handle: (lab) => lab.cancel() },
} satisfies Partial<Handlers>;
