import { fileURLToPath } from 'node:url';
import { check, code, openWorkspace, panel, toolbarButton } from '../e2e/student';
import { browserTest, button, openApp } from '../support/browser';

async function capture(page, name) {
  await page.mouse.move(0, 0);
  await page.evaluate(async () => {
    document.activeElement.blur();
    await document.fonts.ready;
  });
  await page.screenshot({
    path: fileURLToPath(new URL(`../../docs/images/${name}.png`, import.meta.url)),
  });
}

browserTest('the first launch', async () => {
  const { page } = await openApp();
  await panel(page, 'What happened').getByText('The kernel finished').waitFor();
  await capture(page, 'timeline');
});

browserTest('a failed stress seed, replayed to its cause', async () => {
  const { page } = await openWorkspace('checkpoint2', { theme: 'dark' });
  await check(page, 3);
  await toolbarButton(page, 'Stress').click();
  await page.getByText(/seeds failed$/).waitFor();
  await page
    .getByRole('button', { name: /^Replay seed/ })
    .first()
    .click();
  await panel(page, 'What happened').getByTitle('Open in the editor').first().click();
  await code(page, 'os/trap.c').waitFor({ state: 'detached' });
  await capture(page, 'diagnosis');
});

browserTest('the report', async () => {
  const { page } = await openWorkspace('solution');
  await check(page, 4);
  await button(page, 'Report').first().click();
  await page.getByLabel('Hours spent').fill('3');
  await page.locator('[aria-label=Preview][aria-busy=false] canvas').first().waitFor();
  const second = page.getByRole('figure').nth(1);
  await second.evaluate((figure) => figure.scrollIntoView());
  await second.locator('canvas').waitFor();
  await capture(page, 'report');
});
