import { expect } from 'vitest';
import {
  accessibilityProblems,
  browserTest,
  button,
  download,
  eventually,
  openApp,
} from '../support/browser';
import { code, dialog, editor, openWorkspace, panel, toolbarButton } from './student';

const timeline = (page) => page.getByRole('region', { name: 'Timeline' });

browserTest(
  'the first launch runs the example, which zooms and exports but keeps its answer',
  async () => {
    const { page } = await openApp();
    await timeline(page).getByText('Round-robin holds').waitFor();
    await panel(page, 'What happened').getByText('The kernel finished').waitFor();
    expect(await panel(page, 'What happened').textContent()).toContain('4 CPUs');
    await code(page, 'os/nommu_init.c').waitFor();
    expect(await accessibilityProblems(page)).toEqual([]);

    const lanes = timeline(page).getByRole('application');
    const picture = () =>
      lanes
        .locator('canvas')
        .first()
        .evaluate((canvas) => canvas.toDataURL());
    const whole = await picture();
    await lanes.press('w');
    await eventually(picture).not.toBe(whole);

    await toolbarButton(page, 'Export').click();
    const { bytes } = await download(page, button(dialog(page, 'Export'), 'Save'));
    expect(bytes.toString('latin1', 1, 4)).toBe('PNG');

    await button(page, 'os/trap.c').click();
    await editor(page).getByText('This file holds the answer').waitFor();
    expect(await code(page).count()).toBe(0);
    await button(page, 'Show it anyway').click();
    expect(await code(page).getAttribute('aria-readonly')).toBe('true');

    await page.getByLabel('Seed', { exact: true }).fill('7');
    await page.getByLabel('Workers', { exact: true }).selectOption('15 workers');
    await page.keyboard.press('ControlOrMeta+Enter');
    await eventually(() => panel(page, 'What happened').textContent()).toMatch(
      /1 CPU.*15 workers.*seed 7/s,
    );
  },
);

browserTest('the keyboard works the frame, and its sizes and theme are remembered', async () => {
  const { page } = await openWorkspace('starter');
  const divider = page.getByRole('separator', { name: 'Resize the sidebar' });
  const focused = () => page.locator(':focus').textContent();

  await page.getByRole('button', { name: /^Workspace:/ }).press('Enter');
  await eventually(focused).toContain('Start the practice kernel');
  await page.keyboard.press('ArrowDown');
  expect(await focused()).toContain('Open folder');
  await page.keyboard.press('Escape');
  expect(await focused()).toContain('my-kernel');

  await page.keyboard.press('F1');
  await page.getByRole('dialog').waitFor();
  expect(await accessibilityProblems(page)).toEqual([]);
  await page.keyboard.press('Escape');

  await page.getByRole('tab', { name: 'Console' }).press('End');
  await panel(page, 'Stress').waitFor();

  await button(page, 'Widen the editor').press('Enter');
  await panel(page, 'Stress').waitFor({ state: 'detached' });
  await button(page, 'Widen the editor').press('Enter');
  await panel(page, 'Stress').waitFor();

  await divider.press('ArrowRight');
  expect(await divider.getAttribute('aria-valuenow')).toBe('25');
  await toolbarButton(page, 'Settings').press('Enter');
  expect(await accessibilityProblems(page)).toEqual([]);
  await page.getByLabel('Dark').check();

  await page.reload();
  await page.locator('html[data-theme=dark]').waitFor();
  expect(await divider.getAttribute('aria-valuenow')).toBe('25');
});
