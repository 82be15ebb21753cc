import * as z from 'zod';
import type { ProgressMethods } from '../../../../src-shared/api/progress-api';
import { recogniseAssignment } from '../../../../src-shared/assignments';
import { witnessSchema } from '../../grading/check-schema';
import { handinStateOf } from '../../progress/handin-state';
import { ProgressStore } from '../../progress/progress-store';
import { RunHistory } from '../../progress/run-history';
import { keptIdSchema, progressSchema } from '../../progress/schemas';
import { writtenValues } from '../../build/sources';
import type { Workspace } from '../../workspace/workspace';
import type { LabState } from '../lab-state';
import { nothing, path, run } from './fields';
import type { Handlers } from './request';

interface Stores {
  progress: ProgressStore;
  history: RunHistory;
}

const openStores = new WeakMap<Workspace, Stores>();

function storesOf({ target: { workspace }, window: { notify } }: LabState): Stores {
  workspace.checkWritable();
  const { folder } = workspace.data;
  const stores = openStores.get(workspace) ?? {
    progress: new ProgressStore(folder, notify),
    history: new RunHistory(folder, notify),
  };
  openStores.set(workspace, stores);
  return stores;
}

export const progressRequests: Handlers<keyof ProgressMethods> = {
  getProgress: {
    schema: nothing,
    async handle(lab) {
      const { progress, history } = storesOf(lab);
      return { progress: await progress.read(), runs: await history.list() };
    },
  },
  updateProgress: {
    schema: z.object({ workspace: path, changes: progressSchema.exactPartial() }),
    async handle(lab, { workspace, changes }) {
      if (workspace === lab.target.path) await storesOf(lab).progress.update(changes);
    },
  },
  keepRun: {
    schema: run.extend({ workspace: path, choice: witnessSchema }),
    async handle(lab, { workspace, runId, choice }) {
      if (workspace !== lab.target.path) return { id: null, runs: [] };
      const { history } = storesOf(lab);
      const id = await history.keep(lab.runs.recordingOf(runId), choice);
      return { id, runs: await history.list() };
    },
  },
  openKeptRun: {
    schema: z.object({ id: keptIdSchema }),
    // The file is read in turn too, so a run that is started meanwhile comes after this one.
    handle: (lab, { id }) =>
      lab.changes.run(async () => {
        const { recording, summary } = await storesOf(lab).history.read(id);
        return { runId: await lab.runs.show(recording, summary) };
      }),
  },
  getHandinState: {
    schema: nothing,
    async handle({ target }) {
      const { path, sources } = await target.workspace.read();
      return handinStateOf(path, sources);
    },
  },
  getWrittenSettings: {
    schema: nothing,
    async handle({ target }) {
      const { sources } = await target.workspace.read();
      return writtenValues(sources, Object.keys(recogniseAssignment(sources)?.defines ?? {}));
    },
  },
};
