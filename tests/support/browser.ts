import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { chromium } from 'playwright-core';
import { afterAll, expect, onTestFinished } from 'vitest';
import { startApp, temporaryFolder } from './app';
import { findTool, testWith } from './tools';

const CHROMIUM = process.env.CHROMIUM ?? 'chromium';
/** Without hinting, text is as wide as on macOS and Windows. */
const FLAGS = ['--disable-gpu', '--disable-quic', '--font-render-hinting=none'];
const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
/** Generous, since a loaded machine is slow; nothing waits this long unless it is broken. */
const TIMEOUT = 60_000;

/** A test that drives the built app in Chromium. */
export const browserTest = testWith(CHROMIUM);

let browser;
afterAll(async () => (await browser)?.close());

/**
 * Starts a host and opens its page; both end with the test, which fails if the page threw or
 * broke its content security policy. `userHome` is the folder in which choosers start.
 */
export async function openApp({
  theme = 'light',
  locale = 'en-US',
  userHome = temporaryFolder(),
  ...host
} = {}) {
  browser ??= chromium.launch({ executablePath: findTool(CHROMIUM), args: FLAGS });
  const app = await startApp({
    ...host,
    env: { HOME: userHome, USERPROFILE: userHome, ...host.env },
  });
  const page = await (
    await browser
  ).newPage({
    viewport: { width: 1366, height: 768 },
    colorScheme: theme,
    locale,
    reducedMotion: 'reduce',
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  page.setDefaultTimeout(TIMEOUT);

  const errors = [];
  page.on('pageerror', (error) => errors.push(error.stack));
  page.on('console', (message) => {
    if (message.text().includes('Content Security Policy')) errors.push(message.text());
  });
  onTestFinished(async () => {
    await page.close();
    await app.stop();
    expect(errors).toEqual([]);
  });

  await page.goto(app.url);
  return { page, app, userHome };
}

export function button(scope, name) {
  return scope.getByRole('button', { name, exact: true });
}

/** Retries `read` until the matcher that follows holds. */
export function eventually(read) {
  return expect.poll(read, { timeout: TIMEOUT, interval: 25 });
}

/** Clicks something that saves a file, and gives the file's name and bytes. */
export async function download(page, locator) {
  const [saved] = await Promise.all([page.waitForEvent('download'), locator.click()]);
  return { name: saved.suggestedFilename(), bytes: readFileSync(await saved.path()) };
}

/** Runs axe on the page or its top dialog, in both themes, and lists what is serious or critical. */
export async function accessibilityProblems(page) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(AXE);
  const first = await page.evaluate(() => document.documentElement.dataset.theme);
  const problems = [];
  for (const theme of [first === 'light' ? 'dark' : 'light', first]) {
    await page.emulateMedia({ colorScheme: theme });
    await page.locator(`html[data-theme=${theme}]`).waitFor();
    // Only colours differ between the themes.
    const rules = theme === first ? {} : { runOnly: ['color-contrast'] };
    const { violations } = await page.evaluate((options) => {
      const inReach = [...document.querySelectorAll('dialog[open]')].at(-1) ?? document;
      return window.axe.run(inReach, { resultTypes: ['violations'], ...options });
    }, rules);
    for (const { id, impact, nodes } of violations) {
      if (impact !== 'serious' && impact !== 'critical') continue;
      problems.push(
        ...nodes.map(({ html, failureSummary }) => `${theme} ${id}: ${html} ${failureSummary}`),
      );
    }
  }
  return problems;
}
