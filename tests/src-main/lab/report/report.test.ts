import { appendFileSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { codesIn } from '../../../support/messages';
import { newStudent, stageRecord } from './student';

const MINUTE = 60_000;

test('time adds up between signs of work, but not over a break or a clock set back', async () => {
  const { report, reopen } = await newStudent();
  const hours = async () => (await reopen().state()).draft.hours;
  for (const minute of [0, 5, 15, 100, 109, 50, 56]) await report.noteActivity(minute * MINUTE);
  expect(await hours()).toBe(0.5);

  await report.update({ name: 'Ada', hours: undefined });
  expect(await hours()).toBe(0.5);
  await report.update({ hours: 3 });
  for (const minute of [57, 63]) await report.noteActivity(minute * MINUTE);
  expect(await hours()).toBe(3.1);
});

test.each([-1, NaN, 1e9])('%d hours are refused', async (hours) => {
  const { report } = await newStudent();
  await expect(report.update({ hours })).rejects.toMatchObject({
    coded: { code: 'report.badHours' },
  });
});

test('changes made at once are all kept, outside the sources', async () => {
  const { report, reopen, folder } = await newStudent();
  const draft = { name: '张三', studentId: '12', difficulties: 'a', approach: 'b', hours: 2 };
  await Promise.all(Object.entries(draft).map(([key, value]) => report.update({ [key]: value })));
  expect((await reopen().state()).draft).toEqual(draft);
  expect(readdirSync(folder)).toEqual(['Makefile', 'os']);
});

test('a damaged part is set aside with a notice, and the others stay', async () => {
  const { report, dataDir, notices } = await newStudent();
  await report.update({ name: 'Ada' });
  writeFileSync(join(dataDir, 'report', 'pins.json'), '{"version":1,"pins":[{');
  expect(await report.state()).toMatchObject({ draft: { name: 'Ada' }, pins: [] });
  expect(codesIn(notices)).toEqual(['storage.keptAs', 'storage.damaged']);
});

test('figures are pinned for paper, captioned and removed', async () => {
  const { report } = await newStudent();
  const records = [await stageRecord('solution')];
  await report.pin(records, { theme: 'dark' }, 'first');
  const { pins } = await report.pin(records, {}, 'second');
  expect(pins[0].svg).toBe(pins[1].svg);

  await report.editPin(pins[1].id, 'renamed');
  expect((await report.editPin(pins[0].id, null)).pins).toEqual([
    { ...pins[1], caption: 'renamed' },
  ]);
  await expect(report.editPin(pins[0].id, 'x')).rejects.toMatchObject({
    coded: { code: 'report.noSuchPin' },
  });
});

test('a report is current until its sources or its words change', async () => {
  const { report, folder, pdf } = await newStudent();
  const state = async () => (await report.state()).pdf;
  expect(await state()).toBe('none');
  expect(await report.write({ overwrite: false })).toEqual({ status: 'written', path: pdf });
  for (const minute of [0, 5]) await report.noteActivity(minute * MINUTE);
  expect(await state()).toBe('current');

  await report.update({ approach: 'new' });
  expect(await state()).toBe('outdated');
  expect((await report.write({ overwrite: false })).status).toBe('written');
  expect(await state()).toBe('current');

  await report.editCheckpoint(1, { note: 'new' });
  expect(await state()).toBe('outdated');
  await report.write({ overwrite: false });

  appendFileSync(join(folder, 'os/trap.c'), '// more\n');
  utimesSync(join(folder, 'os/trap.c'), 1, 1);
  expect(await state()).toBe('outdated');
});

test('a report.pdf that we did not write, or that was changed since, is kept unless asked', async () => {
  const { report, pdf } = await newStudent();
  const ours = Buffer.from((await report.preview()).bytes);
  const retouched = Buffer.from(ours);
  retouched[ours.length >> 1] ^= 1;
  const annotated = Buffer.concat([ours, Buffer.from('1 0 obj\nendobj\nstartxref\n1\n%%EOF\n')]);

  for (const theirs of [Buffer.from('%PDF-1.7 mine'), Buffer.alloc(0), retouched, annotated]) {
    writeFileSync(pdf, theirs);
    expect((await report.state()).pdf).toBe('foreign');
    expect((await report.write({ overwrite: false })).status).toBe('foreign');
    expect(readFileSync(pdf).equals(theirs)).toBe(true);
  }
  expect((await report.write({ overwrite: true })).status).toBe('written');
  expect((await report.state()).pdf).toBe('current');
});
