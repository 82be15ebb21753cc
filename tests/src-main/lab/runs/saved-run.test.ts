import fc from 'fast-check';
import { truncateSync, writeFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { beforeAll, expect, test } from 'vitest';
import { planRun } from '../../../../src-main/lab/build/kernel';
import { recordRun } from '../../../../src-main/lab/runs/recording';
import {
  encodeSavedRun,
  MAX_SAVED_RUN_BYTES,
  readSavedRun,
} from '../../../../src-main/lab/runs/saved-run';
import { ThreadPool } from '../../../../src-main/lab/runs/thread-pool';
import { InputError } from '../../../../src-shared/input-error';
import { consoleSvg } from '../../../../src-shared/paint/console-svg';
import { timelineSvg } from '../../../../src-shared/paint/timeline-svg';
import { chromeTrace } from '../../../../src-shared/trace/chrome-trace';
import { buildStage } from '../../../support/kernels';
import { fileWith } from '../../fixtures';

let recording, saved, lines, path;

beforeAll(async () => {
  const info = { title: 'lab', kernelSettings: [], revision: 'abc', compiler: 'clang' };
  const image = { elf: await buildStage('checkpoint1', { workers: 2 }), info, maxSeconds: 60 };
  const pool = new ThreadPool();
  recording = await recordRun(planRun(image, { cpus: 1, seed: 1 }), pool);
  pool.close();
  saved = await encodeSavedRun(recording);
  lines = String(gunzipSync(saved)).trimEnd().split('\n').map(JSON.parse);
  path = fileWith('', 'run.plrun');
});

function read(bytes) {
  writeFileSync(path, bytes);
  return readSavedRun(path);
}

const causeOfRefusing = (bytes) => read(bytes).catch((error) => error.coded.params.cause.code);

const pack = (records) =>
  gzipSync(records.map((record) => `${JSON.stringify(record)}\n`).join(''), { level: 1 });

test('a saved run holds the whole recording', async () => {
  const { recording: reopened, summary } = await read(saved);
  expect(summary.findings).not.toHaveLength(0);
  expect(summary).toEqual(recording.summary);
  expect(reopened.info).toEqual(recording.info);
  expect(Buffer.compare(reopened.elf, recording.elf)).toBe(0);
  expect([...reopened.trace.toBatches()]).toEqual([...recording.trace.toBatches()]);
});

test('a disk is saved with the run, and so is a forced virtio version', async () => {
  const image = Buffer.alloc(2 ** 20 + 512, 'sector');
  const { recording: reopened } = await read(
    await encodeSavedRun({ ...recording, disk: { image, virtio: 2 } }),
  );
  expect(image.equals(reopened.disk.image)).toBe(true);
  expect(reopened.disk.virtio).toBe(2);
  expect((await read(saved)).recording.disk).toBeUndefined();
});

test('user programs are saved with the run, for the debugger', async () => {
  const userPrograms = [
    { name: 'sh', elf: Buffer.alloc(2 ** 20 + 3, 'shell') },
    { name: '程序', elf: Buffer.from('small') },
  ];
  const { recording: reopened } = await read(await encodeSavedRun({ ...recording, userPrograms }));
  expect(reopened.userPrograms.map(({ name }) => name)).toEqual(['sh', '程序']);
  expect(reopened.userPrograms.every(({ elf }, at) => userPrograms[at].elf.equals(elf))).toBe(true);
});

test('a file of version 1 has timing version 1, also after it is saved again', async () => {
  const [header, ...rest] = lines;
  expect(header).toMatchObject({ version: 2, timing: 2 });
  const old = await read(pack([{ ...header, version: 1, timing: undefined }, ...rest]));
  expect(old.recording.info.settings.timing).toBe(1);
  const again = await read(await encodeSavedRun(old.recording));
  expect(again.recording.info).toEqual(old.recording.info);
});

test('each kind of bad file is refused by name', async () => {
  const [header] = lines;
  const batch = (...events) => ({ batch: { time: 9, events, console: [] } });
  const tick = (time, cpu) => ({ type: 'tick', time, cpu, pid: 1 });
  const cases = [
    ['not a run', 'runs.savedDamaged'],
    [pack([{ format: 'other' }]), 'runs.savedOtherKind'],
    [saved.subarray(0, -100), 'runs.savedCutShort'],
    [pack(lines.slice(0, -1)), 'runs.savedCutShort'],
    [pack([{ ...header, version: 3 }]), 'runs.savedNewerFormat'],
    [pack([{ ...header, timing: 3 }]), 'runs.savedNewerTiming'],
    [
      pack([header, ...Array(2).fill({ inputs: [{ time: 0, bytes: Array(6e5).fill(1) }] })]),
      'runs.savedTooLong',
    ],
    [pack([...lines, lines[1]]), 'runs.savedPastEnd'],
    [pack([header, batch(tick(5, 0), tick(4, 0))]), 'runs.savedOutOfOrder'],
    [pack([header, batch(tick(5, 0)), batch(tick(4, 0))]), 'runs.savedOutOfOrder'],
    [pack([header, batch(tick(5, 1))]), 'runs.savedUnknownCpu'],
  ];
  for (const [bytes, cause] of cases) expect(await causeOfRefusing(bytes)).toBe(cause);
});

test('a huge file, or a small one that unpacks to a huge one, is refused unread', async () => {
  const member = gzipSync(Buffer.alloc(2 ** 20, ' '));
  const bomb = Buffer.concat([pack([lines[0]]), ...Array(4096).fill(member)]);
  expect(await causeOfRefusing(bomb)).toBe('runs.savedLongLine');

  truncateSync(path, MAX_SAVED_RUN_BYTES + 1);
  await expect(readSavedRun(path)).rejects.toThrow('256 MiB');
});

/** Whatever the reader lets through must be safe to draw. */
async function expectRefusedOrUsable(bytes) {
  const result = await read(bytes).catch((error) => error);
  if (result instanceof Error) return void expect(result).toBeInstanceOf(InputError);
  const pictures = timelineSvg([result.recording]).svg + consoleSvg(result.recording).svg;
  expect(pictures).not.toMatch(/<script|="NaN/);
  expect(chromeTrace(result.recording).traceEvents).toBeInstanceOf(Array);
}

test('fuzz: damaged bytes', () =>
  fc.assert(
    fc.asyncProperty(fc.nat(), fc.integer({ min: 1, max: 255 }), (at, flip) => {
      const bytes = Buffer.from(saved);
      bytes[at % bytes.length] ^= flip;
      return expectRefusedOrUsable(bytes);
    }),
    { seed: 1, numRuns: 40 },
  ));

test('fuzz: well-formed files with a wrong value', () => {
  const withoutElf = JSON.stringify(lines.filter((line) => !line.elf));
  const value = fc.oneof(
    fc.constantFrom(-1, 0, 1, 7, 2 ** 31, 1e13, '<script>', 'leave', 'dispatch', 'exited'),
    fc.jsonValue({ maxDepth: 1 }),
  );
  return fc.assert(
    fc.asyncProperty(fc.array(fc.nat(), { minLength: 6, maxLength: 6 }), value, (way, wrong) => {
      const records = JSON.parse(withoutElf);
      let parent = records;
      for (const turn of way) {
        const key = Object.keys(parent)[turn % Object.keys(parent).length];
        if (parent[key] instanceof Object) parent = parent[key];
        else {
          parent[key] = wrong;
          break;
        }
      }
      return expectRefusedOrUsable(pack(records));
    }),
    { seed: 1, numRuns: 200 },
  );
});
