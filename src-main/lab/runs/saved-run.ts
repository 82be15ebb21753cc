// A saved run is gzip over lines of JSON: a header, pieces of the ELF, the disk and the user
// programs, inputs, batches, and the summary last. docs/contributors/formats.md describes it.
import { createReadStream } from 'node:fs';
import { basename } from 'node:path';
import { pipeline, Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { createGunzip, createGzip } from 'node:zlib';
import * as z from 'zod';
import { MAX_DISK_BYTES } from '../../../emulator/devices/disk';
import {
  MAX_CONSOLE_BYTES,
  MAX_ELF_BYTES,
  MAX_EVENTS,
} from '../../../emulator/probe/tracking/limits';
import { InputError } from '../../../src-shared/input-error';
import { message, type Message } from '../../../src-shared/messages/message';
import type { EventBatch, GuestTime } from '../../../src-shared/trace/events';
import type { RunSummary } from '../../../src-shared/trace/run';
import { CURRENT_TIMING, TIMING_VERSIONS } from '../../../src-shared/trace/timing';
import { errorCode } from '../storage';
import { checkRegularFile } from '../build/regular-file';
import { MAX_INPUT_BYTES } from '../common/limits';
import { VERSION } from '../common/version';
import { emptyRecording, type Recording } from './recording';
import { batchSchema, infoSchema, inputSchema, summarySchema } from './run-schemas';

export const SAVED_RUN_EXTENSION = 'plrun';
export const MAX_SAVED_RUN_BYTES = 256 * 2 ** 20;
const MAX_UNPACKED_BYTES = 1.5 * 2 ** 30;
const MAX_LINE_BYTES = 16 * 2 ** 20;
const MAX_LINES = 100_000;
/** A run notices a limit only once it is past it, so its events and console get extra room. */
const ROOM = {
  events: 2 * MAX_EVENTS,
  console: 2 * MAX_CONSOLE_BYTES,
  elf: MAX_ELF_BYTES,
  disk: MAX_DISK_BYTES,
  programs: MAX_DISK_BYTES,
  input: MAX_INPUT_BYTES,
};
const TOO_LONG = message('runs.savedTooLong');

const FORMAT = 'preempt-lab-run';
const FORMAT_VERSION = 2;
const PIECE_BYTES = 2 ** 20;
const NEWLINE = 10;

const identitySchema = z.object({ format: z.literal(FORMAT), version: z.int().min(1) });
const headerSchema = z.object({
  app: z.string().max(100),
  // Files of version 1 have no timing field.
  timing: z.int().default(1),
  virtio: z.literal([1, 2]).optional(),
  info: infoSchema,
});
const lineSchema = z.union([
  z.object({ batch: batchSchema }),
  z.object({ elf: z.base64() }),
  z.object({ program: z.base64(), name: z.string().max(255) }),
  z.object({ disk: z.base64() }),
  z.object({ inputs: z.array(inputSchema) }),
  z.object({ summary: summarySchema }),
]);

export interface SavedRun {
  recording: Recording;
  summary: RunSummary;
}

export function encodeSavedRun(recording: Recording): Promise<Uint8Array> {
  const { info, elf, disk, inputs, userPrograms = [], trace, summary } = recording;
  if (!summary) throw new InputError(message('runs.onlyEndedCanBeSaved'));
  function* lines(): Generator<object> {
    const { timing = CURRENT_TIMING, ...settings } = info.settings;
    const machine = { timing, virtio: disk?.virtio };
    yield {
      format: FORMAT,
      version: FORMAT_VERSION,
      app: VERSION,
      ...machine,
      info: { ...info, settings },
    };
    yield* piecesOf('elf', elf);
    if (disk) yield* piecesOf('disk', disk.image);
    for (const { name, elf } of userPrograms) {
      for (const piece of piecesOf('program', elf)) yield { name, ...piece };
    }
    yield { inputs };
    for (const batch of trace.toBatches()) yield { batch };
    yield { summary };
  }
  const text = Readable.from(lines()).map((line) => `${JSON.stringify(line)}\n`);
  return buffer(pipeline(text, createGzip(), () => {}));
}

function* piecesOf(name: string, bytes: Uint8Array): Generator<object> {
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    yield { [name]: Buffer.from(bytes.subarray(at, at + PIECE_BYTES)).toString('base64') };
  }
}

/** Holds one line at a time, so that a small file which unpacks to a huge one costs no memory. */
async function* readLines(path: string): AsyncGenerator<unknown, void> {
  const chunks = pipeline(createReadStream(path), createGunzip({ chunkSize: 2 ** 18 }), () => {});
  let pending: Buffer[] = [];
  let [total, lineStart, lines] = [0, 0, 0];
  for await (const chunk of chunks as AsyncIterable<Buffer>) {
    let from = 0;
    for (let end; (end = chunk.indexOf(NEWLINE, from)) >= 0; from = end + 1) {
      if (++lines > MAX_LINES)
        throw new InputError(message('runs.savedTooManyLines', { most: MAX_LINES }));
      yield JSON.parse(Buffer.concat([...pending, chunk.subarray(from, end)]).toString());
      pending = [];
      lineStart = total + end;
    }
    pending.push(chunk.subarray(from));
    total += chunk.length;
    if (total - lineStart > MAX_LINE_BYTES) {
      throw new InputError(message('runs.savedLongLine', { mebibytes: MAX_LINE_BYTES / 2 ** 20 }));
    }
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
  if (!inOrder) throw new InputError(message('runs.savedOutOfOrder'));
  if ([...events, ...console].some(({ cpu }) => cpu >= cpus)) {
    throw new InputError(message('runs.savedUnknownCpu'));
  }
}

function readHeader(line: unknown): z.infer<typeof headerSchema> {
  const identity = identitySchema.safeParse(line);
  if (!identity.success) throw new InputError(message('runs.savedOtherKind'));
  const { version } = identity.data;
  if (version > FORMAT_VERSION) throw new InputError(message('runs.savedNewerFormat', { version }));
  const header = headerSchema.parse(line);
  const timing = TIMING_VERSIONS.find((known) => known === header.timing);
  if (!timing) throw new InputError(message('runs.savedNewerTiming', { version: header.timing }));
  if (timing !== CURRENT_TIMING) header.info.settings.timing = timing;
  return header;
}

async function decode(lines: AsyncGenerator<unknown, void>): Promise<SavedRun> {
  const { info, virtio } = readHeader((await lines.next()).value);
  const recording = emptyRecording(info, new Uint8Array());
  const elfPieces: Buffer[] = [];
  const diskPieces: Buffer[] = [];
  const programPieces = new Map<string, Buffer[]>();
  const latest = { batch: 0, event: 0, console: 0 };
  const room = { ...ROOM };
  const spend = (what: keyof typeof ROOM, amount: number): void => {
    if ((room[what] -= amount) < 0) throw new InputError(TOO_LONG);
  };

  for await (const text of lines) {
    if (recording.summary) throw new InputError(message('runs.savedPastEnd'));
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
    } else if ('disk' in line) {
      spend('disk', Buffer.byteLength(line.disk, 'base64'));
      diskPieces.push(Buffer.from(line.disk, 'base64'));
    } else if ('program' in line) {
      spend('programs', Buffer.byteLength(line.program, 'base64'));
      if (!programPieces.has(line.name)) programPieces.set(line.name, []);
      programPieces.get(line.name)!.push(Buffer.from(line.program, 'base64'));
    } else if ('inputs' in line) {
      for (const input of line.inputs) spend('input', input.bytes.length);
      recording.inputs = recording.inputs.concat(line.inputs);
    } else {
      recording.summary = line.summary;
    }
  }
  if (!recording.summary) throw new InputError(message('runs.savedCutShort'));
  recording.elf = Buffer.concat(elfPieces);
  if (diskPieces.length > 0) recording.disk = { image: Buffer.concat(diskPieces), virtio };
  recording.userPrograms = [...programPieces].map(([name, pieces]) => ({
    name,
    elf: Buffer.concat(pieces),
  }));
  return { recording, summary: recording.summary };
}

function causeOf(error: unknown): Message {
  if (error instanceof InputError) return error.coded;
  return message(errorCode(error) === 'Z_BUF_ERROR' ? 'runs.savedCutShort' : 'runs.savedDamaged');
}

export async function readSavedRun(path: string): Promise<SavedRun> {
  await checkRegularFile(path, MAX_SAVED_RUN_BYTES);
  const lines = readLines(path);
  try {
    return await decode(lines);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).syscall) throw error;
    throw new InputError(
      message('runs.cannotOpenSaved', { name: basename(path), cause: causeOf(error) }),
    );
  } finally {
    await lines.return();
  }
}
