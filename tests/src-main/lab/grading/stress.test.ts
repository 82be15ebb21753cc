import { expect, test } from 'vitest';
import { CASES } from '../../../support/cases';
import { inTurn, replaceIn } from '../../../support/kernels';
import { kernelElf, kernelFolder, startLab, tinyElf } from '../../fixtures';

test('stress fails checkpoint 2, and a seed replayed alone is the same run', async () => {
  const lab = await startLab({ target: await kernelFolder('checkpoint2') });
  const { passed, runs } = await lab.call('stress', { seed: 1, runs: 25 });
  expect(passed).toBe(false);
  expect(runs.filter((run) => !run.passed).length).toBeGreaterThanOrEqual(24);
  expect(lab.told('stressRunEnded')).toEqual(runs);

  const last = runs.at(-1);
  const runId = await lab.start({ preset: 'stress', cpus: 4, seed: last.seed });
  expect(await lab.ended(runId)).toMatchObject(last);

  const untilFailure = await lab.call('stress', { seed: 1, runs: null });
  expect(untilFailure.runs).toEqual(runs.slice(0, runs.findIndex((run) => !run.passed) + 1));
});

test('cancel ends a stress test or a check, which return what they have', async () => {
  const lab = await startLab();
  const stress = lab.call('stress', { seed: 7, runs: null });
  await lab.until(() => lab.told('stressRunEnded').length >= 2);
  await lab.call('cancel');
  expect(await stress).toMatchObject({ cancelled: true, runs: lab.told('stressRunEnded') });

  const check = lab.call('check');
  await lab.until(() => lab.told('checkpointJudged').length === 2);
  await lab.call('cancel');
  expect((await check).checkpoints).toHaveLength(2);
  expect((await lab.call('getState')).target.lastCheck).toBeNull();
});

test('stress passes only what checkpoint 3 would, from a folder or from its ELF', async () => {
  const options = { edit: CASES['cpu0-only'].edit, preset: 'stress' };
  for (const target of [
    await kernelFolder('solution', options),
    await kernelElf('solution', options),
  ]) {
    const { passed, runs } = await (
      await startLab({ target })
    ).call('stress', { seed: 1, runs: 1 });
    expect({ passed, ...runs[0] }).toMatchObject({
      passed: false,
      outcome: 'finished',
      unproven: true,
    });
  }
});

test('any other program passes stress by ending well', async () => {
  const lab = await startLab({ target: await tinyElf("put('a');") });
  expect(await lab.call('stress', { seed: 1, runs: 2 })).toMatchObject({ passed: true });
});

test('a setting that cannot be applied is named', async () => {
  const edit = inTurn(replaceIn('os/nommu_init.c', '#define NTHREAD 8', 'enum { NTHREAD = 8 };'));
  const lab = await startLab({ target: await kernelFolder('solution', { edit }) });
  await expect(lab.call('stress', { seed: 1, runs: 1 })).rejects.toThrow('Cannot set NTHREAD');
});
