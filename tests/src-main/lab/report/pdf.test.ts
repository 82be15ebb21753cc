import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { testWith } from '../../../support/tools';
import { SAVED_FORMS } from '../build/sources/saved-forms';
import { newStudent, stageRecord, textOf } from './student';

const test = testWith('pdftotext');

const textNow = async (report) => textOf((await report.preview()).bytes);

test('a finished report holds all that the handout asks for, and each first pass', async () => {
  const { report, reach } = await newStudent();
  const first = await reach('checkpoint1');
  await report.keepEvidence(first);
  const last = await reach('solution');
  await report.update({ name: 'Ada Lovelace', studentId: '12310001', hours: 3.5 });
  await report.pin([await stageRecord('starter')], {}, 'Before the change');

  const { bytes } = await report.preview();
  const text = textOf(bytes);
  for (const expected of [
    'Name Ada Lovelace Student ID 12310001 Total time spent 3.5 hours Points 4 of 4',
    'Workers take turns on one CPU Passed 2 of 2',
    'Passed Reason 1 about sepc.',
    'The fault that this run still shows belongs to a later checkpoint.',
    'kerneltrap: not from supervisor mode',
    `Console when checkpoint 1 first passed: revision ${first.check.revision} (earlier), seed 71`,
    `Timeline when checkpoint 3 first passed: revision ${last.check.revision} (current), seed 73`,
    'init: init ends!',
    '901 Passed finished none',
    '+ mycpu()->inkernel_trap = 0;',
    'Figure 7. Before the change',
  ]) {
    expect(text).toContain(expected);
  }
  expect(text).not.toMatch(/Failed|Difficulties|Approach/);
  expect(String(spawnSync('pdftotext', ['-', '-'], { input: bytes }).stderr)).toBe('');
});

test('a checkpoint that fails is shown as failed, even if it once passed', async () => {
  const { report, reach } = await newStudent();
  await report.keepEvidence(await reach('solution'));
  await reach('checkpoint2');
  const text = await textNow(report);
  expect(text).toContain('Total time spent not recorded Points 3 of 4');
  expect(text).toContain('Stress on four CPUs Failed 0 of 1');
  expect(text).toMatch(/Console of the failing run: revision \w+ \(current\), seed 72/);
  expect(text).toContain('Checkpoint 3 passed at an earlier revision, and fails now.');
  expect(text).toContain('902 Failed panic Stale sepc');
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
