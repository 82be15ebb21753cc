import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { RunHistory } from '../../../../src-main/lab/progress/run-history';
import { temporaryFolder } from '../../../support/app';
import { emulate } from '../../../support/emulate';
import { buildStage } from '../../../support/kernels';

const ROOMY = { runs: 30, bytesInAll: 2 ** 30, bytesEach: 2 ** 30 };
let sample;

beforeAll(async () => {
  sample = await emulate(await buildStage('starter', { workers: 1 }));
});

function open(limits = {}, folder = temporaryFolder()) {
  const notices = [];
  const history = new RunHistory(folder, (notice) => notices.push(notice), { ...ROOMY, ...limits });
  const keep = (revision, { cpus = 1, outcome = 'finished', inputs = [] } = {}) =>
    history.keep(
      {
        trace: sample.trace,
        info: { ...sample.info, revision },
        summary: { ...sample.summary, outcome },
        elf: new Uint8Array(8),
        inputs,
      },
      { cpus, seed: 1, preset: 'as-written' },
    );
  const revisions = async () => (await history.list()).map(({ info }) => info.revision);
  return { folder, history, notices, keep, revisions };
}

test('a kept run is read back whole by a later launch', async () => {
  const { folder, keep } = open();
  const id = await keep('a');
  const { recording, summary } = await open({}, folder).history.read(id);
  expect(summary).toEqual(sample.summary);
  expect(recording.trace.console.text()).toBe(sample.trace.console.text());
  expect(JSON.parse(readFileSync(join(folder, 'runs.json'), 'utf8')).version).toBe(1);
});

test('the oldest runs are dropped with their files, but not the first on each number of CPUs', async () => {
  const { folder, keep, revisions } = open({ runs: 4 });
  await keep('stopped', { outcome: 'stopped' });
  await keep('starter');
  await keep('starter smp', { cpus: 4 });
  for (const revision of ['b', 'c', 'd']) await keep(revision);
  expect(await revisions()).toEqual(['starter', 'starter smp', 'c', 'd']);
  expect(readdirSync(join(folder, 'runs'))).toHaveLength(4);
});

test('the history is bounded in bytes too', async () => {
  const tight = open({ bytesInAll: 1 });
  for (const revision of ['starter', 'b', 'c']) await tight.keep(revision);
  expect(await tight.revisions()).toEqual(['starter', 'c']);
  expect(await open({ bytesEach: 1 }).keep('huge')).toBeNull();
});

test('the same run again moves to the end, unless something was typed', async () => {
  const { history, keep, revisions } = open();
  const id = await keep('starter');
  await keep('b');
  expect(await keep('starter')).toBe(id);
  expect(await revisions()).toEqual(['b', 'starter']);
  expect((await history.list())[1].isFirst).toBe(true);
  await history.read(id);
  await keep('b', { inputs: [{ time: 1, bytes: [13] }] });
  expect(await revisions()).toEqual(['b', 'starter', 'b']);
});

test('a list that names a path as an id is set aside, and the history goes on', async () => {
  const { folder, history, notices, keep, revisions } = open();
  await keep('a');
  const [run] = await history.list();
  const runs = [{ ...run, id: '../../elsewhere' }];
  writeFileSync(join(folder, 'runs.json'), JSON.stringify({ version: 1, runs }));
  await keep('b');
  expect(await revisions()).toEqual(['b']);
  expect(notices).toHaveLength(1);
});
