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
import { recordPaintedText, screenText } from './screen-text';
import {
  check,
  code,
  dialog,
  openWorkspace,
  panel,
  toolbarButton,
  typeBelow,
  whatHappened,
} from './student';

/** The names that give each checkpoint's answer away. */
const ANSWERS = { 1: /inkernel_trap|curr_proc/, 2: /sstatus|SPP/, 3: /sepc/ };

async function answersOnScreen(page) {
  const text = (await screenText(page)).join('\n');
  return Object.keys(ANSWERS)
    .filter((number) => ANSWERS[number].test(text))
    .map(Number);
}

/** Presses Run, and waits for the checkpoints to follow by themselves. */
async function run(page, points) {
  await toolbarButton(page, 'Run').click();
  await page.getByText(`${points} of 4 points`, { exact: true }).waitFor();
}

browserTest(
  'a new user does the assignment, is told of progress, and is given no answer',
  async () => {
    const { page, userHome } = await openApp();
    const happened = panel(page, 'What happened');
    const guide = panel(page, 'Guide');
    const stress = panel(page, 'Stress');
    const timeline = page.getByRole('region', { name: 'Timeline' });
    const headline = () => happened.getByRole('heading').first().textContent();
    const cards = happened.locator('summary');
    const folder = join(userHome, '作业 1');
    await recordPaintedText(page);

    await guide.getByText('Start with the course’s code').waitFor();
    await timeline.getByText('Round-robin holds').waitFor();
    expect(await answersOnScreen(page)).toEqual([]);
    await button(page, 'Start the practice kernel').click();
    await page.getByRole('dialog').getByLabel('Name', { exact: true }).fill('作业 1');
    await eventually(() => page.getByLabel('Location').inputValue()).toBe(userHome);
    await button(page, 'Create').click();
    await code(page).waitFor();

    await run(page, 0);
    await guide.getByText('Checkpoint 1: Take turns').waitFor();
    await whatHappened(page);
    expect(await headline()).toBe('Checkpoint 1 is not reached yet');
    expect(await answersOnScreen(page)).toEqual([]);

    await typeBelow(
      page,
      'set_next_timer();',
      'if (curr_proc() != NULL) {',
      'mycpu()->inkernel_trap = 0;',
      'yield();',
      'mycpu()->inkernel_trap = 1;',
      '}',
    );
    await happened.getByText('This run is of older code').waitFor();
    await page.getByText('0 of 4 points, before your edits').waitFor();
    await run(page, 2);
    expect(await headline()).toBe('Checkpoint 1 reached');
    await timeline.getByText('Checkpoint 1 reached').waitFor();
    await button(happened, 'Next is checkpoint 2: Finish on one CPU').waitFor();
    expect(await cards.first().textContent()).toContain('Preview of checkpoint 2');
    expect(await page.locator('.badge.danger').count()).toBe(0);
    expect(await answersOnScreen(page)).toEqual([]);
    expect(await accessibilityProblems(page)).toEqual([]);

    await toolbarButton(page, 'Stress').click();
    await stress.getByText(/seeds failed$/).waitFor();
    await stress.getByText('you are on checkpoint 2').waitFor();
    expect(await answersOnScreen(page)).toEqual([]);

    // An edit that does not help yet: the student now works on checkpoint 2, and asks step by step.
    await typeBelow(page, 'yield();', '// back again');
    await stress.getByText('These results are of older code').waitFor();
    await run(page, 2);
    expect(await headline()).toBe('Checkpoint 2 is not reached yet');
    expect(await cards.first().textContent()).not.toContain('Preview');
    await button(happened, 'Where should I look?').first().click();
    await happened.getByText('Where to look').waitFor();
    expect(await answersOnScreen(page)).toEqual([]);
    await button(happened, 'Show the cause').click();
    await happened.getByText('Step by step').waitFor();
    expect(await answersOnScreen(page)).toEqual([2]);

    await typeBelow(page, 'curr_proc() != NULL', 'uint64 sstatus = r_sstatus();');
    await typeBelow(page, 'yield();', 'w_sstatus(sstatus);');
    await run(page, 3);
    await whatHappened(page);
    expect(await headline()).toBe('Checkpoint 2 reached');
    await button(happened, 'Next is checkpoint 3: Survive stress').click();
    await button(guide, 'Show that run').click();
    await eventually(headline).toBe('Checkpoint 3 is not reached yet');
    expect(await answersOnScreen(page)).not.toContain(3);

    await typeBelow(page, 'curr_proc() != NULL', 'uint64 sepc = r_sepc();');
    await typeBelow(page, 'yield();', 'w_sepc(sepc);');
    expect(await check(page, 4)).toEqual(['Passed', 'Passed', 'Passed']);
    await guide.getByText('All the checkpoints pass').waitFor();

    await toolbarButton(page, 'Hand in').click();
    expect(await dialog(page, 'Hand in').getByRole('alert').textContent()).toContain('report');
    await button(page, 'Open the report').click();
    await page.getByRole('dialog').getByLabel('Name', { exact: true }).fill('李华');
    await page.getByLabel('Hours spent').fill('3.5');
    await page.locator('[aria-label=Preview][aria-busy=false] canvas').first().waitFor();
    expect(await accessibilityProblems(page)).toEqual([]);

    await button(page, 'Save and hand in').click();
    await page.getByText('handin.zip is ready').waitFor();
    expect(await accessibilityProblems(page)).toEqual([]);
    const archive = unzipSync(readFileSync(join(folder, 'handin.zip')));
    expect(
      Buffer.from(archive['report.pdf']).equals(readFileSync(join(folder, 'report.pdf'))),
    ).toBe(true);
    expect(strFromU8(archive['os/trap.c'])).toContain('w_sepc(sepc);');
    expect(await dialog(page, 'Hand in').textContent()).toContain('practice kernel');
    await button(page, 'Done').click();
    await guide.getByText('holds your current code and report').waitFor();
  },
);

browserTest(
  "the report keeps notes and pins, spares another program's PDF, and goes stale",
  async () => {
    const { page, folder } = await openWorkspace('starter');
    const pdf = join(folder, 'report.pdf');
    const report = dialog(page, 'Report');
    const caption = '<img src=x> 轮流 & "turns"';
    writeFileSync(pdf, '%PDF-1.4 my own');

    await toolbarButton(page, 'Run').click();
    await (await whatHappened(page)).getByText('Checkpoint 1 is not reached yet').waitFor();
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
