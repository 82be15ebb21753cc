import { watch } from 'chokidar';
import { relative, sep } from 'node:path';

/** An editor's save is often several steps: write a copy, rename, set the mode. */
const SETTLE_MILLISECONDS = 80;

/** Calls `onChange` when a workspace's sources may have changed. Returns a function that stops. */
export async function watchSources(
  folder: string,
  onChange: () => void,
  onError: (error: unknown) => void,
): Promise<() => Promise<void>> {
  let timer: NodeJS.Timeout | undefined;
  const watcher = watch(folder, {
    ignoreInitial: true,
    followSymlinks: false,
    depth: 4,
    ignored: (path) => !['', 'os', 'Makefile'].includes(relative(folder, path).split(sep)[0]),
  });
  watcher.on('error', onError).on('all', () => {
    clearTimeout(timer);
    timer = setTimeout(onChange, SETTLE_MILLISECONDS);
  });
  await new Promise<void>((resolve) => watcher.once('ready', resolve));
  return () => {
    clearTimeout(timer);
    return watcher.close();
  };
}
