import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { crossesWsl, watchSources } from '../../../../src-main/lab/workspace/watcher';
import { kernelFolder } from '../../fixtures';

vi.mock('chokidar', async (original) => {
  const chokidar = await original();
  // As under \\wsl$: watching fails, and no event comes unless the disk is polled.
  const watch = (folder, options) => {
    if (options.usePolling) return chokidar.watch(folder, options);
    const deaf = new chokidar.FSWatcher();
    setImmediate(() => deaf.emit('error', Object.assign(new Error('watch'), { code: 'EISDIR' })));
    return deaf;
  };
  return { watch };
});

test('a disk that cannot be watched is polled, with no warning', async () => {
  const folder = await kernelFolder('starter');
  const [onChange, onError] = [vi.fn(), vi.fn()];
  onTestFinished(await watchSources(folder, onChange, onError));
  await vi.waitUntil(() => onChange.mock.calls.length > 0, 30_000);

  onChange.mockClear();
  appendFileSync(join(folder, 'os/trap.c'), '// edited\n');
  await vi.waitUntil(() => onChange.mock.calls.length > 0, 30_000);
  expect(onError).not.toHaveBeenCalled();
});

test.each([
  [String.raw`\\wsl$\Ubuntu\home\lab`, true],
  [String.raw`\\WSL.localhost\Ubuntu\home\lab`, true],
  [String.raw`\\?\UNC\wsl$\Ubuntu\home\lab`, true],
  [String.raw`C:\Users\张三\wsl$`, false],
  ['/home/lab', false],
])('whether %s is polled from the start', (folder, expected) => {
  expect(crossesWsl(folder)).toBe(expected);
});
