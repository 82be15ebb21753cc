import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { expect } from 'vitest';
import {
  accessibilityProblems,
  browserTest,
  button,
  eventually,
  openApp,
} from '../support/browser';
import { check, code, dialog, openWorkspace, panel, toolbarButton, typeBelow } from './student';

browserTest('a new user goes from the first launch to a hand-in', async () => {
  const { page, userHome } = await openApp();
  const happened = panel(page, 'What happened');
  const folder = join(userHome, '作业 1');

  await button(page, 'Start the practice kernel').click();
  await page.getByLabel('Name').fill('作业 1');
  await eventually(() => page.getByLabel('Location').inputValue()).toBe(userHome);
  await button(page, 'Create').click();
  await code(page).waitFor();
  expect(await check(page, 0)).toEqual(['Failed', 'Failed', 'Failed']);

  await typeBelow(
    page,
    'set_next_timer();',
    'if (curr_proc() != NULL) {',
    'mycpu()->inkernel_trap = 0;',
    'yield();',
    'mycpu()->inkernel_trap = 1;',
    '}',
  );
  await toolbarButton(page, 'Run').click();
  await happened.getByText('The kernel panicked').waitFor();
  expect(await happened.textContent()).toContain('sstatus');
  expect(await check(page, 2)).toEqual(['Passed', 'Failed', 'Failed']);

  await typeBelow(page, 'curr_proc() != NULL', 'uint64 sstatus = r_sstatus();');
  await typeBelow(page, 'yield();', 'w_sstatus(sstatus);');
  expect(await check(page, 3)).toEqual(['Passed', 'Passed', 'Failed']);

  await typeBelow(page, 'curr_proc() != NULL', 'uint64 sepc = r_sepc();');
  await typeBelow(page, 'yield();', 'w_sepc(sepc);');
  expect(await check(page, 4)).toEqual(['Passed', 'Passed', 'Passed']);

  await toolbarButton(page, 'Hand in').click();
  expect(await dialog(page, 'Hand in').getByRole('alert').textContent()).toContain('report');
  await button(page, 'Open the report').click();
  await page.getByLabel('Name').fill('李华');
  await page.getByLabel('Hours spent').fill('3.5');
  await page.locator('[aria-label=Preview][aria-busy=false] canvas').first().waitFor();
  expect(await accessibilityProblems(page)).toEqual([]);

  await button(page, 'Save and hand in').click();
  await page.getByText('handin.zip is ready').waitFor();
  expect(await accessibilityProblems(page)).toEqual([]);
  const archive = unzipSync(readFileSync(join(folder, 'handin.zip')));
  expect(Buffer.from(archive['report.pdf']).equals(readFileSync(join(folder, 'report.pdf')))).toBe(
    true,
  );
  expect(strFromU8(archive['os/trap.c'])).toContain('w_sepc(sepc);');
});

browserTest(
  "the report keeps notes and pins, spares another program's PDF, and goes stale",
  async () => {
    const { page, folder } = await openWorkspace('starter');
    const pdf = join(folder, 'report.pdf');
    const report = dialog(page, 'Report');
    const caption = '<img src=x> 轮流 & "turns"';
    writeFileSync(pdf, '%PDF-1.4 my own');

    await toolbarButton(page, 'Run').click();
    await page.getByRole('tab', { name: 'What happened' }).click();
    await panel(page, 'What happened').getByText('The kernel finished').waitFor();
    await toolbarButton(page, 'Export').click();
    await page.getByLabel('Caption').fill(caption);
    await button(page, 'Pin to report').click();

    await toolbarButton(page, 'Report').click();
    expect(await report.getByLabel('Caption of figure 1').inputValue()).toBe(caption);
    await report.getByLabel('Difficulties').pressSequentially('sret');
    await button(report, 'Save report.pdf').click();
    await button(page, 'Keep it').click();
    expect(readFileSync(pdf, 'latin1')).toBe('%PDF-1.4 my own');
    await button(report, 'Save report.pdf').click();
    await button(page, 'Replace it').click();
    await report.getByText('report.pdf is up to date').waitFor();

    const firstPage = report.getByRole('img', { name: /^Page 1 of/ }).locator('canvas');
    const darkPixels = await firstPage.evaluate((canvas) => {
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      return data.filter((value, index) => index % 4 === 0 && value < 100 && data[index + 3])
        .length;
    });
    expect(darkPixels).toBeGreaterThan(1000);
    await button(report, 'Close').click();

    await typeBelow(page, 'set_next_timer();', '// one more thought');
    await toolbarButton(page, 'Hand in').click();
    await eventually(() => dialog(page, 'Hand in').textContent()).toMatch(/is ready.*older/s);
    await button(page, 'Open the report').click();
    await report.getByText('report.pdf is out of date').waitFor();
    expect(await report.getByLabel('Difficulties').inputValue()).toBe('sret');
    await button(report, 'Remove figure 1').click();
    await report.getByLabel('Caption of figure 1').waitFor({ state: 'detached' });
  },
);
