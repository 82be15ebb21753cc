import * as z from 'zod';
import { ASSIGNMENTS } from '../../../../src-shared/assignments';
import { MAX_HOURS } from '../../common/limits';
import { figure, language, line, nothing, prose, runIds } from './fields';
import type { Handlers } from './request';

const MOST_CHECKPOINTS = Math.max(...ASSIGNMENTS.map(({ checkpoints }) => checkpoints.length));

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
  editCheckpoint: {
    schema: z.object({
      number: z.int().min(1).max(MOST_CHECKPOINTS),
      note: prose.optional(),
      run: z.enum(['current', 'early']).optional(),
    }),
    handle: (lab, { number, ...choices }) => lab.report.editCheckpoint(number, choices),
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
  previewReport: {
    schema: z.object({ language }).optional(),
    handle: (lab, request) => lab.report.preview(request?.language),
  },
  writeReport: {
    schema: z.object({ overwrite: z.boolean(), language }),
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
