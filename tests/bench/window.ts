import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { findTool } from '../support/tools';
import { medians, startHost } from './measure';

/** Runs in the page. `runEnded` settles on the first frame after the host has sent a run's summary. */
const WATCH_RUNS = `{
  const Socket = WebSocket;
  let onEnd;
  window.runEnded = () => new Promise((resolve) => (onEnd = resolve));
  window.WebSocket = class extends Socket {
    constructor(...args) {
      super(...args);
      this.addEventListener('message', ({ data }) => {
        if (typeof data !== 'string' || !data.slice(0, 80).includes('"runEnded"')) return;
        const passed = data.includes('"outcome":"finished"');
        requestAnimationFrame(() => setTimeout(() => onEnd?.({ passed, at: performance.now() })));
      });
    }
  };
}`;

/** Presses Run, which saves the edit and builds it first. */
const TIME_A_RUN = `(async () => {
  const buttons = [...document.querySelectorAll('header button')];
  const run = buttons.find((button) => (button.ariaLabel ?? button.textContent).trim() === 'Run');
  const ended = runEnded();
  const started = performance.now();
  run.click();
  const tooLate = new Promise((resolve) => setTimeout(resolve, 60_000, {}));
  const { passed, at } = await Promise.race([ended, tooLate]);
  return { passed, seconds: (at - started) / 1000 };
})()`;

/** The median time from an unsaved one-line edit to the whole run's timeline, after one earlier run. */
export async function measureEditInWindow(folder, repeats) {
  const executablePath = findTool(process.env.CHROMIUM ?? 'chromium');
  if (!executablePath) throw new Error('This workload needs Chromium.');
  const host = await startHost(folder);
  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu'] });
  try {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, locale: 'en-US' });
    await page.addInitScript(WATCH_RUNS);
    await page.goto(host.url);
    const code = page.getByRole('textbox', { name: 'os/trap.c' });
    const onDisk = () => readFileSync(join(folder, 'os', 'trap.c'), 'utf8');
    const editAndRun = async (repeat) => {
      const [before, line] = [onDisk(), `\nint edit_${repeat};`];
      await code.press('ControlOrMeta+End');
      await page.keyboard.insertText(line);
      const result = await page.evaluate(TIME_A_RUN);
      if (!result.passed) throw new Error('The edited kernel did not finish its run.');
      if (onDisk() !== before + line) throw new Error('The edit was not saved as it was made.');
      return result;
    };
    await editAndRun('first');
    return (await medians(repeats, editAndRun))[0];
  } finally {
    await browser.close();
    await host.stop();
  }
}
