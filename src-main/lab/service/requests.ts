import * as z from 'zod';
import type { LabMethod, LabMethods } from '../../../src-shared/api/lab-api';
import { STAGES, type CheckResult } from '../../../src-shared/api/types';
import { InputError } from '../../../src-shared/input-error';
import { MARK_KINDS } from '../../../src-shared/paint/figure-spec';
import { MAX_CPUS } from '../../../src-shared/trace/run';
import {
  MAX_EXPORT_SCALE,
  MAX_HOURS,
  MAX_INPUT_BYTES,
  MAX_STRESS_RUNS,
  MAX_WORKERS,
} from '../common/limits';
import { cpusSchema, seedSchema, timeSchema } from '../runs/run-schemas';
import { compilerSchema, preferencesSchema } from '../storage/settings';

export type RequestOf<M extends LabMethod> = Parameters<LabMethods[M]>[0];

const nothing = z.undefined();
const line = z.string().max(1000);
const prose = z.string().max(20_000);
const sourceText = z.string().max(4 * 2 ** 20);
const path = z
  .string()
  .min(1)
  .max(4096)
  .regex(/^[^\0]*$/, 'a path cannot hold a NUL character');
const folderName = line.regex(
  /^(?!\.+$)[^\\/:*?"<>|\p{Cc}]+$/u,
  'a folder name cannot be empty, or hold any of \\ / : * ? " < > |',
);
const purpose = z.enum(['workspace', 'elf', 'parent-folder', 'saved-run']);
const pace = z.number().min(0).max(1e6).nullable();
const run = z.object({ runId: z.int() });
const runIds = z.array(z.int()).min(1).max(2);
const scale = z.number().min(1).max(MAX_EXPORT_SCALE);

const witness = z.object({
  cpus: cpusSchema,
  seed: seedSchema,
  preset: z.enum(['as-written', 'lab', 'stress']),
  workers: z.int().min(1).max(MAX_WORKERS).optional(),
});

const figure = z.object({
  range: z
    .object({ start: z.number(), end: z.number() })
    .refine(({ start, end }) => start < end, 'a range must end after it starts')
    .optional(),
  lanes: z.enum(['cpu', 'thread']).optional(),
  marks: z.array(z.enum(MARK_KINDS)).optional(),
  theme: z.enum(['light', 'dark']).optional(),
  title: line.optional(),
});

const exportRequest = z.discriminatedUnion('what', [
  z.object({ what: z.literal('timeline'), runIds, figure, format: z.enum(['png', 'svg']), scale }),
  run.extend({ what: z.literal('console'), format: z.enum(['png', 'svg', 'txt']), scale }),
  run.extend({ what: z.literal(['trace', 'run']) }),
]);

export const checkResultSchema: z.ZodType<CheckResult> = z.object({
  points: z.int(),
  revision: z.string(),
  checkpoints: z.array(
    z.object({
      number: z.literal([1, 2, 3]),
      passed: z.boolean(),
      points: z.int(),
      reason: z.string(),
      witness: witness.nullable(),
    }),
  ),
  build: z.object({
    ok: z.boolean(),
    compiler: z.enum(['gcc', 'clang']),
    log: z.string(),
    diagnostics: z.array(
      z.object({
        severity: z.enum(['error', 'warning', 'note']),
        file: z.string().nullable(),
        line: z.number().nullable(),
        column: z.number().nullable(),
        message: z.string(),
      }),
    ),
  }),
});

const REQUESTS: { [M in LabMethod]: z.ZodType<RequestOf<M>> } = {
  getState: nothing,
  setPreferences: preferencesSchema.exactPartial(),
  choosePath: z.object({ purpose }),
  listFolder: z.object({ path: path.nullable(), purpose }),
  openTarget: z.object({ path: path.nullable() }),
  createWorkspace: z.object({ parent: path, name: folderName, stage: z.enum(STAGES) }),
  readSource: z.object({ file: path }),
  saveSource: z.object({ file: path, text: sourceText, baseVersion: line }),
  keepDraft: z.object({ file: path, text: sourceText.nullable(), baseVersion: line }),
  build: z.object({ compiler: compilerSchema.optional() }),
  startRun: witness.extend({ pace }),
  acknowledgeBatch: run,
  setPace: run.extend({ pace }),
  sendInput: run.extend({ text: z.string().min(1).max(MAX_INPUT_BYTES) }),
  stopRun: run,
  closeRun: run,
  openSavedRun: z.object({ path }),
  inspect: run.extend({
    time: timeSchema,
    step: z
      .object({
        cpu: z.int().min(0).lt(MAX_CPUS),
        by: z.enum(['instruction', 'event']),
        direction: z.literal([1, -1]),
      })
      .optional(),
  }),
  check: nothing,
  stress: z.object({ seed: seedSchema, runs: z.int().min(1).max(MAX_STRESS_RUNS).nullable() }),
  cancel: nothing,
  renderExport: exportRequest,
  saveExport: exportRequest,
  getReport: nothing,
  updateReport: z
    .object({
      name: line,
      studentId: line,
      hours: z.number().min(0).max(MAX_HOURS),
      difficulties: prose,
      approach: prose,
    })
    .partial(),
  noteActivity: nothing,
  pinFigure: z.object({ runIds, figure, caption: line }),
  editPin: z.object({ id: line, caption: line.nullable() }),
  previewReport: nothing,
  writeReport: z.object({ overwrite: z.boolean() }),
  handin: nothing,
};

export function isLabMethod(method: unknown): method is LabMethod {
  return typeof method === 'string' && Object.hasOwn(REQUESTS, method);
}

/** Nothing from a window is trusted until it has passed through here. */
export function parseRequest<M extends LabMethod>(method: M, request: unknown): RequestOf<M> {
  const parsed = REQUESTS[method].safeParse(request);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new InputError(`Bad ${path.join('.') || 'request'} for ${method}: ${message}.`);
}
