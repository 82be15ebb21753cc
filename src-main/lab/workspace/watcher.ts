import { watch, type FSWatcher } from 'chokidar';
import { relative, sep } from 'node:path';
import { errorCode } from '../storage';

/** An editor's save is often several steps: write a copy, rename, set the mode. */
const SETTLE_MILLISECONDS = 80;
const POLL_MILLISECONDS = 500;

/** The folders in which any layout keeps sources. */
const WATCHED = /^(os|kernel|user|scripts|mkfs|conf)(\/|$)/;
const BUILD_OUTPUT = /^user\/build(\/|$)/;

/** What `fs.watch` throws where a disk sends no events, or the system has no watches left. */
const NEEDS_POLLING = ['EISDIR', 'ENOSPC', 'ENOSYS', 'ENOTSUP', 'UNKNOWN'];

/** No events cross between Windows and its Linux subsystem, in either direction. */
export function crossesWsl(folder: string): boolean {
  if (/^(\\\\\?\\UNC|\\)\\wsl(\$|\.localhost)\\/i.test(folder)) return true;
  return Boolean(process.env.WSL_DISTRO_NAME) && /^\/mnt\/[a-z]\//.test(folder);
}

/** Calls `onChange` when a workspace's sources may have changed. Returns a function that stops. */
export async function watchSources(
  folder: string,
  onChange: () => void,
  onError: (error: unknown) => void,
): Promise<() => Promise<void>> {
  let timer: NodeJS.Timeout | undefined;
  let watcher: FSWatcher;
  const changed = (): void => {
    clearTimeout(timer);
    timer = setTimeout(onChange, SETTLE_MILLISECONDS);
  };

  await new Promise<void>((ready) => {
    function start(usePolling: boolean): void {
      const started = (watcher = openWatcher(folder, usePolling));
      started.on('all', changed).once('ready', ready);
      started.on('error', (error) => {
        if (watcher !== started) return;
        if (usePolling || !NEEDS_POLLING.includes(errorCode(error) ?? '')) return onError(error);
        void started.close();
        // Closing removes the listeners, and an error without one would end the process.
        started.on('error', () => {});
        start(true);
        watcher.once('ready', changed);
      });
    }
    start(crossesWsl(folder));
  });
  return () => {
    clearTimeout(timer);
    return watcher.close();
  };
}

function openWatcher(folder: string, usePolling: boolean): FSWatcher {
  return watch(folder, {
    ignoreInitial: true,
    followSymlinks: false,
    depth: 4,
    usePolling,
    interval: POLL_MILLISECONDS,
    ignored(path, stats) {
      const inner = relative(folder, path).replaceAll(sep, '/');
      if (inner === '' || WATCHED.test(inner)) return BUILD_OUTPUT.test(inner);
      // Of the rest, only the files beside the Makefile count.
      return inner.includes('/') || inner.startsWith('.') || stats?.isDirectory() === true;
    },
  });
}
