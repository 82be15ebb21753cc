import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { encodeSavedRun } from '../../src-main/lab/runs/saved-run';
import { SHOUTER, tinyElf } from '../src-main/fixtures';
import { temporaryFolder } from '../support/app';
import {
  accessibilityProblems,
  browserTest,
  button,
  download,
  eventually,
  openApp,
} from '../support/browser';
import { recordOf, scheduledTrace } from '../support/traces';
import {
  chooseSettings,
  code,
  dialog,
  makeWorkspace,
  openWorkspace,
  panel,
  toolbarButton,
} from './student';
import { openSavedRun, timelineOf } from './timeline-page';

browserTest('15 workers open on a few rounds, from which the next pid can be read', async () => {
  const { page } = await openApp();
  const { region, lanes, overview, range, selection, tooltip } = timelineOf(page);
  await region.getByText('Round-robin holds').waitFor();
  await chooseSettings(page, 'The handout’s stress values');
  await toolbarButton(page, 'Run SMP').click();
  await region.getByText(/preemptions in [\d,]{3,} ticks/).waitFor();
  const opening = await range();
  // Three rounds of 15 turns, of 2.5 ms each, on 4 CPUs.
  expect(opening.width).toBeCloseTo(0.03, 2);
  const waiting = region
    .getByRole('toolbar', { name: 'Waiting, longest first' })
    .getByRole('button');
  const line = (await waiting.allTextContents()).map(Number);
  expect(line).toHaveLength(11);

  await toolbarButton(page, 'Export').click();
  const exporter = dialog(page, 'Export');
  await exporter.getByRole('radio', { name: /^Trace/ }).check();
  const { traceEvents } = JSON.parse((await download(page, button(exporter, 'Save'))).bytes);
  const later = traceEvents.filter(({ ph, ts }) => ph === 'X' && ts > opening.end * 1e6);
  expect(later.slice(0, 11).map(({ args }) => args.pid)).toEqual(line);

  const box = await overview.boundingBox();
  await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2);
  expect(await tooltip.textContent()).toMatch(/\d+\s*worker/);
  await lanes.press('0');
  expect((await range()).width).toBeGreaterThan(10 * opening.width);
  await button(region, 'Show a few rounds').click();
  expect(await range()).toEqual(opening);
  expect(await accessibilityProblems(page)).toEqual([]);

  await page.keyboard.press('F4');
  await overview.waitFor({ state: 'detached' });
  await eventually(async () => (await region.boundingBox()).height).toBeLessThan(120);
  await lanes.press('.');
  expect(await selection()).toContain('worker on CPU 0');
});

browserTest('a student sees round-robin break, changes the code, and compares', async () => {
  const { page, trapFile } = await openWorkspace('starter');
  const timeline = timelineOf(page);
  const { region, lanes, selection, tooltip } = timeline;
  await region.getByText('Nothing has run yet').waitFor();
  await timeline.run('Run', 'Round-robin does not hold');
  // The timeline's letters must not be taken from the editor.
  await lanes.hover();
  await code(page).pressSequentially('wad');
  await code(page).getByText('wad').waitFor();
  await code(page).press('ControlOrMeta+z');
  await button(region, 'Show where').click();
  expect(await selection()).toMatch(/pid 2 worker on CPU 0, Ran for 5.* s/);

  copyFileSync(join(await makeWorkspace('checkpoint1'), 'os', 'trap.c'), trapFile);
  await region.getByText('Old code').waitFor();
  await timeline.run('Run', 'Round-robin holds');
  await region.getByText('Checkpoint 1 reached').waitFor();
  expect(await region.locator('.badge.danger').count()).toBe(0);
  const flags = await region.getByRole('button', { name: /, at \d/ }).all();
  expect(flags.length).toBeGreaterThan(0);
  for (const flag of flags) {
    await flag.hover();
    expect(await tooltip.textContent()).not.toMatch(/sstatus|SPP|sepc/);
  }

  await button(region, 'Compare').click();
  await page.getByRole('menuitemcheckbox').click();
  await page.keyboard.press('Escape');
  await region.getByRole('button', { name: /^Round-robin breaks here/ }).click();
  await panel(page, 'Console').getByText('Run 1').waitFor();
  await lanes.press('0');
  expect((await timeline.range()).width).toBeGreaterThan(39);
  await button(region, 'Close the comparison').click();
  await panel(page, 'Console').getByText('Run 1').waitFor({ state: 'detached' });

  await lanes.press('.');
  await lanes.press('Enter');
  await panel(page, 'Debugger').waitFor();
});

browserTest('a slow run follows and pauses, and ends as a fast one does', async () => {
  const { page } = await openApp();
  const { region, lanes, range, picture } = timelineOf(page);
  const verdict = region.getByText('Round-robin holds', { exact: true });
  const pace = region.getByLabel('Pace');
  await verdict.waitFor();
  const fast = await picture();

  await pace.selectOption('10× slower');
  await toolbarButton(page, 'Run SMP').click();
  await region.getByText(/· [1-9]\d* slices/).waitFor();
  for (const key of 'wwwwwww') await lanes.press(key);
  const { start } = await range();
  await eventually(async () => (await range()).start).toBeGreaterThan(start + 0.02);
  await lanes.press('a');
  expect(await button(region, 'Follow').getAttribute('aria-pressed')).toBe('false');
  const left = await range();
  await button(region, 'Follow').click();
  await eventually(async () => (await range()).start).toBeGreaterThan(left.start);

  await lanes.press('Space');
  await region.getByText('Paused').waitFor();
  await pace.selectOption('Full speed');
  expect(await verdict.count()).toBe(0);
  await button(region, 'Resume').click();
  await verdict.waitFor();
  await lanes.press('0');
  expect(await picture()).toBe(fast);
});

browserTest(
  'the console takes input, holds a very long log, and keeps markup as text',
  async () => {
    const { page } = await openApp({ target: await tinyElf(SHOUTER) });
    const { region, lanes, selection } = timelineOf(page);
    const console = panel(page, 'Console');
    const lines = console.getByRole('listbox');
    await toolbarButton(page, 'Run').click();
    await lines.getByText('>').waitFor();
    await console.getByLabel('Console input').pressSequentially('hey.');
    await lines.getByText('>HEY').waitFor();
    await region.getByText('This kernel has no timeline').waitFor();

    // More lines than an element's greatest height can hold.
    const count = 400_000;
    const trace = scheduledTrace({ cpus: 2, workers: 60, slices: 600 });
    const step = (trace.time - trace.firstDispatch) / count;
    for (let line = 0; line < count; line++) {
      const time = Math.round(trace.firstDispatch + line * step);
      trace.console.append({
        time,
        cpu: 0,
        pid: 2,
        text: line === 1 ? '<b>n1.</b>\n' : `n${line}.\n`,
      });
    }
    const path = join(temporaryFolder(), 'long.plrun');
    writeFileSync(
      path,
      await encodeSavedRun({ ...recordOf(trace), elf: new Uint8Array(), inputs: [] }),
    );
    await openSavedRun(page, path);
    await console.getByText('400,000 lines').waitFor();
    await lines.getByText('n399999.').waitFor();
    expect(await lines.getByRole('option').count()).toBeLessThan(40);
    await lines.press('Home');
    await lines.press('ArrowDown');
    expect(await lines.getByRole('option', { selected: true }).textContent()).toContain(
      '<b>n1.</b>',
    );
    await console.getByLabel('Search the console').fill('N365432.');
    await lines.getByText('n365432.').click();
    await console.getByLabel('Search the console').fill('');
    await lines.getByText('n365433.').waitFor();

    // Sixty lanes do not fit, so they scroll to follow the selection.
    await lanes.press('v');
    await lanes.press('Escape');
    for (let pid = 2; pid <= 27; pid++) await page.keyboard.press('ArrowDown');
    expect(await selection()).toContain('pid 27');
    expect(
      await lanes.evaluate((element) => element.parentElement.parentElement.scrollTop),
    ).toBeGreaterThan(100);
  },
);
