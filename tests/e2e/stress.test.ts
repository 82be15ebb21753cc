import { expect } from 'vitest';
import { accessibilityProblems, browserTest, button, eventually } from '../support/browser';
import { code, openWorkspace, panel, select, toolbarButton } from './student';

browserTest('stress finds the stale sepc, and a failed seed replays to its cause', async () => {
  const { page } = await openWorkspace('checkpoint2');
  const stress = panel(page, 'Stress');
  const happened = panel(page, 'What happened');

  await page.getByLabel('Seed', { exact: true }).fill('100');
  await toolbarButton(page, 'Stress').click();
  await stress.getByText(/^2[45] of 25 seeds failed$/).waitFor();
  expect(await stress.getByRole('button', { name: /^Seed 1[012]\d:/ }).count()).toBe(25);
  expect(await stress.locator('.card').first().textContent()).toContain(
    'did not go on from where it stopped',
  );

  const cell = stress.getByRole('button', { name: /failed/ }).nth(3);
  await cell.click();
  await happened.getByText('Checkpoint 3 is not reached yet').waitFor();
  const finding = happened.getByRole('group').first();
  await finding.waitFor();
  expect(await cell.getAttribute('aria-current')).toBe('true');
  expect(await finding.textContent()).not.toContain('sepc');
  await button(finding, 'Where should I look?').click();
  await button(finding, 'Show the cause').click();
  expect(await finding.textContent()).toContain('sepc');
  expect(await accessibilityProblems(page)).toEqual([]);

  const link = finding.getByTitle('Open in the editor').first();
  const [file, line] = (await link.textContent()).split(':');
  await link.click();
  await code(page, `os/${file}`).waitFor();
  await eventually(() => page.locator('.cm-lineNumbers .cm-activeLineGutter').textContent()).toBe(
    line,
  );

  await button(stress, 'Keep going until one fails').click();
  await stress.getByText(/^\d of \d seeds? failed$/).waitFor();
});

browserTest('a search through a correct kernel goes on until it is cancelled', async () => {
  const { page } = await openWorkspace('solution');
  // With one sleep for each worker, the test still takes place, and a batch of seeds is quick.
  await button(page, 'os/nommu_init.c').click();
  await code(page, 'os/nommu_init.c').waitFor();
  await select(page, '10000');
  await page.keyboard.insertText('1000');
  const stress = panel(page, 'Stress');
  await page.getByRole('tab', { name: 'Stress' }).click();
  await button(stress, 'Keep going until one fails').click();
  await button(stress, 'Seed 26: passed').waitFor();
  await button(stress, 'Cancel').click();
  await stress.getByText(/^Cancelled: \d+ seeds passed$/).waitFor();
});
