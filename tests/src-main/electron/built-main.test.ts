import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runInNewContext } from 'node:vm';
import { beforeAll, expect, test, vi } from 'vitest';
import manifest from '../../../package.json';
import { PACKAGE_FOLDER } from '../../../src-main/lab/common/resources';
import { temporaryFolder } from '../../support/app';
import { BUILD_CACHE } from '../../support/kernels';
import { kernelFolder } from '../fixtures';
import * as electron from './stand-in';

vi.mock('electron', () => import('./stand-in'));

const { seen } = electron;
let lab, window, target;

const next = (event) => new Promise((resolve) => lab.on(event, resolve));

beforeAll(async () => {
  vi.stubEnv('PREEMPT_LAB_HOME', temporaryFolder());
  vi.stubEnv('PREEMPT_LAB_CACHE', BUILD_CACHE);
  target = await kernelFolder('solution');
  process.argv = ['preempt-lab', '--some-switch', target];
  await import(pathToFileURL(join(PACKAGE_FOLDER, manifest.main)).href);
  await vi.waitUntil(() => seen.errorBox ?? seen.windows[0]?.webContents.mainFrame.url, 30_000);
  expect(seen.errorBox).toBeNull();
  [window] = seen.windows;

  // A sandboxed preload script is one classic script that can require only Electron.
  const require = (name) => (expect(name).toBe('electron'), electron);
  runInNewContext(readFileSync(window.options.webPreferences.preload, 'utf8'), { require });
  lab = seen.exposed.get('lab');
});

test('the window is sandboxed, and gets only the typed API', () => {
  expect(seen.sandboxed).toBe(true);
  expect(window.options.webPreferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
  });
  expect([...seen.exposed.keys()]).toEqual(['lab']);
  expect(Object.keys(lab).sort()).toEqual(['call', 'on']);
});

test('the page comes with a strict policy, and can go nowhere else', async () => {
  const { webContents } = window;
  const fetch = (path) => seen.protocols.get('app')({ url: webContents.mainFrame.url + path });
  const page = await fetch('');
  expect(await page.text()).toContain('<script type="module"');
  expect(page.headers.get('content-security-policy')).toContain("connect-src 'none'");
  expect((await fetch('..%2fmain/cli.js')).status).toBe(404);

  const url = 'https://other.test/';
  const [preventDefault, reply] = [vi.fn(), vi.fn()];
  webContents.emit('will-navigate', { url, preventDefault });
  expect(preventDefault).toHaveBeenCalled();
  expect(webContents.openHandler({ url })).toEqual({ action: 'deny' });
  seen.requestFilter({ url }, reply);
  expect(reply).toHaveBeenCalledWith({ cancel: true });
  expect(seen.permissionCheck(webContents, 'media')).toBe(false);
});

test("only the window's own top frame is answered", async () => {
  const { webContents } = window;
  const [handler] = seen.handlers.values();
  for (const event of [
    { sender: {}, senderFrame: webContents.mainFrame },
    { sender: webContents, senderFrame: { ...webContents.mainFrame } },
    { sender: webContents, senderFrame: null },
  ]) {
    expect(await handler(event, 'getState')).toEqual({
      error: expect.stringContaining('own page'),
    });
  }
});

test('a run streams to the page, and its export goes where the dialog says', async () => {
  expect(await lab.call('getState')).toMatchObject({
    nativeDialogs: true,
    target: { path: target },
  });
  lab.on('runBatch', ({ runId }) => lab.call('acknowledgeBatch', { runId }));
  const ended = next('runEnded');
  await lab.call('startRun', { cpus: 4, seed: 1, preset: 'lab', pace: null });
  const { runId, summary } = await ended;
  expect(summary.passed).toBe(true);

  const request = { what: 'timeline', runIds: [runId], figure: {}, format: 'svg', scale: 1 };
  expect(await lab.call('saveExport', request)).toBeNull();
  seen.dialogAnswer = join(temporaryFolder(), 'figure.svg');
  expect(readFileSync(await lab.call('saveExport', request), 'utf8')).toContain('<svg');
});

test('the page can name only paths that the user chose', async () => {
  const path = await kernelFolder('starter');
  for (const [method, request] of [
    ['openTarget', { path }],
    ['openSavedRun', { path }],
    ['listFolder', { path: null, purpose: 'elf' }],
    ['createWorkspace', { parent: dirname(path), name: 'x', stage: 'starter' }],
  ]) {
    await expect(lab.call(method, request)).rejects.toThrow('was not chosen');
  }
  seen.dialogAnswer = path;
  await lab.call('choosePath', { purpose: 'workspace' });
  expect(await lab.call('openTarget', { path })).toMatchObject({ path });
  expect(await lab.call('openTarget', { path: target })).toMatchObject({ path: target });
});

test('the menu sends its commands to the page', async () => {
  const command = next('menuCommand');
  const items = seen.menu.flatMap((menu) => menu.submenu ?? []);
  items.find(({ label }) => label === 'Run SMP').click();
  expect(await command).toBe('run-smp');
});

test('closing the window waits for a save that is under way', async () => {
  const file = 'os/trap.c';
  const { version } = await lab.call('readSource', { file });
  void lab.call('saveSource', { file, text: '// last words\n', baseVersion: version });
  electron.app.emit('window-all-closed');
  expect(seen.exitCode).toBeNull();
  await vi.waitUntil(() => seen.exitCode === 0, { interval: 1, timeout: 30_000 });
  expect(readFileSync(join(target, file), 'utf8')).toBe('// last words\n');
});
