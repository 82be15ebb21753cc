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
  expect(window.options.webPreferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
  });
  expect([...seen.exposed.keys()]).toEqual(['lab']);
  expect(Object.keys(lab).sort()).toEqual(['admitDropped', 'call', 'on']);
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
    expect(await handler(event, 'getState')).toMatchObject({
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

test('the menu and the dialogs follow the language at once', async () => {
  const labels = () =>
    seen.menu.flatMap((menu) => [menu, ...menu.submenu]).flatMap(({ label }) => label ?? []);
  const english = labels();
  await lab.call('setPreferences', { language: 'zh' });
  expect(labels()).toHaveLength(english.length);
  expect(labels().filter((label) => english.includes(label))).toEqual([]);
  await lab.call('choosePath', { purpose: 'elf' });
  expect(seen.dialogOptions.title).toMatch(/\p{Script=Han}/u);

  await lab.call('setPreferences', { language: 'system' });
  expect(labels()).toEqual(english);
});

test('a dialog starts beside the open workspace, and then where it last ended', async () => {
  const startOf = async (purpose) => {
    await lab.call('choosePath', { purpose });
    return seen.dialogOptions.defaultPath;
  };
  seen.dialogAnswer = temporaryFolder();
  expect(await startOf('parent-folder')).toBe(dirname(target));
  expect(await startOf('parent-folder')).toBe(seen.dialogAnswer);
  expect(await startOf('archive')).toBe('/downloads');
});

test('the window is shown once, though it never says that it is ready', () => {
  expect(window.timesShown).toBe(1);
  window.emit('ready-to-show');
  expect(window.timesShown).toBe(1);
});

test('a right click offers copy and paste where they apply', () => {
  function menuFor(click) {
    seen.popup = null;
    const editFlags = { canCut: false, canCopy: true, canPaste: true };
    window.webContents.emit('context-menu', {}, { editFlags, ...click });
    return seen.popup?.flatMap(({ role, enabled = true }) => (enabled && role) || []);
  }
  expect(menuFor({ isEditable: true })).toEqual(['copy', 'paste', 'selectAll']);
  expect(menuFor({ selectionText: 'pid 3' })).toEqual(['copy']);
  expect(menuFor({ selectionText: '' })).toBeUndefined();
});

test('a second launch and the Finder hand over their path, even before the page listens', async () => {
  expect(seen.lockData).toEqual({ path: target });
  const [first, second] = [await kernelFolder('starter'), join(temporaryFolder(), 'a.plrun')];
  electron.app.emit('second-instance', {}, [], '/', { path: first });
  await new Promise(setImmediate);
  expect(await next('openRequested')).toEqual({ path: first });
  expect(window.timesFocused).toBe(1);
  expect(await lab.call('openTarget', { path: first })).toMatchObject({ path: first });
  await lab.call('openTarget', { path: target });

  const requested = next('openRequested');
  electron.app.emit('open-file', { preventDefault() {} }, second);
  expect(await requested).toEqual({ path: second });
});

test('a dropped folder may be opened, and a file that the page made up gives no path', async () => {
  const path = await kernelFolder('starter');
  expect(await lab.admitDropped({ name: path })).toBeNull();
  await expect(lab.call('openTarget', { path })).rejects.toThrow('was not chosen');
  expect(await lab.admitDropped({ pathOnDisk: path })).toBe(path);
  expect(await lab.call('openTarget', { path })).toMatchObject({ path });
  await lab.call('openTarget', { path: target });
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
