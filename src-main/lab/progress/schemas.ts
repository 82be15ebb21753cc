import * as z from 'zod';
import {
  DETAILS,
  LAYOUTS,
  MAX_CHECKED_REVISIONS,
  MAX_EXPRESSION_LENGTH,
  MAX_REMEMBERED,
  type KeptRun,
  type Progress,
} from '../../../src-shared/api/progress-api';
import { OUTCOMES } from '../../../src-shared/trace/run';
import { witnessSchema } from '../grading/check-schema';
import { infoSchema } from '../runs/run-schemas';

const MAX_NAMES = 100;

const name = z.string().max(100);
const file = z.string().max(4096);
const expression = z.string().max(MAX_EXPRESSION_LENGTH);
const breakpoint = z.object({
  file,
  line: z.int().min(1),
  condition: expression,
  isEnabled: z.boolean(),
});

function smallRecord<Value extends z.ZodType>(value: Value): z.ZodRecord<z.ZodString, Value> {
  return z.record(name, value).refine((record) => Object.keys(record).length <= MAX_NAMES);
}

export const progressSchema = z.object({
  hints: smallRecord(z.int().min(0)),
  faults: smallRecord(z.enum(DETAILS)),
  checks: z
    .array(z.object({ revision: name, passed: z.array(z.int()).max(MAX_NAMES) }))
    .max(MAX_CHECKED_REVISIONS),
  window: witnessSchema
    .pick({ seed: true, preset: true, workers: true })
    .extend({
      layout: z.enum(LAYOUTS),
      files: z.array(file).max(MAX_REMEMBERED),
      currentFile: file.nullable(),
      breakpoints: z.array(breakpoint).max(MAX_REMEMBERED).optional(),
      watches: z.array(expression).max(MAX_REMEMBERED).optional(),
    })
    .nullable(),
}) satisfies z.ZodType<Progress>;

/** The id names a file, so it must never be a path. */
export const keptIdSchema = z.uuid();

export const keptRunSchema: z.ZodType<KeptRun> = z.object({
  id: keptIdSchema,
  endedAt: z.int().min(0).max(8.64e15),
  info: infoSchema,
  choice: witnessSchema,
  outcome: z.enum(OUTCOMES),
  isFirst: z.boolean(),
  bytes: z.int().min(0),
});
