import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { ENGLISH, loadWords } from '../../../../src-shared/messages/words';
import { testWith } from '../../../support/tools';
import { SAVED_FORMS } from '../build/sources/saved-forms';
import { newStudent, stageRecord, textOf } from './student';

const test = testWith('pdftotext');

const textNow = async (report) => textOf((await report.preview()).bytes);

/** A student who was checked at each of these stages. */
async function studentAfter(...stages) {
  const student = await newStudent();
  const revisions = [];
  for (const stage of stages) {
    const outcome = await student.reach(stage);
    await student.report.keepEvidence(outcome);
    revisions.push(outcome.check.revision);
  }
  return { ...student, revisions };
}

/** The text of each checkpoint's section. */
const sectionsOf = (text) => text.split(/Checkpoint \d: |Stress runs/).slice(1, 4);

test('a report with full marks holds all that the handout asks for, and reads as success', async () => {
  const { report, revisions } = await studentAfter('checkpoint1', 'checkpoint2', 'solution');
  await report.update({ name: 'Ada Lovelace', studentId: '12310001', hours: 3.5 });
  await report.editCheckpoint(2, { note: 'I saved `sstatus`.' });
  await report.pin([await stageRecord('solution')], {}, 'After the change');

  const { bytes, earlyRuns } = await report.preview();
  const text = textOf(bytes);
  for (const expected of [
    'Assignment 1: Preemption Name Ada Lovelace Student ID 12310001 Total time spent 3.5 hours Points 4 of 4',
    'Take turns Passed 2 of 2',
    '901 Passed It ended.',
    '+ mycpu()->inkernel_trap = 0;',
    'Figure 7. After the change',
  ]) {
    expect(text).toContain(expected);
  }
  expect(text).not.toMatch(/Failed|Panicked|with a fault|Lost update|Difficulties|Approach/);
  expect(String(spawnSync('pdftotext', ['-', '-'], { input: bytes }).stderr)).toBe('');

  const [first, second] = sectionsOf(text);
  expect(first).toMatch(/Reason 1 about checkpoint1.*Expected panic.*not from supervisor mode/);
  expect(first).toContain(`earlier code (revision ${revisions[0]}`);
  expect(second).toMatch(/Reason 2 about solution\. Note I saved `sstatus`\..*init ends!/);
  expect(second).toContain(`the current code (revision ${revisions[2]}), seed 73`);
  expect(new Set(second.match(/(?<=thread )\d(?=: count)/g)).size).toBeGreaterThanOrEqual(4);
  expect(earlyRuns).toMatchObject([
    { checkpoint: 1, used: true },
    { checkpoint: 2, used: false },
  ]);
});

test('the student can choose the other run, and its sentence goes with it', async () => {
  const { report } = await studentAfter('checkpoint1', 'checkpoint2', 'solution');
  await report.editCheckpoint(1, { run: 'current' });
  await report.editCheckpoint(2, { run: 'early' });
  const [first, second] = sectionsOf(await textNow(report));
  expect(first).toMatch(/Reason 1 about solution.*the current code/);
  expect(second).toMatch(/Reason 2 about checkpoint2.*Finished.*earlier code/);
  expect(second).not.toMatch(/with a fault|wrong address/);
});

test('a checkpoint that fails is shown as failed, without its cause, even if it once passed', async () => {
  const { report } = await studentAfter('solution', 'checkpoint2');
  const text = await textNow(report);
  expect(text).toContain('Total time spent not recorded Points 3 of 4');
  expect(text).toContain('Survive stress Failed 0 of 1');
  expect(sectionsOf(text)[2]).toMatch(/Failed.*the current code.*passed at an earlier revision/);
  expect(text).toContain('902 Failed It resumed elsewhere.');
  expect(text).not.toContain('The cause.');
});

test('a later assignment has its own title and checkpoints, and no stress runs', async () => {
  const { report, reach } = await newStudent('user-memory');
  await reach('solution');
  const text = await textNow(report);
  expect(text).toMatch(/^ ?Assignment 2: User memory access.*4 Pass test_uaccess 4 Failed 0 of 1/);
  expect(text).not.toContain('Stress runs');
});

test('a Chinese report has none of our English, in its early figures either', async () => {
  const { report } = await studentAfter('checkpoint1', 'solution');
  await report.update({ approach: '线程（或进程）被抢占了，“然后”恢复。'.repeat(60) });
  const { bytes } = await report.preview('zh');
  const text = textOf(bytes);
  const { report: chinese } = (await loadWords('zh')).text;
  expect(text).toContain(chinese.expectedPanic);
  const english = [ENGLISH.text.report, ENGLISH.text.figures]
    .flatMap(Object.values)
    .filter((entry) => typeof entry === 'string' && entry.includes(' '));
  expect(english.filter((entry) => text.includes(entry))).toEqual([]);

  const lines = String(
    spawnSync('pdftotext', ['-layout', '-', '-'], { input: bytes }).stdout,
  ).split('\n');
  expect(lines.filter((line) => line.includes('恢复')).length).toBeGreaterThan(15);
  expect(lines.filter((line) => /^\s*[，。）”]|[（“]\s*$/.test(line))).toEqual([]);
});

test('Chinese, emoji and markup in names, notes, captions and figures stay text', async () => {
  const { report } = await newStudent();
  const odd = '<b>`x` & (y) \\z -> != fi</b>';
  await report.update({
    name: '张伟',
    difficulties: `时钟中断很难。\r\n${odd}\0`,
    approach: '🙂 ok',
  });
  await report.pin([await stageRecord('starter')], { title: `轮转调度 ${odd}` }, '第一次运行');
  const text = await textNow(report);
  for (const expected of [
    'Name 张伟',
    '作业 1',
    `时钟中断很难。 ${odd}`,
    `轮转调度 ${odd}`,
    '第一次运行',
    '🙂 ok',
  ]) {
    expect(text).toContain(expected);
  }
});

test('long notes wrap within the margins, and lose nothing', async () => {
  const { report } = await newStudent();
  const notes = `${'调度器，'.repeat(900)}\n${'w'.repeat(500)} ${'wrap '.repeat(900)}`;
  await report.update({ approach: notes });
  const withinMargins = ['-x', '46', '-y', '46', '-W', '504', '-H', '744'];
  const text = textOf((await report.preview()).bytes, ...withinMargins);
  expect(text.replaceAll(' ', '')).toContain(notes.replace(/\s/g, ''));
});

test('the diff shows new and removed files, and ignores a new encoding', async () => {
  const { report, folder } = await newStudent();
  const file = (name) => join(folder, 'os', name);
  writeFileSync(file('sched.c'), SAVED_FORMS['UTF-16LE'](readFileSync(file('sched.c'), 'utf8')));
  writeFileSync(file('mine.h'), SAVED_FORMS.GBK('// 保存寄存器\n'));
  writeFileSync(file('table.h'), '1,\n'.repeat(3000));
  rmSync(file('string.c'));
  const text = await textNow(report);
  expect(text).toContain('3 files changed');
  expect(text).toContain('os/mine.h file added +1 −0 1 + // 保存寄存器');
  expect(text).toContain('os/string.c file removed');
  expect(text).toContain('os/table.h file added not compared');
});
