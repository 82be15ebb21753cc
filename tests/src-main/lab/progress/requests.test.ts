import { expect, test } from 'vitest';
import { NO_PROGRESS } from '../../../../src-shared/api/progress-api';
import { kernelFolder, startLab } from '../../fixtures';

test('progress outlasts a launch, and a late change never reaches the next workspace', async () => {
  const [one, other] = [await kernelFolder('starter'), await kernelFolder('starter')];
  const { call, home } = await startLab({ target: one });
  await call('updateProgress', { workspace: one, changes: { hints: { 1: 2 } } });
  await call('updateProgress', { workspace: one, changes: { faults: { 'null-proc': 'where' } } });
  await call('openTarget', { path: other });
  await call('updateProgress', { workspace: one, changes: { hints: { 1: 3 } } });
  expect(await call('getProgress')).toEqual({ progress: NO_PROGRESS, runs: [] });

  const later = await startLab({ target: one, home });
  expect((await later.call('getProgress')).progress).toEqual({
    ...NO_PROGRESS,
    hints: { 1: 2 },
    faults: { 'null-proc': 'where' },
  });
});

test('the written settings are the values in the files', async () => {
  const { call } = await startLab({ target: await kernelFolder('starter', { preset: 'stress' }) });
  expect(await call('getWrittenSettings')).toEqual({
    NTHREAD: 15,
    TICKS_PER_SEC: 400,
    SLEEP_TIME: 50,
  });
});
