import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { downloadElectron } from '../../../src-main/cli/download-electron';
import { temporaryFolder } from '../../support/app';

let printed;

beforeEach(() => {
  vi.stubEnv('PREEMPT_LAB_CACHE', temporaryFolder());
  printed = '';
  vi.spyOn(process.stderr, 'write').mockImplementation((text) => void (printed += text));
});

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

/** A package whose installer is this script. It downloads nothing. */
function packageWith(script) {
  const folder = temporaryFolder();
  const start = `const fs = require('fs'); fs.appendFileSync(__dirname + '/runs', 'x');`;
  writeFileSync(join(folder, 'install.js'), start + script);
  return { folder, runs: () => readFileSync(join(folder, 'runs'), 'utf8').length };
}

test('a download shows how far it has come, and may finish', async () => {
  const { folder } = packageWith(`
    fs.writeFileSync(require('os').tmpdir() + '/electron.zip', Buffer.alloc(12 * 2 ** 20));
    setInterval(() => {
      if (!fs.existsSync(__dirname + '/seen')) return;
      fs.writeFileSync(__dirname + '/done', '');
      process.exit();
    }, 10);`);
  const downloading = downloadElectron(folder, { pollMilliseconds: 10, idlePolls: 1e6 });
  await vi.waitUntil(() => /1[0-2] MiB/.test(printed), 60_000);
  writeFileSync(join(folder, 'seen'), '');
  await downloading;
  expect(existsSync(join(folder, 'done'))).toBe(true);
});

test('a download that stalls is ended', async () => {
  const { folder } = packageWith('setInterval(() => {}, 1000);');
  await downloadElectron(folder, { pollMilliseconds: 10, idlePolls: 3 });
  expect(existsSync(join(process.env.PREEMPT_LAB_CACHE, 'electron-download-failed'))).toBe(true);
});

test('a failed download is tried again at once only by another route', async () => {
  const { folder, runs } = packageWith('process.exit(1);');
  await downloadElectron(folder);
  await downloadElectron(folder);
  expect(runs()).toBe(1);
  vi.stubEnv('ELECTRON_MIRROR', 'another route');
  await downloadElectron(folder);
  await downloadElectron(folder);
  expect(runs()).toBe(2);
});
