import * as z from 'zod';
import { MAX_HOURS } from '../../common/limits';
import { figure, language, line, nothing, prose, runIds } from './fields';
import type { Handlers } from './request';

export const reportRequests = {
  getReport: { schema: nothing, handle: (lab) => lab.report.state() },
  updateReport: {
    schema: z
      .object({
        name: line,
        studentId: line,
        hours: z.number().min(0).max(MAX_HOURS),
        difficulties: prose,
        approach: prose,
      })
      .partial(),
    handle: (lab, changes) => lab.report.update(changes),
  },
  noteActivity: {
    schema: nothing,
    handle: (lab) => (lab.target.isEditable ? lab.report.noteActivity() : undefined),
  },
  pinFigure: {
    schema: z.object({ runIds, figure, caption: line, language }),
    handle: (lab, { runIds, figure, caption, language }) =>
      lab.report.pin(
        runIds.map((runId) => lab.runs.recordingOf(runId)),
        figure,
        caption,
        language,
      ),
  },
  editPin: {
    schema: z.object({ id: line, caption: line.nullable() }),
    handle: (lab, { id, caption }) => lab.report.editPin(id, caption),
  },
  previewReport: { schema: nothing, handle: (lab) => lab.report.preview() },
  writeReport: {
    schema: z.object({ overwrite: z.boolean() }),
    handle: (lab, request) => lab.report.write(request),
  },
  handin: {
    schema: nothing,
    handle(lab) {
      lab.target.workspace.checkWritable();
      return lab.coursework.handin();
    },
  },
} satisfies Partial<Handlers>;
