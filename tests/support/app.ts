import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { inject } from 'vitest';
import { WebSocket } from 'ws';
import { connectToHost } from '../../src-shared/api/socket-client';
import { BUILD_CACHE } from './kernels';

const CLI = fileURLToPath(new URL('../../scripts/preempt-lab.js', import.meta.url));

/** A new empty folder, which is removed when the tests end. */
export function temporaryFolder() {
  return realpathSync(mkdtempSync(join(inject('scratchFolder'), 'folder-')));
}

/** Starts the built command line. `home` is its data folder; all share one cache of objects. */
export function spawnCli(args, { home = temporaryFolder(), cwd, env, stdio, program = CLI } = {}) {
  const defaults = {
    ELECTRON_SKIP_BINARY_DOWNLOAD: '1',
    PREEMPT_LAB_HOME: home,
    PREEMPT_LAB_CACHE: BUILD_CACHE,
  };
  return spawn(process.execPath, [program, ...args], {
    cwd,
    stdio,
    env: { ...process.env, ...defaults, ...env },
  });
}

/** Waits for a child to end, and gathers what it wrote. */
export async function outputOf(child) {
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name]?.setEncoding('utf8').on('data', (text) => (output[name] += text));
  }
  const [code] = await once(child, 'close');
  return { code, ...output };
}

/** Runs one command to its end, with `input` on its stdin. */
export function cli(args, { input, ...options } = {}) {
  const child = spawnCli(args, options);
  child.stdin.on('error', () => {}).end(input);
  return outputOf(child);
}

/** Runs one command with --json. */
export async function cliJson(args, options) {
  const result = await cli([...args, '--json'], options);
  return { ...result, json: JSON.parse(result.stdout) };
}

/** Starts the browser host. */
export async function startApp({ target, home = temporaryFolder(), ...options } = {}) {
  const child = spawnCli(['open', ...(target ? [target] : []), '--no-launch'], {
    home,
    ...options,
  });
  const ended = outputOf(child);
  const [url] = await Promise.race([
    once(createInterface(child.stdout), 'line'),
    ended.then(({ stderr }) => Promise.reject(new Error(`The host did not start: ${stderr}`))),
  ]);
  return {
    url,
    home,
    async stop(signal = 'SIGTERM') {
      child.kill(signal);
      return ended;
    },
  };
}

/** Connects to a host as its page would. */
export function connect({ url }) {
  return connectToHost(url, (address) => new WebSocket(address, { origin: new URL(url).origin }));
}
