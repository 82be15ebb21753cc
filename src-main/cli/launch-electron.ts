import { spawn, type SpawnOptions } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { message, type Message } from '../../src-shared/messages/message';
import { PACKAGE_FOLDER } from '../lab/common/resources';
import { downloadElectron } from './download-electron';

/** An Electron that fails this soon never showed a window, as when its sandbox is not set up. */
const START_MILLISECONDS = 5000;

/** Resolves to whether the program ran and ended well. */
function succeeds(program: string, args: string[], options: SpawnOptions): Promise<boolean> {
  return new Promise((resolve) => {
    spawn(program, args, options)
      .on('error', () => resolve(false))
      .on('exit', (code) => resolve(code === 0));
  });
}

function findElectronPackage(): string | null {
  try {
    return dirname(createRequire(import.meta.url).resolve('electron/package.json'));
  } catch {
    return null;
  }
}

/** Looks where the package does. Asking the package itself would start a download. */
function findBinary(electron: string): string | null {
  const pathFile = join(electron, 'path.txt');
  const name = existsSync(pathFile) ? readFileSync(pathFile, 'utf8') : 'electron';
  const binary = join(process.env.ELECTRON_OVERRIDE_DIST_PATH ?? join(electron, 'dist'), name);
  return existsSync(binary) ? binary : null;
}

async function downloadBinary(electron: string): Promise<string | null> {
  if (!process.env.ELECTRON_SKIP_BINARY_DOWNLOAD) await downloadElectron(electron);
  return findBinary(electron);
}

/** Runs the desktop app until it is closed. Returns what stood in the way, or null. */
export async function launchElectron(target: string | undefined): Promise<Message | null> {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY) {
    return message('desktop.noDisplay');
  }
  const electron = findElectronPackage();
  if (!electron) return message('desktop.notInstalled');
  const binary = findBinary(electron) ?? (await downloadBinary(electron));
  if (!binary) return message('desktop.notDownloaded');

  const started = Date.now();
  // Terminals inside Electron-based editors set this, and it would turn the app into plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const args = [PACKAGE_FOLDER, ...(target ? [target] : [])];
  const ran = await succeeds(binary, args, { env, stdio: 'inherit' });
  return ran || Date.now() - started > START_MILLISECONDS ? null : message('desktop.didNotStart');
}
