// `npm run test:electron` starts the app that `npm run package` left in dist/, under real Electron,
// and sees it build the example kernel with its own compiler, run it and draw it.
import assert from 'node:assert/strict';
import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { _electron } from 'playwright-core';
import { ROOT } from '../../scripts/bootstrap.js';
import { bareEnvironment } from './main-job';

const DIST = join(ROOT, 'dist');
const PROGRAM = {
  darwin: 'Preempt Lab.app/Contents/MacOS/Preempt Lab',
  linux: 'preempt-lab',
  win32: 'Preempt Lab.exe',
}[process.platform];

const folders = existsSync(DIST) ? readdirSync(DIST) : [];
const executablePath = folders.map((folder) => join(DIST, folder, PROGRAM)).find(existsSync);
assert.ok(executablePath, 'dist/ holds no packed app. Run `npm run package` first.');

const home = mkdtempSync(join(tmpdir(), 'preempt-lab-smoke-'));
const app = await _electron.launch({
  executablePath,
  env: bareEnvironment(home),
  chromiumSandbox: true,
});
try {
  const page = await app.firstWindow();
  page.setDefaultTimeout(120_000);
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.stack));

  await page.getByText('Round-robin holds').first().waitFor();
  await page.screenshot({ path: join(DIST, `smoke-${process.platform}.png`) });
  assert.ok(await app.evaluate(({ app }) => app.isPackaged));
  const globals = await page.evaluate(() => [typeof window.lab, typeof require, typeof process]);
  assert.deepEqual(globals, ['object', 'undefined', 'undefined']);
  assert.deepEqual(errors, []);
  console.log('The packed app built, ran and drew the example kernel under Electron.');
} finally {
  await app.close();
  rmSync(home, { recursive: true, force: true, maxRetries: 3 });
}
