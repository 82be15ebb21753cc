// A saved run is gzip over lines of JSON: a header, pieces of the ELF, inputs, batches, and the
// summary last. docs/formats.md describes it.
import { createReadStream } from 'node:fs';
import { basename } from 'node:path';
import { pipeline, Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { createGunzip, createGzip } from 'node:zlib';
import * as z from 'zod';
import { MAX_ELF_BYTES } from '../../../emulator/image/elf';
import { InputError } from '../../../src-shared/input-error';
import type { EventBatch, GuestTime } from '../../../src-shared/trace/events';
import type { RunSummary } from '../../../src-shared/trace/run';
import { errorCode } from '../files';
import { checkRegularFile } from '../kernel';
import { MAX_INPUT_BYTES } from '../limits';
import { VERSION } from '../version';
import { emptyRecording, type Recording } from './recording';
import { batchSchema, infoSchema, inputSchema, summarySchema } from './run-schemas';

export const SAVED_RUN_EXTENSION = 'plrun';
export const MAX_SAVED_RUN_BYTES = 256 * 2 ** 20;
const MAX_UNPACKED_BYTES = 2 ** 30;
const MAX_LINE_BYTES = 16 * 2 ** 20;

const FORMAT = 'preempt-lab-run';
const FORMAT_VERSION = 1;
const ELF_PIECE_BYTES = 2 ** 20;
const NEWLINE = 10;

const identitySchema = z.object({ format: z.literal(FORMAT), version: z.int() });
const headerSchema = z.object({ app: z.string().max(100), info: infoSchema });
const lineSchema = z.union([
  z.object({ batch: batchSchema }),
  z.object({ elf: z.base64() }),
  z.object({ input: inputSchema }),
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
    for (const input of inputs) yield { input };
    for (const batch of trace.toBatches()) yield { batch };
    yield { summary };
  }
  const text = Readable.from(lines()).map((line) => `${JSON.stringify(line)}\n`);
  return buffer(pipeline(text, createGzip(), () => {}));
}

/** Holds one line at a time, so that a small file which unpacks to a huge one costs no memory. */
async function* readLines(path: string): AsyncGenerator<unknown, void> {
  const chunks = pipeline(createReadStream(path), createGunzip({ chunkSize: 2 ** 18 }), () => {});
  let pending = Buffer.alloc(0);
  let total = 0;
  for await (const chunk of chunks as AsyncIterable<Buffer>) {
    total += chunk.length;
    if (total > MAX_UNPACKED_BYTES) throw new InputError('it unpacks to more than 1 GiB');
    pending = Buffer.concat([pending, chunk]);
    for (let end; (end = pending.indexOf(NEWLINE)) >= 0; pending = pending.subarray(end + 1)) {
      yield JSON.parse(pending.toString('utf8', 0, end));
    }
    if (pending.length > MAX_LINE_BYTES) throw new InputError('it has a line of more than 16 MiB');
  }
}

/** The last time seen of each kind. */
type Latest = Record<'batch' | 'event' | 'console', GuestTime>;

function checkOrder({ time, events, console }: EventBatch, latest: Latest, cpus: number): void {
  const follows = (kind: keyof Latest, time: GuestTime): boolean =>
    latest[kind] <= (latest[kind] = time);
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
  let [elfBytes, inputBytes] = [0, 0];

  for await (const text of lines) {
    if (recording.summary) throw new InputError('it goes on after its end');
    const line = lineSchema.parse(text);
    if ('batch' in line) {
      checkOrder(line.batch, latest, info.settings.cpus);
      recording.trace.append(line.batch);
    } else if ('elf' in line) {
      elfBytes += Buffer.byteLength(line.elf, 'base64');
      if (elfBytes > MAX_ELF_BYTES) throw new InputError('its ELF file is too large');
      elfPieces.push(Buffer.from(line.elf, 'base64'));
    } else if ('input' in line) {
      inputBytes += line.input.bytes.length;
      if (inputBytes > MAX_INPUT_BYTES) throw new InputError('it holds too much console input');
      recording.inputs.push(line.input);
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
