import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtemp, readdir, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { cacheFolder } from '../lab/storage/data-folder';
import { words } from './language';
import { say } from './output';

export interface Patience {
  /** How often progress is looked at. */
  pollMilliseconds: number;
  /** A download may take any time, but is ended once nothing has come for this many polls. */
  idlePolls: number;
}

const PATIENCE: Patience = { pollMilliseconds: 1000, idlePolls: 45 };
/** Unpacking shows no progress, and a virus scanner can make it slow. */
const UNPACKING_FACTOR = 10;
/** Where the download is out of reach, one wait a day is enough. */
const RETRY_MILLISECONDS = 24 * 3600_000;

/** A hash of the variables that say where the download comes from. They can hold passwords. */
function routeHash(): string {
  const route = /electron_(nightly_)?(mirror|custom|get_use_proxy)|^(https?|no)_proxy$/i;
  const settings = Object.entries(process.env).filter(([name]) => route.test(name));
  return createHash('sha256').update(JSON.stringify(settings.sort())).digest('hex');
}

/** Runs the package's own installer, unless that failed lately by the same route. */
export async function downloadElectron(folder: string, patience = PATIENCE): Promise<void> {
  const lastFailure = join(cacheFolder(), 'electron-download-failed');
  const failedAt = (await stat(lastFailure).catch(() => null))?.mtimeMs ?? 0;
  const isRecent = Date.now() - failedAt < RETRY_MILLISECONDS;
  if (isRecent && (await readFile(lastFailure, 'utf8')) === routeHash()) return;

  const temporary = await mkdtemp(join(cacheFolder(), 'scratch-'));
  try {
    if (!(await install(folder, temporary, patience))) await writeFile(lastFailure, routeHash());
  } finally {
    await rm(temporary, { recursive: true, force: true }).catch(() => {});
  }
}

/** The installer reports no progress, so the size of its temporary folder is watched. */
function install(folder: string, temporary: string, patience: Patience): Promise<boolean> {
  const env = { ...process.env, TMPDIR: temporary, TEMP: temporary, TMP: temporary };
  const child = spawn(process.execPath, [join(folder, 'install.js')], { env, stdio: 'ignore' });
  const progress = new ProgressLine();
  let [mostBytes, idlePolls] = [0, 0];
  const timer = setInterval(async () => {
    const bytes = await sizeOf(temporary);
    idlePolls = bytes > mostBytes ? 0 : idlePolls + 1;
    mostBytes = Math.max(mostBytes, bytes);
    progress.show(Math.floor(mostBytes / 2 ** 20));
    const isUnpacking = bytes < mostBytes;
    if (idlePolls > patience.idlePolls * (isUnpacking ? UNPACKING_FACTOR : 1)) child.kill();
  }, patience.pollMilliseconds);

  return new Promise<boolean>((resolve) => {
    child.on('error', () => resolve(false)).on('exit', (code) => resolve(code === 0));
  }).finally(() => {
    clearInterval(timer);
    progress.end();
  });
}

async function sizeOf(folder: string): Promise<number> {
  const names = await readdir(folder, { recursive: true }).catch(() => []);
  const entries = names.map((name) => stat(join(folder, name)).catch(() => null));
  return (await Promise.all(entries)).reduce((sum, e) => sum + (e?.isFile() ? e.size : 0), 0);
}

/** One line that changes on a terminal, and a line for every 10 MiB elsewhere. */
class ProgressLine {
  private shown: number | null = null;
  private hasEnded = false;

  show(mebibytes: number): void {
    if (this.hasEnded) return;
    if (this.shown === null) say(words.text.desktop.downloading);
    this.shown ??= 0;
    if (mebibytes < this.shown + (process.stderr.isTTY ? 1 : 10)) return;
    this.shown = mebibytes;
    const text = words.text.desktop.downloaded({ mebibytes });
    process.stderr.write(process.stderr.isTTY ? `\r${text}` : `${text}\n`);
  }

  end(): void {
    this.hasEnded = true;
    if (this.shown && process.stderr.isTTY) process.stderr.write('\n');
  }
}
