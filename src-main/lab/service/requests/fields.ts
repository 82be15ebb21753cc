import * as z from 'zod';
import { LANGUAGES } from '../../../../src-shared/messages/language';
import { MARK_KINDS } from '../../../../src-shared/paint/figure-spec';

export const nothing = z.undefined();
export const line = z.string().max(1000);
export const prose = z.string().max(20_000);
export const path = z
  .string()
  .min(1)
  .max(4096)
  .regex(/^[^\0]*$/, 'a path cannot hold a NUL character');
export const run = z.object({ runId: z.int() });
export const runIds = z.array(z.int()).min(1).max(2);

export const language = z.enum(LANGUAGES).optional();

const caption = z.object({
  tone: z.enum(['success', 'warning', 'danger', 'accent']),
  headline: line,
  detail: prose,
});

export const figure = z.object({
  range: z
    .object({ start: z.number(), end: z.number() })
    .refine(({ start, end }) => start < end, 'a range must end after it starts')
    .optional(),
  lanes: z.enum(['cpu', 'thread']).optional(),
  marks: z.array(z.enum(MARK_KINDS)).optional(),
  theme: z.enum(['light', 'dark']).optional(),
  title: line.optional(),
  causes: z.boolean().optional(),
  roundRobin: z.boolean().optional(),
  outcomes: z.array(caption.nullable()).max(2).optional(),
});
