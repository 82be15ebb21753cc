import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, vi } from 'vitest';
import { outputOf, spawnCli, temporaryFolder } from '../../support/app';
import { testWith } from '../../support/tools';
import { fileWith, kernelFolder } from '../fixtures';

// Shell scripts stand in for Electron and for the opener of Linux desktops.
const test = testWith('/bin/sh', '/proc/version');

/** A program that writes down its arguments. */
function fakeProgram(name, exitCode = 0) {
  const path = fileWith(
    `#!/bin/sh\necho "$@" > "$0.tmp"; mv "$0.tmp" "$0.args"; exit ${exitCode}\n`,
    name,
  );
  chmodSync(path, 0o755);
  const args = () => existsSync(`${path}.args`) && readFileSync(`${path}.args`, 'utf8').trim();
  return { path, folder: dirname(path), args };
}

function open(args, electronFolder, browser) {
  const env = {
    DISPLAY: ':99',
    XDG_CURRENT_DESKTOP: 'X-Generic',
    XDG_CONFIG_HOME: temporaryFolder(),
    XDG_DATA_DIRS: temporaryFolder(),
    XDG_DATA_HOME: temporaryFolder(),
    BROWSER: browser.path,
    ELECTRON_OVERRIDE_DIST_PATH: electronFolder,
  };
  return spawnCli(args, { env });
}

async function expectBrowser(args, electronFolder, firstLine) {
  const browser = fakeProgram('browser');
  const child = open(args, electronFolder, browser);
  const output = outputOf(child);
  const url = await vi.waitUntil(browser.args, { timeout: 30_000 }).finally(() => child.kill());
  const { code, stdout, stderr } = await output;
  expect({ code, stdout }).toEqual({ code: 0, stdout: `${url}\n` });
  expect(stderr.split('\n')[0]).toMatch(firstLine);
}

test('Electron is opened on the target where its binary is there', async () => {
  const [electron, browser] = [fakeProgram('electron'), fakeProgram('browser')];
  const folder = await kernelFolder('starter');
  expect(await outputOf(open([folder], electron.folder, browser))).toMatchObject({ code: 0 });
  expect(electron.args()).toBe(`${join(import.meta.dirname, '../../..')} ${folder}`);
  expect(browser.args()).toBe(false);
});

test('otherwise one line says why, and a browser opens', async () => {
  await expectBrowser(
    [],
    temporaryFolder(),
    /could not be downloaded, so .* opens in your browser/,
  );
  await expectBrowser([], fakeProgram('electron', 1).folder, /could not start, so/);
});

test('--browser leaves Electron alone', async () => {
  const electron = fakeProgram('electron');
  await expectBrowser(['open', '--browser'], electron.folder, /is serving/);
  expect(electron.args()).toBe(false);
});
