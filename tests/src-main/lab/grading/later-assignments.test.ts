import { unzipSync } from 'fflate';
import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { CASES } from '../../../support/cases';
import { replaceIn } from '../../../support/kernels';
import { codesIn, messagesIn } from '../../../support/messages';
import { consoleOf, startLab } from '../../fixtures';
import { checkFolder } from './checking';
import { shellFolder } from './shell-kernel';

const pointsOf = ({ checkpoints }) => checkpoints.map(({ points }) => points);

describe('assignment 2', () => {
  /** `before` is C that may keep test `number` from passing. */
  async function check(before) {
    const run = `if (!starts_with(line, "test_uaccess ")) return;
      int number = line[13] - '0'; ${before} printf("-> checkpoint %d passed\\n", number);`;
    const edit = replaceIn(
      'os/main.c',
      'static volatile int cpus_online',
      'volatile int cpus_online',
    );
    return (await checkFolder(await shellFolder('test_uaccess', run, { edit }))).check;
  }

  test('gives a point for each test that passes on one CPU and on four', async () => {
    const result = await check(`extern volatile int cpus_online;
      if (number == 2) panic("bad address");
      if (number == 3 && cpus_online > 1) return;`);
    expect([result.assignment, pointsOf(result)]).toEqual(['user-memory', [1, 0, 0, 1]]);
    const [, panicked, onFour] = result.checkpoints;
    expect(panicked.reason).toContain('bad address');
    expect(onFour.witness).toMatchObject({ cpus: 4, input: 'test_uaccess 3\n' });
  });

  test('gives no point without the first', async () => {
    const { checkpoints } = await check('if (number == 1) return;');
    expect(checkpoints.map(({ codes }) => codesIn(codes).at(-1))).toEqual([
      'grading.passLineMissing',
      ...Array(3).fill('grading.needsEarlier'),
    ]);
  });
});

describe('assignment 4', () => {
  const printing = (text) => `if (starts_with(line, "schedtest\\n")) printf("${text}\\n");`;
  const PASSES = printing('schedtest: 10-times tests passed');

  test("quotes a test's failed assertion, which its witness shows again", async () => {
    const line = '[PANIC 3][src/schedtest.c:30]: too slow';
    const lab = await startLab({ target: await shellFolder('schedtest', printing(line)) });
    const { assignment, points, checkpoints } = await lab.call('check');
    expect([assignment, points]).toEqual(['scheduling', 0]);
    expect(messagesIn(checkpoints)).toContainEqual({
      code: 'grading.lastOutput',
      params: { line },
    });

    const runId = await lab.start(checkpoints[0].witness);
    const { endTime } = await lab.ended(runId);
    expect(consoleOf(lab.batches(runId))).toContain(line);
    const saved = await lab.call('renderExport', { what: 'run', runId });
    expect(String(gunzipSync(saved.bytes))).toContain(
      JSON.stringify([...Buffer.from('schedtest\n')]),
    );
    expect(endTime).toBeLessThan(60e9);
  });

  test('gives no points on fewer than four CPUs', async () => {
    const { check } = await checkFolder(
      await shellFolder('schedtest', PASSES, CASES['one-cpu-online']),
    );
    expect([check.points, codesIn(check.checkpoints)]).toEqual([0, ['grading.cpusMissing']]);
  });

  test('gives four points, a report and a hand-in, and warns of a changed test', async () => {
    const folder = await shellFolder('schedtest', PASSES);
    const lab = await startLab({ target: folder });
    expect(await lab.call('check')).toMatchObject({ points: 4, warnings: [] });
    expect(await lab.call('writeReport', { overwrite: false })).toMatchObject({
      status: 'written',
    });
    const packed = unzipSync(readFileSync((await lab.call('handin')).path));
    expect(Object.keys(packed)).toEqual(expect.arrayContaining(['report.pdf', 'os/shell.c']));

    appendFileSync(join(folder, 'user/src/schedtest.c'), '// easier\n');
    expect(codesIn((await lab.call('check')).warnings)).toEqual(['grading.testChanged']);
  });
});
