import iconv from 'iconv-lite';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { decodeSource } from '../../../../src-main/lab/build/sources';
import { inTurn, replaceIn } from '../../../support/kernels';
import { codesIn } from '../../../support/messages';
import { kernelFolder, startLab } from '../../fixtures';
import { checkFolder, checkStage as check } from './checking';

test('the app keeps the last check, whose witness replays the failure that it tells of', async () => {
  const lab = await startLab({ target: await kernelFolder('checkpoint1') });
  const { checkpoints } = await lab.call('check');
  expect(lab.told('checkpointJudged')).toEqual(checkpoints);
  expect((await lab.call('getState')).target.lastCheck.checkpoints).toEqual(checkpoints);

  const { codes, spoiler, witness } = checkpoints[1];
  const summary = await lab.ended(await lab.start(witness));
  expect(summary.outcome).toBe('panic');
  const stale = summary.findings.find(({ kind }) => kind === 'stale-sstatus');
  expect(codes.reason.params.cause).toEqual(stale.codes.message);
  expect(spoiler.kind).toBe('stale-sstatus');
  expect(codesIn(spoiler)).not.toContain(stale.codes.message.code);
  expect(checkpoints[2]).toMatchObject({
    codes: { reason: { code: 'grading.needsEarlier' } },
    witness: null,
  });
});

test('a check in the background gives way to a run, and is not repeated for the same sources', async () => {
  const lab = await startLab({ target: await kernelFolder('checkpoint1') });
  const overtaken = lab.call('checkInBackground');
  await lab.ended(await lab.start({}));
  expect(await overtaken).toBeNull();
  expect((await lab.call('getState')).target.lastCheck).toBeNull();

  const result = await lab.call('checkInBackground');
  expect(result.points).toBe(2);
  expect(await lab.call('checkInBackground')).toBe(result);
  expect(lab.told('checkpointJudged')).toEqual([]);
});

test('the number of threads changes nothing', async () => {
  const folder = await kernelFolder('checkpoint2');
  const [alone, shared] = [
    await checkFolder(folder, { jobs: 1 }),
    await checkFolder(folder, { jobs: 4 }),
  ];
  expect(alone.check.points).toBe(3);
  expect([shared.check.checkpoints, shared.stress]).toEqual([
    alone.check.checkpoints,
    alone.stress,
  ]);
});

test('a folder of no assignment is refused', async () => {
  const folder = fileURLToPath(new URL('../../../guests/bare', import.meta.url));
  await expect(checkFolder(folder)).rejects.toMatchObject({
    coded: { code: 'grading.noAssignment' },
  });
});

test('values left in the files, odd spelling, encodings and folder names change nothing', async () => {
  const resave = (path, encoding, lineEnd, addBOM) => (sources) => {
    const text = `${decodeSource(sources.get(path)).text}// 抢占\n`.replaceAll('\n', lineEnd);
    return new Map(sources).set(path, iconv.encode(text, encoding, { addBOM }));
  };
  const edit = inTurn(
    replaceIn(
      'os/timer.h',
      '#define TICKS_PER_SEC (4)',
      '#  define\tTICKS_PER_SEC ((400)) // was 4',
    ),
    replaceIn('os/nommu_init.c', '#define NTHREAD 8', '#define NTHREAD   (15) /* 8 */'),
    resave('os/timer.h', 'utf-16le', '\r\n', true),
    resave('os/nommu_init.c', 'gbk', '\r\n'),
    resave('os/sched.c', 'utf-8', '\n', true),
    resave('os/trap.c', 'utf-16be', '\n', true),
  );
  const clean = await check('checkpoint2');
  const odd = await check('checkpoint2', { edit, name: '操作系统 lab 1' });
  expect(odd.checkpoints).toEqual(clean.checkpoints);
});

test('a build error gives no points, and says where it is', async () => {
  const edit = replaceIn('os/trap.c', 'set_next_timer();', 'set_next_timer()');
  const { points, checkpoints, build } = await check('solution', { edit });
  expect({ points, judged: checkpoints.length }).toEqual({ points: 0, judged: 3 });
  expect(build.diagnostics[0]).toMatchObject({ severity: 'error', file: 'os/trap.c' });
});
