import iconv from 'iconv-lite';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { readFolderKernel } from '../../../../src-main/lab/build/folder-kernel';
import { check as checkKernel } from '../../../../src-main/lab/grading/check';
import { ThreadPool } from '../../../../src-main/lab/runs/thread-pool';
import { decodeSource } from '../../../../src-main/lab/build/sources';
import { BUILD_CACHE, inTurn, MISTAKES, replaceIn, RIGHT_ANSWERS } from '../../../support/kernels';
import { GCC, testWith } from '../../../support/tools';
import { kernelFolder, startLab } from '../../fixtures';

vi.stubEnv('PREEMPT_LAB_CACHE', BUILD_CACHE);
const pool = new ThreadPool();
afterAll(() => pool.close());

async function check(stage, { compiler = 'clang', ...options } = {}) {
  const kernel = await readFolderKernel(await kernelFolder(stage, options));
  return (await checkKernel(kernel, pool, { compiler })).check;
}

describe.each([
  ['clang', test],
  ['gcc', testWith(GCC)],
])('with %s', (compiler, test) => {
  const stages = { starter: 0, checkpoint1: 2, checkpoint2: 3, solution: 4 };
  for (const [stage, expected] of Object.entries(stages)) {
    test(`${stage} gets ${expected} points`, async () => {
      const { points, build } = await check(stage, { compiler });
      expect({ points, compiler: build.compiler }).toEqual({ points: expected, compiler });
    });
  }
});

test.each(Object.keys(RIGHT_ANSWERS))('right answer: %s', async (name) => {
  expect((await check('solution', { edit: RIGHT_ANSWERS[name] })).points).toBe(4);
});

test.each([
  ['inkernel_trap not cleared', 0],
  ['timer not re-armed', 0],
  ['SPP forced to 1 in exit', 3],
])('mistake: %s gets %i points', async (name, expected) => {
  expect((await check('solution', { edit: MISTAKES[name].edit })).points).toBe(expected);
});

test('the app keeps the last check, whose witness replays the failure that it tells of', async () => {
  const lab = await startLab({ target: await kernelFolder('checkpoint1') });
  const { checkpoints } = await lab.call('check');
  expect(lab.told('checkpointJudged')).toEqual(checkpoints);
  expect((await lab.call('getState')).target.lastCheck.checkpoints).toEqual(checkpoints);

  const { reason, witness } = checkpoints[1];
  const summary = await lab.ended(await lab.start(witness));
  expect(summary.outcome).toBe('panic');
  expect(reason).toContain(summary.findings.find(({ kind }) => kind === 'stale-sstatus').message);
  expect(checkpoints[2]).toMatchObject({ reason: 'Checkpoint 2 must pass first.', witness: null });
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
