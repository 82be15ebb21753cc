import * as z from 'zod';
import type { CheckResult } from '../../../src-shared/api/types';
import { DEFAULT_ASSIGNMENT, PRESET_NAMES } from '../../../src-shared/assignments';
import { codesSchema } from '../../../src-shared/messages/schema';
import type { FindingKind } from '../../../src-shared/trace/run';
import { MAX_WORKERS } from '../common/limits';
import { cpusSchema, seedSchema } from '../runs/run-schemas';

const MAX_SCRIPT_LENGTH = 1000;

export const witnessSchema = z.object({
  cpus: cpusSchema,
  seed: seedSchema,
  preset: z.enum(PRESET_NAMES),
  workers: z.int().min(1).max(MAX_WORKERS).optional(),
  input: z.string().max(MAX_SCRIPT_LENGTH).optional(),
});

const checkpointSchema = z.object({
  number: z.int().min(1),
  passed: z.boolean(),
  points: z.int(),
  reason: z.string(),
  codes: codesSchema,
  spoiler: z
    .object({
      kind: z.custom<FindingKind>((kind) => typeof kind === 'string'),
      observation: z.string(),
      codes: codesSchema,
    })
    .optional(),
  witness: witnessSchema.nullable(),
});

const buildSchema = z.looseObject({
  ok: z.boolean(),
  compiler: z.enum(['gcc', 'clang']),
  log: z.string(),
  diagnostics: z.array(
    z.looseObject({
      severity: z.enum(['error', 'warning', 'note']),
      file: z.string().nullable(),
      line: z.number().nullable(),
      column: z.number().nullable(),
      message: z.string(),
    }),
  ),
});

/** The first release stored no `assignment` and no `warnings`. */
export const checkResultSchema: z.ZodType<CheckResult> = z.object({
  assignment: z.string().default(DEFAULT_ASSIGNMENT.id),
  points: z.int(),
  revision: z.string(),
  checkpoints: z.array(checkpointSchema),
  build: buildSchema,
  warnings: z.array(z.object({ message: z.string(), codes: codesSchema })).default([]),
});
