import * as z from 'zod';
import type { Question, RequestFor } from '../../../../emulator/debug/debug-session';
import { MAX_CPUS } from '../../../../src-shared/trace/run';
import { timeSchema } from '../../runs/run-schemas';
import type { LabState } from '../lab-state';
import { line, nothing, run } from './fields';
import type { Handlers } from './request';

const MAX_BREAKPOINTS = 200;
const MAX_EXPRESSIONS = 200;
const MAX_MEMORY_BYTES = 4096;

const cpu = z.int().min(0).lt(MAX_CPUS);
const index = z.int().min(0);
const direction = z.literal([1, -1]);
const viewpoint = run.extend({
  time: timeSchema,
  frame: z.union([z.object({ cpu, index }), z.object({ thread: index, index })]),
});
const breakpoints = z
  .array(z.object({ file: line, line: z.int().min(1), condition: line.optional() }))
  .max(MAX_BREAKPOINTS);

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- `satisfies` checks it
function asking<Name extends Question>(
  question: Name,
  schema: z.ZodType<RequestFor<Name> & { runId: number }>,
) {
  return {
    schema,
    handle: (lab: LabState, request: RequestFor<Name> & { runId: number }) =>
      lab.runs.replayer.ask(lab.runs.recordingOf(request.runId), question, request),
  };
}

export const debugRequests = {
  inspect: asking(
    'inspect',
    run.extend({
      time: timeSchema,
      step: z.object({ cpu, by: z.enum(['instruction', 'event']), direction }).optional(),
    }),
  ),
  listScopes: asking('listScopes', viewpoint),
  evaluate: asking(
    'evaluate',
    viewpoint.extend({ expressions: z.array(line).max(MAX_EXPRESSIONS) }),
  ),
  expandValue: asking('expandValue', viewpoint.extend({ expression: line, start: index })),
  readMemory: asking(
    'readMemory',
    viewpoint.extend({ where: line, size: index.max(MAX_MEMORY_BYTES) }),
  ),
  disassemble: asking('disassemble', viewpoint.extend({ where: line.optional() })),
  walkPageTable: asking('walkPageTable', viewpoint.extend({ where: line })),
  stepSource: asking(
    'stepSource',
    z.discriminatedUnion('by', [
      viewpoint.extend({ direction, by: z.enum(['into', 'over', 'out']) }),
      viewpoint.extend({ direction, by: z.literal('breakpoint'), breakpoints }),
    ]),
  ),
  findHits: asking('findHits', run.extend({ breakpoints })),
  findLastWrite: asking('findLastWrite', viewpoint.extend({ expression: line })),
  traceValue: asking('traceValue', viewpoint.extend({ expression: line })),
  cancelDebugging: { schema: nothing, handle: (lab) => lab.runs.replayer.cancel() },
} satisfies Partial<Handlers>;
