import * as z from 'zod';
import {
  NANOSECONDS_PER_SECOND,
  SLICE_ENDS,
  type EventBatch,
} from '../../../src-shared/trace/events';
import { codesSchema } from '../../../src-shared/messages/schema';
import {
  FINDING_KINDS,
  MAX_CPUS,
  OUTCOMES,
  type ConsoleInput,
  type RunInfo,
  type RunSummary,
} from '../../../src-shared/trace/run';
import { MAX_GUEST_SECONDS, MAX_SEED } from '../common/limits';

export const timeSchema = z
  .number()
  .min(0)
  .max((MAX_GUEST_SECONDS + 1) * NANOSECONDS_PER_SECOND);
export const seedSchema = z.int().min(0).max(MAX_SEED);
export const cpusSchema = z.int().min(1).max(MAX_CPUS);

const moment = z.object({ time: timeSchema, cpu: z.int().min(0).lt(MAX_CPUS), pid: z.int() });

export const batchSchema: z.ZodType<EventBatch> = z.object({
  time: timeSchema,
  events: z.array(
    z.discriminatedUnion('type', [
      moment.extend({ type: z.literal(['dispatch', 'tick']) }),
      moment.extend({ type: z.literal('leave'), end: z.enum(SLICE_ENDS) }),
      moment.extend({ type: z.literal('ready'), cause: z.enum(['created', 'woken']), by: z.int() }),
      moment.extend({ type: z.literal('name'), name: z.string() }),
      moment.extend({ type: z.literal('idle'), idle: z.boolean() }),
      moment.extend({ type: z.literal('mode'), user: z.boolean() }),
      moment.extend({ type: z.literal('syscall'), number: z.number() }),
      moment.extend({ type: z.literal('fault'), cause: z.int(), address: z.string() }),
      moment.extend({ type: z.literal('panic'), message: z.string(), expected: z.boolean() }),
    ]),
  ),
  console: z.array(moment.extend({ text: z.string() })),
});

export const inputSchema: z.ZodType<ConsoleInput> = z.object({
  time: timeSchema,
  bytes: z.array(z.int().min(0).max(255)).min(1),
});

// These objects are loose, so that a field which they do not list is kept.
export const infoSchema: z.ZodType<RunInfo> = z.looseObject({
  title: z.string(),
  settings: z.object({
    cpus: cpusSchema,
    seed: seedSchema,
    maxSeconds: z.number().positive().max(MAX_GUEST_SECONDS),
    engine: z.enum(['interpreter', 'jit']),
    skip: z.boolean(),
  }),
  kernelSettings: z.array(z.string()),
  revision: z.string(),
  compiler: z.string().nullable(),
});

const place = z.looseObject({
  address: z.string(),
  function: z.string().nullable(),
  file: z.string().nullable(),
  line: z.number().nullable(),
});

const evidence = z.looseObject({
  ...moment.shape,
  message: z.string(),
  place: place.nullable(),
  stack: z.array(place).optional(),
  codes: codesSchema,
});

export const summarySchema: z.ZodType<RunSummary> = z.looseObject({
  outcome: z.enum(OUTCOMES),
  passed: z.boolean(),
  explanation: z.string(),
  endReason: z.string().optional(),
  ending: z.array(evidence),
  seed: seedSchema,
  cpus: cpusSchema,
  instructions: z.number().min(0),
  endTime: timeSchema,
  roundRobin: z.looseObject({
    holds: z.boolean(),
    tested: z.boolean().optional(),
    reason: z.string(),
    preemptions: z.int(),
    ticks: z.int(),
    longestWait: timeSchema,
    breach: moment.nullable(),
    codes: codesSchema,
  }),
  findings: z.array(
    evidence.extend({
      kind: z.enum(FINDING_KINDS),
      severity: z.enum(['error', 'note']),
      title: z.string(),
      observation: z.string().optional(),
      advice: z.string(),
      count: z.int(),
      evidence: z.array(evidence),
    }),
  ),
  droppedToUserAt: timeSchema.nullable(),
  timelineEndsAt: timeSchema.optional(),
  noTimeline: z.string().nullable(),
  codes: codesSchema,
});
