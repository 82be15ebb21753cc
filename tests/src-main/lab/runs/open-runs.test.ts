import { Worker } from 'node:worker_threads';
import { expect, test } from 'vitest';
import { WORKER_SCRIPT } from '../../../../src-main/lab/common/resources';
import { ThreadPool } from '../../../../src-main/lab/runs/thread-pool';
import { consoleOf, CRUNCHER, fileWith, SHOUTER, startLab, tinyElf } from '../../fixtures';

const eventsOf = (batches) => batches.flatMap((batch) => batch.events);
const firstDispatch = (lab, runId) =>
  lab.until(() => eventsOf(lab.batches(runId)).find(({ type }) => type === 'dispatch'));

test('the example runs with no set-up, and pace and pause do not change the run', async () => {
  const lab = await startLab();
  const fast = await lab.start({ cpus: 4 });
  const summary = await lab.ended(fast);
  expect(summary).toMatchObject({ outcome: 'finished', passed: true, roundRobin: { holds: true } });
  expect(consoleOf(lab.batches(fast))).toContain('count 80000');

  const runId = await lab.start({ cpus: 4, pace: 0.01 });
  const { time } = await firstDispatch(lab, runId);
  await lab.call('setPace', { runId, pace: 0 });
  const whilePaused = await lab.call('inspect', { runId, time });
  const count = lab.batches(runId).length;
  // Replaying a whole run takes as long as many batches would.
  await lab.call('inspect', { runId: fast, time: summary.endTime });
  expect(lab.batches(runId).length).toBeLessThanOrEqual(count + 1);
  expect(lab.batches(runId).at(-1).time).toBeLessThan(summary.endTime / 2);

  await lab.call('setPace', { runId, pace: 50 });
  expect(await lab.ended(runId)).toEqual(summary);
  expect(eventsOf(lab.batches(runId))).toEqual(eventsOf(lab.batches(fast)));
  expect(consoleOf(lab.batches(runId))).toBe(consoleOf(lab.batches(fast)));
  expect(await lab.call('inspect', { runId: fast, time })).toEqual(whilePaused);
});

test('a run waits for a window that has fallen behind, and still stops at once', async () => {
  const lab = await startLab({ target: await tinyElf(CRUNCHER), acknowledge: false });
  const runId = await lab.start();
  await lab.until(() => lab.batches(runId).length >= 4);
  // This replay does more work than a fifth batch would need.
  await lab.call('inspect', { runId, time: 2 * lab.batches(runId).at(-1).time });
  expect(lab.batches(runId)).toHaveLength(4);
  await lab.call('acknowledgeBatch', { runId });
  await lab.until(() => lab.batches(runId).length === 5);

  await lab.call('stopRun', { runId });
  expect(lab.told('runEnded', runId)).toMatchObject([{ summary: { outcome: 'stopped' } }]);
});

test('a new run ends the one in progress, and a closed run is forgotten', async () => {
  const lab = await startLab({ target: await tinyElf(CRUNCHER) });
  const first = await lab.start();
  const second = await lab.start();
  expect(lab.told('runEnded')).toMatchObject([{ runId: first, summary: { outcome: 'stopped' } }]);

  await lab.call('closeRun', { runId: second });
  await expect(lab.call('inspect', { runId: second, time: 0 })).rejects.toThrow('no longer open');
  await lab.call('acknowledgeBatch', { runId: second });
});

test('typed input is saved with the run, which reopens and replays without its ELF', async () => {
  const lab = await startLab({ target: await tinyElf(SHOUTER) });
  const runId = await lab.start();
  await lab.until(() => consoleOf(lab.batches(runId)) === '>');
  await expect(lab.call('renderExport', { what: 'run', runId })).rejects.toThrow('Stop it first');
  await lab.call('sendInput', { runId, text: 'he' });
  await lab.until(() => consoleOf(lab.batches(runId)) === '>HE');
  await lab.call('sendInput', { runId, text: 'y.' });
  const summary = await lab.ended(runId);
  expect(summary.outcome).toBe('shutdown');
  await expect(lab.call('sendInput', { runId, text: 'x' })).rejects.toThrow('has ended');

  const time = summary.endTime - 20;
  const inspection = await lab.call('inspect', { runId, time });
  expect(inspection.cpus[0].registers.some(({ value }) => Number(value) === 0x2e)).toBe(true);
  const { name, bytes } = await lab.call('renderExport', { what: 'run', runId });
  expect(name).toBe('kernel-1cpu-seed1-run.plrun');

  const elsewhere = await startLab();
  const saved = await elsewhere.call('openSavedRun', { path: fileWith(bytes, name) });
  expect(await elsewhere.ended(saved.runId)).toEqual(summary);
  expect(consoleOf(elsewhere.batches(saved.runId))).toBe('>HEY');
  expect(await elsewhere.call('inspect', { ...saved, time })).toEqual(inspection);
});

test('every export is a file of its kind, and a saved run draws the same picture', async () => {
  const lab = await startLab();
  const runId = await lab.start({ cpus: 4 });
  await lab.ended(runId);
  const render = async (request) => Buffer.from((await lab.call('renderExport', request)).bytes);
  const timeline = (id, format, scale = 1) =>
    render({ what: 'timeline', runIds: [id], figure: {}, format, scale });

  const widthOf = (png) => png.readUInt32BE(16);
  expect(widthOf(await timeline(runId, 'png', 2))).toBe(2 * widthOf(await timeline(runId, 'png')));
  const text = String(await render({ what: 'console', runId, format: 'txt', scale: 1 }));
  expect(text).toContain('init ends!');
  expect(text).not.toContain('\x1b');
  const { traceEvents } = JSON.parse(await render({ what: 'trace', runId }));
  expect(traceEvents.some((event) => event.ph === 'X' && event.tid === 3)).toBe(true);

  const path = fileWith(await render({ what: 'run', runId }));
  const saved = await lab.call('openSavedRun', { path });
  expect(String(await timeline(saved.runId, 'svg'))).toBe(String(await timeline(runId, 'svg')));
});

test('a dead worker is reported, and the next run works', async () => {
  const workers = [];
  let killsNewWorkers = false;
  const pool = new ThreadPool(() => {
    const worker = new Worker(WORKER_SCRIPT);
    workers.push(worker);
    if (killsNewWorkers) worker.once('online', () => worker.terminate());
    return worker;
  });
  const killAll = () => Promise.all(workers.map((worker) => worker.terminate()));
  const lab = await startLab({ target: await tinyElf(CRUNCHER), pool });

  const runId = await lab.start();
  await killAll();
  const { message } = await lab.until(() => lab.told('runFailed', runId)[0]);
  expect(message).toContain('worker thread died');

  await killAll();
  killsNewWorkers = true;
  await expect(lab.call('stress', { seed: 1, runs: 2 })).rejects.toThrow('thread died');
  killsNewWorkers = false;
  await killAll();

  await lab.call('openTarget', { path: null });
  expect(await lab.ended(await lab.start())).toMatchObject({ passed: true });
});

test('a worker that does not answer Stop is ended', async () => {
  const stuck = `const { parentPort } = require('node:worker_threads');
    parentPort.once('message', () => parentPort.on('message', () => {}).postMessage({ result: 0 }));`;
  const pool = new ThreadPool(() => new Worker(stuck, { eval: true }));
  const lab = await startLab({ target: await tinyElf(CRUNCHER), pool });
  const runId = await lab.start();
  await lab.call('stopRun', { runId });
  expect(lab.told('runFailed', runId)[0].message).toContain('did not answer Stop');
});
