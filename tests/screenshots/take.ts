import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import {
  check,
  chooseSettings,
  code,
  makeWorkspace,
  openWorkspace,
  panel,
  toolbarButton,
  whatHappened,
} from '../e2e/student';
import { browserTest, button, openApp } from '../support/browser';

// Students see these pictures before they start, so none of them may show an answer.

async function capture(page, name) {
  await page.mouse.move(0, 0);
  await page.evaluate(async () => {
    document.activeElement.blur();
    await document.fonts.ready;
    await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
  });
  await page.screenshot({
    path: fileURLToPath(new URL(`../../docs/images/${name}.png`, import.meta.url)),
  });
}

async function showWorkers(page) {
  await button(page, 'os/nommu_init.c').click();
  await code(page, 'os/nommu_init.c').waitFor();
}

async function run(page, points) {
  await toolbarButton(page, 'Run').click();
  await page.getByText(`${points} of 4 points`, { exact: true }).waitFor();
}

browserTest('the example, with 8 workers and with 15', async () => {
  const { page } = await openApp();
  const happened = panel(page, 'What happened');
  await page.getByText('Round-robin holds').waitFor();
  await capture(page, 'first-launch');

  await page.setViewportSize({ width: 1440, height: 900 });
  await chooseSettings(page, 'The handout’s stress values');
  await toolbarButton(page, 'Run SMP').click();
  await whatHappened(page);
  await happened.getByText(/15 workers/).waitFor();
  await page.getByRole('tab', { name: 'Guide' }).click();
  await capture(page, 'timeline');
});

browserTest('the starter, the debugger, and checkpoint 1', async () => {
  const { page, trapFile } = await openWorkspace('starter');
  await run(page, 0);
  await capture(page, 'starter');

  await toolbarButton(page, 'Code').click();
  await page.locator('.cm-line', { hasText: 'set_next_timer();' }).first().click();
  await page.keyboard.press('F9');
  await page.keyboard.press('F5');
  await page
    .getByRole('region', { name: 'Debugger' })
    .getByText('timer interrupt')
    .first()
    .waitFor();
  await capture(page, 'debugger');
  await page.keyboard.press('F9');
  await page.keyboard.press('Shift+F5');

  await toolbarButton(page, 'Timeline').click();
  await showWorkers(page);
  copyFileSync(join(await makeWorkspace('checkpoint1'), 'os', 'trap.c'), trapFile);
  await page.getByText('0 of 4 points, before your edits').waitFor();
  await run(page, 2);
  await capture(page, 'checkpoint');
});

browserTest('a failed stress seed, replayed', async () => {
  const { page } = await openWorkspace('checkpoint2', { theme: 'dark' });
  await showWorkers(page);
  await check(page, 3);
  await toolbarButton(page, 'Stress').click();
  await page.getByText(/seeds failed$/).waitFor();
  await page
    .getByRole('button', { name: /^Replay seed/ })
    .first()
    .click();
  await button(page, 'Where should I look?').first().click();
  await capture(page, 'diagnosis');
});

browserTest('the report', async () => {
  const { page } = await openWorkspace('solution');
  await showWorkers(page);
  await check(page, 4);
  await toolbarButton(page, 'Report').click();
  await page.getByLabel('Hours spent').fill('3');
  await page.locator('[aria-label=Preview][aria-busy=false] canvas').first().waitFor();
  await capture(page, 'report');
});
