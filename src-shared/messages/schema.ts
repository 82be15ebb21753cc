import * as z from 'zod';
import type { Message } from './message';

/** A code that this version lacks is let through: `Words.field` then shows the stored sentence. */
export const messageSchema = z.object({
  code: z.string(),
  params: z.record(z.string(), z.unknown()).optional(),
}) as z.ZodType<Message>;

/** The `codes` of a stored `Coded` object. */
export const codesSchema = z.record(z.string(), messageSchema).optional();
