import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { browserTest, button, eventually, openApp } from '../support/browser';
import {
  chooseSettings,
  code,
  makeWorkspace,
  openWorkspace,
  panel,
  toolbarButton,
  whatHappened,
} from './student';

browserTest('a later launch brings back the window, the hints and every run', async () => {
  const first = await openWorkspace('starter');
  await toolbarButton(first.page, 'Run').click();
  await first.page.getByText('0 of 4 points', { exact: true }).waitFor();
  copyFileSync(join(await makeWorkspace('checkpoint1'), 'os', 'trap.c'), first.trapFile);
  await first.page.getByText('0 of 4 points, before your edits').waitFor();
  await first.page.getByLabel('Seed', { exact: true }).fill('42');
  await chooseSettings(first.page, '15 workers');
  await toolbarButton(first.page, 'Run').click();
  await first.page.getByText('2 of 4 points', { exact: true }).waitFor();
  await button(first.page, 'Where should I look?').first().click();
  await first.page.getByRole('tab', { name: 'Guide' }).click();
  await button(first.page, 'Show a hint').click();
  await toolbarButton(first.page, 'Code').click();
  await button(first.page, 'os/sched.c').click();
  await code(first.page, 'os/sched.c').waitFor();
  // Requests are stored in order, so once this one shows after a reload, all before it are stored.
  await first.page.reload();
  await code(first.page, 'os/sched.c').waitFor();
  await first.page.close();
  await first.app.stop();

  const { page } = await openApp({ home: first.app.home });
  await code(page, 'os/sched.c').waitFor();
  expect(await toolbarButton(page, 'Code').getAttribute('aria-pressed')).toBe('true');
  expect(await page.getByLabel('Seed', { exact: true }).inputValue()).toBe('42');
  await page.getByRole('banner').getByText('15 workers · 4 ticks/s').waitFor();
  const happened = await whatHappened(page);
  await happened.getByText('Checkpoint 1 reached').waitFor();
  expect(await happened.textContent()).toMatch(/Where to look.*Show the cause.*seed 42/s);
  await page.getByRole('tab', { name: 'Guide' }).click();
  await panel(page, 'Guide').getByText('Hint 1 of 3').waitFor();

  await toolbarButton(page, 'Timeline').click();
  await button(page.getByRole('region', { name: 'Timeline' }), 'Compare').click();
  const starter = /\d\d:\d\d · No checkpoint yet · finished.*revision \w+/;
  await page.getByRole('menuitemcheckbox', { name: starter }).click();
  await page.getByRole('menuitemcheckbox', { name: starter, checked: true }).waitFor();
  await page.keyboard.press('Escape');
  await whatHappened(page);
  expect(await happened.textContent()).toContain('Checkpoint 1 reached');

  await toolbarButton(page, 'Settings').click();
  await page.getByLabel('Always explain').check();
  await page.keyboard.press('Escape');
  await eventually(() => happened.textContent()).toMatch(/sstatus.*sepc/s);

  await toolbarButton(page, 'Earlier runs').click();
  await page.getByRole('menuitem', { name: /No checkpoint yet/ }).click();
  await happened.getByText('Checkpoint 1 is not reached yet').waitFor();
  await happened.getByText('This run is of older code').waitFor();
});
