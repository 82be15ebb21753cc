import { expect } from 'vitest';
import {
  accessibilityProblems,
  browserTest,
  button,
  download,
  eventually,
  openApp,
} from '../support/browser';
import {
  chooseSettings,
  code,
  dialog,
  editor,
  openWorkspace,
  panel,
  toolbarButton,
  whatHappened,
} from './student';

const timeline = (page) => page.getByRole('region', { name: 'Timeline' });

browserTest(
  'the first launch runs the example, which zooms and exports but keeps its answer',
  async () => {
    const { page } = await openApp();
    await timeline(page).getByText('Round-robin holds').waitFor();
    await (await whatHappened(page)).getByText('The kernel finished').waitFor();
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
    await chooseSettings(page, '15 workers');
    expect(await page.getByRole('banner').textContent()).toContain('15 workers · 4 ticks/s');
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
  await eventually(focused).toContain('Open folder');
  await page.keyboard.press('ArrowDown');
  await eventually(focused).toContain('Open zip');
  await page.keyboard.press('Escape');
  await eventually(focused).toContain('my-kernel');

  await page.keyboard.press('F1');
  await page.getByRole('dialog').waitFor();
  expect(await accessibilityProblems(page)).toEqual([]);
  await page.keyboard.press('Escape');

  await page.getByRole('tab', { name: 'Console' }).press('End');
  await panel(page, 'Stress').waitFor();

  await page.keyboard.press('F4');
  await page.getByRole('tab', { name: 'Debugger' }).waitFor({ state: 'detached' });
  await page.keyboard.press('F4');
  await page.getByRole('tab', { name: 'Debugger' }).waitFor();

  // Dragging must not break the page's security policy.
  const { x } = await divider.boundingBox();
  await page.mouse.move(x, 300);
  await page.mouse.down();
  await page.mouse.move(x + 100, 300, { steps: 2 });
  await page.mouse.up();
  expect(await divider.getAttribute('aria-valuenow')).toBe('30');
  await divider.press('Enter');
  await divider.press('ArrowRight');
  expect(await divider.getAttribute('aria-valuenow')).toBe('25');
  await toolbarButton(page, 'Settings').press('Enter');
  expect(await accessibilityProblems(page)).toEqual([]);
  await page.getByLabel('Dark').check();

  await page.reload();
  await page.locator('html[data-theme=dark]').waitFor();
  expect(await divider.getAttribute('aria-valuenow')).toBe('25');
});
