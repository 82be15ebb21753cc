import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { cli, temporaryFolder } from '../support/app';
import { button, openApp } from '../support/browser';

const templates = new Map();

async function makeTemplate(stage) {
  const folder = join(temporaryFolder(), stage);
  expect(await cli(['new', folder, '--stage', stage])).toMatchObject({ code: 0 });
  return folder;
}

/** A fresh workspace at one stage. */
export async function makeWorkspace(stage, name = 'my-kernel', parent = temporaryFolder()) {
  if (!templates.has(stage)) templates.set(stage, makeTemplate(stage));
  const folder = join(parent, name);
  cpSync(await templates.get(stage), folder, { recursive: true });
  return folder;
}

/** The app, open on a fresh workspace with `trap.c` in the editor. */
export async function openWorkspace(stage, options) {
  const folder = await makeWorkspace(stage);
  const opened = await openApp({ target: folder, ...options });
  await code(opened.page).waitFor();
  return { ...opened, folder, trapFile: join(folder, 'os', 'trap.c') };
}

export function editor(page) {
  return page.getByRole('region', { name: 'Editor' });
}

export function code(page, file = 'os/trap.c') {
  return editor(page).getByRole('textbox', { name: file });
}

export function panel(page, name) {
  return page.getByRole('tabpanel', { name });
}

export function dialog(page, name) {
  return page.getByRole('dialog', { name, exact: true });
}

export function toolbarButton(page, name) {
  return button(page.getByRole('banner'), name);
}

export async function chooseFromWorkspaceMenu(page, name) {
  await page.getByRole('button', { name: /^Workspace:/ }).click();
  await page.getByRole('menuitem', { name }).click();
}

/** Brings "What happened" to the front. */
export async function whatHappened(page) {
  await page.getByRole('tab', { name: /^What happened/ }).click();
  return panel(page, 'What happened');
}

/** Picks items of the toolbar's menu of kernel settings, each by the start of its name. */
export async function chooseSettings(page, ...names) {
  await page.getByRole('button', { name: /^Kernel settings:/ }).click();
  for (const name of names) {
    await page.getByRole('menuitemcheckbox', { name: new RegExp(`^${name}`) }).click();
  }
  await page.keyboard.press('Escape');
  await page.getByRole('menu').waitFor({ state: 'detached' });
}

/** Selects the first `text` in the open file, by the editor's own search. */
export async function select(page, text) {
  await editor(page).locator('.cm-content').press('ControlOrMeta+Home');
  await page.keyboard.press('ControlOrMeta+f');
  await editor(page).getByRole('textbox', { name: 'Find' }).fill(text);
  // The search field takes in its text when a key is released.
  await page.keyboard.press('End');
  await page.keyboard.press('Enter');
  await page.keyboard.press('Escape');
}

/** Types `lines` below the first line that holds `anchor`. */
export async function typeBelow(page, anchor, ...lines) {
  await select(page, anchor);
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('End');
  for (const line of lines) {
    await page.keyboard.press('Enter');
    await page.keyboard.insertText(line);
  }
}

/** Presses Check, and gives each checkpoint's mark once the total reads as expected. */
export async function check(page, points) {
  const list = page.getByRole('region', { name: 'Checkpoints' });
  await button(list, 'Check').click();
  await list.getByText(/^\d of 4 points$/).waitFor();
  expect(await list.getByRole('status').textContent()).toBe(`${points} of 4 points`);
  return list.getByRole('img').evaluateAll((marks) => marks.map((mark) => mark.ariaLabel));
}
