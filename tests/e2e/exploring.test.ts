import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { temporaryFolder } from '../support/app';
import {
  accessibilityProblems,
  browserTest,
  button,
  download,
  eventually,
  openApp,
} from '../support/browser';
import { roundsInExampleLog } from './example-log';
import { dialog, panel, toolbarButton } from './student';
import { drag, openSavedRun, showTab, timelineOf } from './timeline-page';

// A page is slow to open, so each test takes one through several steps.

async function zoomsAndPans(page, timeline) {
  const { range, pointAt, lanes, overview, region } = timeline;
  const whole = await range();
  const width = async () => (await range()).width;

  const at = await pointAt(2, 0);
  await page.mouse.move(...at);
  await page.mouse.wheel(0, -500);
  await eventually(width).toBeCloseTo(whole.width / 2, 2);
  expect(Math.abs((await pointAt(2, 0))[0] - at[0])).toBeLessThan(2);

  let { start } = await range();
  await page.mouse.wheel(100, 0);
  await eventually(async () => (await range()).start).toBeGreaterThan(start + 0.2);
  ({ start } = await range());
  await drag(page, await pointAt(2.5, 1), await pointAt(2, 1));
  expect((await range()).start).toBeCloseTo(start + 0.5, 1);
  expect(await timeline.selection()).toBe('');

  await button(region, 'Show the whole run').click();
  expect(await range()).toEqual(whole);
  const y = (await overview.boundingBox()).y + 40;
  const [[x1], [x2], [x4]] = await Promise.all([1, 2, 4].map((time) => pointAt(time, 0)));
  await drag(page, [x1, y], [x2, y]);
  expect(await range()).toMatchObject({ start: expect.closeTo(1, 1), end: expect.closeTo(2, 1) });
  await drag(page, [x1 + 20, y], [x2 + 20, y]);
  expect(await range()).toMatchObject({ start: expect.closeTo(2, 1), end: expect.closeTo(3, 1) });
  await page.mouse.click(x4, y);
  expect((await range()).start).toBeCloseTo(3.5, 1);

  await lanes.press('w');
  expect(await width()).toBeCloseTo(1 / 1.5, 1);
  await lanes.press('s');
  ({ start } = await range());
  await lanes.press('a');
  expect((await range()).start).toBeCloseTo(start - 0.15, 1);
  await lanes.press('d');
  expect((await range()).start).toBeCloseTo(start, 3);
  await lanes.press('0');
  expect(await range()).toEqual(whole);
}

async function hoversAndToggles(page, { region, pointAt, picture, tooltip }) {
  await page.mouse.move(0, 0);
  const plain = await picture();
  const [x, y] = await pointAt(1.1, 1);
  await page.mouse.move(x, y);
  const text = await tooltip.textContent();
  expect(text).toMatch(/worker on CPU 1.*Ran for 2\d\d ms.*preempted by a timer tick/);
  const dimmed = await picture();
  expect(dimmed).not.toBe(plain);
  await page.mouse.move((await pointAt(1.253, 1))[0], y - 14);
  expect(await tooltip.textContent()).toContain('Timer tick');

  const threads = await showTab(page, 'Threads');
  const name = threads.getByRole('button', { name: `${text.match(/\d+/)[0]} worker` });
  await name.click();
  await page.mouse.move(0, 0);
  expect(await picture()).toBe(dimmed);
  await name.press('Enter');
  expect(await picture()).toBe(plain);

  await button(region, 'timer tick').click();
  expect(await picture()).not.toBe(plain);
  await button(region, 'timer tick').click();
  expect(await picture()).toBe(plain);

  await button(region, 'Threads').click();
  expect(await region.textContent()).toMatch(/CPU 3\s+waiting\s+sleeping/);
  await page.keyboard.press('v');
  expect(await picture()).toBe(plain);
}

async function measures(page, { region, lanes, pointAt, range }) {
  // Slices change at about 1.003 s and 2.003 s; both ends are a few pixels off.
  await page.keyboard.down('Shift');
  await drag(page, await pointAt(1.025, 0), await pointAt(1.98, 0));
  await page.keyboard.up('Shift');
  expect(await region.getByText(/^A to B/).textContent()).toMatch(/(1 s|999 ms)$/);
  const totals = await region.getByRole('listitem').allTextContents();
  // Each worker has two slices of 250 ms, and each tick comes up to 2 ms late.
  expect(totals.filter((total) => /^\d 50[0-4] ms$/.test(total))).toHaveLength(8);
  expect(await (await showTab(page, 'Threads')).textContent()).toMatch(/From A at 1\.00.*Waiting/s);
  expect(await accessibilityProblems(page)).toEqual([]);

  const axis = (await lanes.boundingBox()).y + 10;
  await drag(page, [(await pointAt(2.003, 0))[0], axis], [(await pointAt(2.5, 0))[0], axis]);
  expect(await region.getByText(/^A to B/).textContent()).toBe('A to B: 1.5 s');
  await lanes.press('f');
  expect((await range()).width).toBeCloseTo(1.8, 1);
  await lanes.press('f');
  await lanes.press('Escape');
  expect(await region.getByText(/^A to B/).count()).toBe(0);
}

async function worksByKeyboard(page, { region, lanes, selection, tooltip }) {
  await lanes.press('.');
  expect(await selection()).toContain('pid 1 init on CPU 0');
  await lanes.press('ArrowRight');
  await lanes.press('.');
  await lanes.press('.');
  await lanes.press(',');
  expect(await selection()).toMatch(/on CPU 0, Ran for 2\d\d ms, From 0\.25/);
  await lanes.press('ArrowDown');
  expect(await tooltip.textContent()).toContain('worker on CPU 1');
  await lanes.press('m');
  await lanes.press('.');
  await lanes.press(']');
  expect(await region.getByText(/^A to B/).textContent()).toMatch(/50[0-4] ms/);
  await lanes.press('Escape');
  await lanes.press('Escape');
  expect(await selection()).toBe('');
  await lanes.press('?');
  await dialog(page, 'Using the timeline').getByText('Zoom in, out').waitFor();
  await page.keyboard.press('Escape');
}

async function showsEvidence(page, { selection, lanes, range }) {
  const threads = await showTab(page, 'Threads');
  expect(await threads.textContent()).toMatch(/Fairness 0\.99\d\s+among 8 threads/);
  await button(threads, 'CPU time').click();
  expect(await threads.getByRole('rowheader').last().textContent()).toContain('init');
  await threads.getByTitle('Show this wait').first().click();
  expect(await selection()).toContain('Waiting');
  await lanes.press('v');
  await lanes.press('0');

  await button(threads, 'Round by round').click();
  const turns = threads.getByRole('group', { name: 'Round 3', exact: true }).getByRole('button');
  const pids = (await turns.allTextContents()).map(Number);
  expect(pids).toEqual((await roundsInExampleLog())[2]);
  await turns.first().click();
  expect(await selection()).toContain(`pid ${pids[0]} worker`);
  expect((await range()).width).toBeLessThan(3.1);
  await lanes.press('0');
}

async function linksTheConsole(page, { pointAt, selection }) {
  const console = await showTab(page, 'Console');
  const lines = console.getByRole('listbox');
  await lines.hover();
  await page.mouse.wheel(0, -1e5);
  await lines.getByRole('option').and(page.locator('[aria-posinset="1"]')).waitFor();
  await page.mouse.click(...(await pointAt(3.1, 2)));
  // The last lines by then follow the twelfth tick, which is up to 24 ms late.
  expect(await lines.getByRole('option', { selected: true }).textContent()).toMatch(/^3\.0[0-2]/);

  await console.getByLabel('Search the console').fill('STARTING');
  expect(await lines.locator('mark').allTextContents()).toEqual(Array(8).fill('starting'));
  await console.getByLabel('pid', { exact: true }).selectOption('pid 7');
  await lines.getByRole('option').click();
  expect(await selection()).toContain('pid 7 worker');
  await console.getByLabel('Level').selectOption('info');
  await button(console, 'Show all lines').click();
  expect(await lines.getByRole('option', { selected: true }).textContent()).toContain(
    'thread 7: starting',
  );

  await console.getByLabel('Level').selectOption('panic');
  await console.getByLabel('CPU').selectOption('CPU 2');
  expect(await lines.getByRole('option').textContent()).toContain('[PANIC 2,');
  expect(await accessibilityProblems(page)).toEqual([]);
}

async function exports(page, { lanes, range, region }) {
  const exporter = dialog(page, 'Export');
  const choose = async (what, options = {}) => {
    await toolbarButton(page, 'Export').click();
    await exporter.getByRole('radio', { name: what }).check();
    for (const [name, value] of Object.entries(options)) {
      await exporter.getByRole('combobox', { name }).selectOption(value);
    }
  };
  const save = async () => (await download(page, button(exporter, 'Save'))).bytes;

  await choose(/^Timeline/, { Size: '3×' });
  await exporter.getByRole('img', { name: 'Preview' }).waitFor();
  expect(await accessibilityProblems(page)).toEqual([]);
  expect((await save()).readUInt32BE(16)).toBe(3 * 960);

  const whole = await range();
  await lanes.press('Escape');
  for (const key of 'www') await lanes.press(key);
  await choose(/^Timeline/, { Format: 'SVG' });
  await exporter.getByLabel('Title').fill('<my> figure');
  const svg = String(await save());
  await choose(/^Timeline/);
  expect(await exporter.getByLabel('Title').inputValue()).toBe('<my> figure');
  await page.keyboard.press('Escape');
  expect(svg).toContain('&lt;my&gt; figure');
  expect(Number(svg.match(/timer tick \((\d+)\)/)[1])).toBeLessThan(32);

  await choose(/^Console/, { Size: '1×' });
  await button(exporter, 'Copy').click();
  await exporter.waitFor({ state: 'detached' });
  expect(await page.evaluate(async () => (await navigator.clipboard.read())[0].types)).toEqual([
    'image/png',
  ]);

  await choose(/^Console/, { Format: 'Text' });
  expect(String(await save())).toContain('init: init ends!\n');
  await choose(/^Trace/);
  expect(
    JSON.parse(await save()).traceEvents.filter(({ ph }) => ph === 'X').length,
  ).toBeGreaterThan(80);

  await choose(/^Run/);
  const path = join(temporaryFolder(), 'kept.plrun');
  writeFileSync(path, await save());
  await openSavedRun(page, path);
  await eventually(range).toEqual(whole);
  await button(region, 'Compare').click();
  expect(await page.getByRole('menuitemcheckbox').count()).toBe(1);
}

browserTest('the example run can be explored by pointer and keyboard, and exported', async () => {
  const { page } = await openApp();
  const timeline = timelineOf(page);
  await timeline.region.getByText('Round-robin holds').waitFor();
  await panel(page, 'Console').getByText('init process exited').waitFor();
  const steps = [
    zoomsAndPans,
    hoversAndToggles,
    measures,
    worksByKeyboard,
    showsEvidence,
    linksTheConsole,
    exports,
  ];
  for (const step of steps) await step(page, timeline);
});
