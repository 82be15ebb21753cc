import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { accessibilityProblems, browserTest, button, eventually } from '../support/browser';
import { buildStage } from '../support/kernels';
import {
  chooseFromWorkspaceMenu,
  code,
  dialog,
  editor,
  makeWorkspace,
  openWorkspace,
  panel,
  toolbarButton,
  whatHappened,
} from './student';

browserTest('folders and built kernels open from the chooser, and bad ones say why', async () => {
  const { page, userHome } = await openWorkspace('starter');
  await makeWorkspace('starter', 'lab 一', join(userHome, 'download'));
  mkdirSync(join(userHome, 'photos'));
  writeFileSync(join(userHome, 'kernel.elf'), await buildStage('solution'));

  await chooseFromWorkspaceMenu(page, 'Start the practice kernel');
  await page.getByRole('dialog').getByLabel('Name', { exact: true }).fill('download');
  await eventually(() => page.getByLabel('Location').inputValue()).toBe(userHome);
  await button(page, 'Create').click();
  expect(await page.getByRole('alert').textContent()).toContain('not empty');
  expect(await accessibilityProblems(page)).toEqual([]);
  await page.keyboard.press('Escape');

  await chooseFromWorkspaceMenu(page, 'Open folder');
  const chooser = dialog(page, 'Open a kernel folder');
  await button(chooser, 'photos').click();
  await chooser.getByText('There are no folders here').waitFor();
  await button(chooser, 'Open').click();
  expect(await chooser.getByRole('alert').textContent()).toContain('os/');
  await button(chooser, 'Up one folder').click();
  await button(chooser, 'download').click();
  await button(chooser, 'lab 一 kernel').waitFor();
  expect(await accessibilityProblems(page)).toEqual([]);
  await button(chooser, 'Open').click();
  await button(page, 'Workspace: lab 一').waitFor();

  const guide = panel(page, 'Guide');
  await button(guide, 'Show a hint').click();
  expect(await guide.locator('.card').count()).toBe(1);
  await button(guide, 'Next hint').click();
  await button(guide, 'Next hint').click();
  expect(await guide.textContent()).not.toContain('yield();');
  await button(guide, 'Show the answer').click();
  expect(await guide.locator('pre').textContent()).toContain('yield();');

  await chooseFromWorkspaceMenu(page, 'Open built kernel');
  await button(page, 'kernel.elf').click();
  await editor(page).waitFor({ state: 'detached' });
  expect(await toolbarButton(page, 'Report').isDisabled()).toBe(true);
  await toolbarButton(page, 'Run SMP').click();
  await (await whatHappened(page)).getByText('The kernel finished').waitFor();

  await chooseFromWorkspaceMenu(page, 'lab 一');
  await code(page).waitFor();
});

browserTest('keys typed while another workspace opens reach neither', async () => {
  const { page, app } = await openWorkspace('starter');
  const { promise: mayRefresh, resolve: letRefresh } = gate();
  const { promise: hasOpened, resolve: noteOpened } = gate();
  const methods = [];
  await page.routeWebSocket(/./, (socket) => {
    const host = socket.connectToServer();
    socket.onMessage(async (text) => {
      const { method } = JSON.parse(text);
      methods.push(method);
      if (method === 'getState' && methods.includes('createWorkspace')) {
        noteOpened();
        await mayRefresh;
      }
      host.send(text);
    });
  });
  await page.goto(app.url);
  await code(page).waitFor();

  await chooseFromWorkspaceMenu(page, 'Start the practice kernel');
  await page.getByRole('dialog').getByLabel('Name', { exact: true }).fill('next');
  await button(page, 'Create').click();
  await hasOpened;
  await page.keyboard.press('Escape');
  await dialog(page, 'New practice kernel').waitFor({ state: 'detached' });
  await page.locator('.cm-scroller').click({ force: true });
  await page.keyboard.type('stray');
  letRefresh();
  await button(page, 'Workspace: next').waitFor();
  expect(methods).not.toContain('keepDraft');
});

function gate() {
  let resolve;
  return { promise: new Promise((given) => (resolve = given)), resolve };
}

/** Stands between the page and its host, and plays the native menu and file dialog. */
async function playNativeHost(page, chosenPath) {
  let toPage;
  await page.routeWebSocket(/./, (socket) => {
    const host = socket.connectToServer();
    toPage = (message) => socket.send(JSON.stringify(message));
    host.onMessage((text) =>
      socket.send(text.replace('"nativeDialogs":false', '"nativeDialogs":true')),
    );
    socket.onMessage((text) => {
      const { id, method } = JSON.parse(text);
      if (method === 'choosePath') toPage({ id, result: chosenPath });
      else host.send(text);
    });
  });
  await page.reload();
  await page.getByRole('banner').waitFor();
  return (command) => toPage({ event: 'menuCommand', payload: command });
}

browserTest('the window obeys a native menu, and leaves paths to a native dialog', async () => {
  const { page, userHome } = await openWorkspace('starter');
  const chooseFromMenu = await playNativeHost(page, userHome);

  chooseFromMenu('new-workspace');
  await button(dialog(page, 'New practice kernel'), 'Browse…').click();
  await eventually(() => page.getByLabel('Location').inputValue()).toBe(userHome);
  await page.getByLabel('Checkpoint 1').check();
  await button(page, 'Create').click();
  await dialog(page, 'New practice kernel').waitFor({ state: 'detached' });
  expect(existsSync(join(userHome, 'my-kernel', 'os', 'trap.c'))).toBe(true);

  chooseFromMenu('run');
  await panel(page, 'What happened').getByText('Checkpoint 1 reached').waitFor();
});
