import * as z from 'zod';
import type { ExportRequest } from '../../../../src-shared/api/lab-api';
import type { ExportedFile } from '../../../../src-shared/api/types';
import { MAX_EXPORT_SCALE } from '../../common/limits';
import { renderExport } from '../../export/exports';
import { writeAtomically } from '../../storage';
import type { LabState } from '../lab-state';
import { figure, language, run, runIds } from './fields';
import type { Handlers } from './request';

const scale = z.number().min(1).max(MAX_EXPORT_SCALE);

const schema = z.discriminatedUnion('what', [
  z.object({
    what: z.literal('timeline'),
    runIds,
    figure,
    format: z.enum(['png', 'svg']),
    scale,
    language,
  }),
  run.extend({
    what: z.literal('console'),
    format: z.enum(['png', 'svg', 'txt']),
    scale,
    language,
  }),
  run.extend({ what: z.literal(['trace', 'run']) }),
]);

function render(lab: LabState, request: ExportRequest): Promise<ExportedFile> {
  return renderExport(request, (runId) => lab.runs.recordingOf(runId), lab.pool);
}

export const exportRequests = {
  renderExport: { schema, handle: render },
  saveExport: {
    schema,
    async handle(lab, request) {
      const { name, bytes } = await render(lab, request);
      const path = await lab.paths.dialogs.save(name);
      if (path !== null) await writeAtomically(path, bytes);
      return path;
    },
  },
} satisfies Partial<Handlers>;
