// A saved run is gzip over lines of JSON: a header, pieces of the ELF, inputs, batches, and the
// summary last. docs/contributors/formats.md describes it.
import { createReadStream } from 'node:fs';
import { basename } from 'node:path';
import { pipeline, Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { createGunzip, createGzip } from 'node:zlib';
import * as z from 'zod';
import {
  MAX_CONSOLE_BYTES,
  MAX_ELF_BYTES,
  MAX_EVENTS,
} from '../../../emulator/probe/tracking/limits';
import { InputError } from '../../../src-shared/input-error';
import type { EventBatch, GuestTime } from '../../../src-shared/trace/events';
import type { RunSummary } from '../../../src-shared/trace/run';
import { errorCode } from '../storage';
import { checkRegularFile } from '../build/kernel';
import { MAX_INPUT_BYTES } from '../common/limits';
import { VERSION } from '../common/version';
import { emptyRecording, type Recording } from './recording';
import { batchSchema, infoSchema, inputSchema, summarySchema } from './run-schemas';

export const SAVED_RUN_EXTENSION = 'plrun';
export const MAX_SAVED_RUN_BYTES = 256 * 2 ** 20;
const MAX_UNPACKED_BYTES = 1.5 * 2 ** 30;
const MAX_LINE_BYTES = 16 * 2 ** 20;
const MAX_LINES = 100_000;
/** A run notices a limit only once it is past it, so its events and console get some slack. */
const ROOM = {
  events: 2 * MAX_EVENTS,
  console: 2 * MAX_CONSOLE_BYTES,
  elf: MAX_ELF_BYTES,
  input: MAX_INPUT_BYTES,
};
const TOO_LONG = 'it holds more than any run can';

const FORMAT = 'preempt-lab-run';
const FORMAT_VERSION = 1;
const ELF_PIECE_BYTES = 2 ** 20;
const NEWLINE = 10;

const identitySchema = z.object({ format: z.literal(FORMAT), version: z.int() });
const headerSchema = z.object({ app: z.string().max(100), info: infoSchema });
const lineSchema = z.union([
  z.object({ batch: batchSchema }),
  z.object({ elf: z.base64() }),
  z.object({ inputs: z.array(inputSchema) }),
  z.object({ summary: summarySchema }),
]);

export interface SavedRun {
  recording: Recording;
  summary: RunSummary;
  /** The version of the app that saved it. */
  app: string;
}

export function encodeSavedRun(recording: Recording): Promise<Uint8Array> {
  const { info, elf, inputs, trace, summary } = recording;
  if (!summary) throw new InputError('Only a run that has ended can be saved. Stop it first.');
  function* lines(): Generator<object> {
    yield { format: FORMAT, version: FORMAT_VERSION, app: VERSION, info };
    for (let at = 0; at < elf.length; at += ELF_PIECE_BYTES) {
      yield { elf: Buffer.from(elf.subarray(at, at + ELF_PIECE_BYTES)).toString('base64') };
    }
    yield { inputs };
    for (const batch of trace.toBatches()) yield { batch };
    yield { summary };
  }
  const text = Readable.from(lines()).map((line) => `${JSON.stringify(line)}\n`);
  return buffer(pipeline(text, createGzip(), () => {}));
}

/** Holds one line at a time, so that a small file which unpacks to a huge one costs no memory. */
async function* readLines(path: string): AsyncGenerator<unknown, void> {
  const chunks = pipeline(createReadStream(path), createGunzip({ chunkSize: 2 ** 18 }), () => {});
  let pending: Buffer[] = [];
  let [total, lineStart, lines] = [0, 0, 0];
  for await (const chunk of chunks as AsyncIterable<Buffer>) {
    let from = 0;
    for (let end; (end = chunk.indexOf(NEWLINE, from)) >= 0; from = end + 1) {
      if (++lines > MAX_LINES) throw new InputError(`it has more than ${MAX_LINES} lines`);
      yield JSON.parse(Buffer.concat([...pending, chunk.subarray(from, end)]).toString());
      pending = [];
      lineStart = total + end;
    }
    pending.push(chunk.subarray(from));
    total += chunk.length;
    if (total - lineStart > MAX_LINE_BYTES)
      throw new InputError('it has a line of more than 16 MiB');
    if (total > MAX_UNPACKED_BYTES) throw new InputError(TOO_LONG);
  }
}

/** The last time seen of each kind. */
type Latest = Record<'batch' | 'event' | 'console', GuestTime>;

function checkOrder({ time, events, console }: EventBatch, latest: Latest, cpus: number): void {
  const follows = (kind: keyof Latest, time: GuestTime): boolean => {
    const previous = latest[kind];
    latest[kind] = time;
    return time >= previous;
  };
  const inOrder =
    follows('batch', time) &&
    events.every((event) => follows('event', event.time)) &&
    console.every((piece) => follows('console', piece.time));
  if (!inOrder) throw new InputError('its events are out of order');
  if ([...events, ...console].some(({ cpu }) => cpu >= cpus)) {
    throw new InputError('it names a CPU that the run does not have');
  }
}

async function decode(lines: AsyncGenerator<unknown, void>): Promise<SavedRun> {
  const { value: first } = await lines.next();
  const identity = identitySchema.safeParse(first);
  if (!identity.success) throw new InputError('it is another kind of file');
  if (identity.data.version !== FORMAT_VERSION) {
    throw new InputError(`it has format ${identity.data.version}, which needs a newer Preempt Lab`);
  }
  const { app, info } = headerSchema.parse(first);
  const recording = emptyRecording(info, new Uint8Array());
  const elfPieces: Buffer[] = [];
  const latest = { batch: 0, event: 0, console: 0 };
  const room = { ...ROOM };
  const spend = (what: keyof typeof ROOM, amount: number): void => {
    if ((room[what] -= amount) < 0) throw new InputError(TOO_LONG);
  };

  for await (const text of lines) {
    if (recording.summary) throw new InputError('it goes on after its end');
    const line = lineSchema.parse(text);
    if ('batch' in line) {
      const { batch } = line;
      checkOrder(batch, latest, info.settings.cpus);
      spend('events', batch.events.length);
      for (const piece of batch.console) spend('console', piece.text.length);
      recording.trace.append(batch);
    } else if ('elf' in line) {
      spend('elf', Buffer.byteLength(line.elf, 'base64'));
      elfPieces.push(Buffer.from(line.elf, 'base64'));
    } else if ('inputs' in line) {
      for (const input of line.inputs) spend('input', input.bytes.length);
      recording.inputs = recording.inputs.concat(line.inputs);
    } else {
      recording.summary = line.summary;
    }
  }
  if (!recording.summary) throw new InputError('it is cut short');
  recording.elf = Buffer.concat(elfPieces);
  return { recording, summary: recording.summary, app };
}

function causeOf(error: unknown): string {
  if (error instanceof InputError) return error.message;
  if (errorCode(error) === 'Z_BUF_ERROR') return 'it is cut short';
  return 'it is damaged, or another kind of file';
}

export async function readSavedRun(path: string): Promise<SavedRun> {
  await checkRegularFile(path, 'A saved run', MAX_SAVED_RUN_BYTES);
  const lines = readLines(path);
  try {
    return await decode(lines);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).syscall) throw error;
    throw new InputError(`${basename(path)} cannot be opened as a saved run: ${causeOf(error)}.`);
  } finally {
    await lines.return();
  }
}
