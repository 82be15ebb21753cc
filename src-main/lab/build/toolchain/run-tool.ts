import { spawn, type ChildProcess } from 'node:child_process';
import { setMaxListeners } from 'node:events';
import { basename, delimiter } from 'node:path';
import { explainFileError } from '../../storage';
import { searchPath } from './find-program';

export interface ToolOptions {
  cwd: string;
  timeoutSeconds: number;
  signal?: AbortSignal;
}

export interface ToolResult {
  status: 'ok' | 'failed' | 'hung';
  output: string;
}

const MAX_OUTPUT_BYTES = 128 * 1024;

/** English messages, which we parse, and nothing from outside that could change the output. */
function environment(cwd: string): NodeJS.ProcessEnv {
  const outside = { CPATH: undefined, C_INCLUDE_PATH: undefined, LANGUAGE: undefined };
  // On Windows the variable has another spelling, and needs no change.
  const path = process.platform === 'win32' ? {} : { PATH: searchPath().join(delimiter) };
  return { ...process.env, ...outside, ...path, LC_ALL: 'C', SOURCE_DATE_EPOCH: '0', PWD: cwd };
}

/** Runs a tool, with no shell. */
export function runTool([program, ...args]: string[], options: ToolOptions): Promise<ToolResult> {
  const { cwd, timeoutSeconds, signal } = options;
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const child = spawn(program, args, {
      cwd,
      env: environment(cwd),
      stdio: ['ignore', 'pipe', 'pipe'],
      // A process group of its own, so that GCC's helpers can be ended with it.
      detached: process.platform !== 'win32',
      windowsHide: true,
    });

    let output = Buffer.alloc(0);
    for (const stream of [child.stdout, child.stderr]) {
      stream?.on('data', (chunk: Buffer) => {
        if (output.length < MAX_OUTPUT_BYTES) output = Buffer.concat([output, chunk]);
      });
    }

    let hung = false;
    const kill = (): void => killTree(child);
    const timer = setTimeout(() => {
      hung = true;
      kill();
    }, timeoutSeconds * 1000);
    // One tool runs on each core, and Node warns of a leak beyond ten listeners.
    if (signal) setMaxListeners(0, signal);
    signal?.addEventListener('abort', kill);

    child.on('error', (error) => reject(explainFileError(error, 'run', program)));
    child.on('close', (code, killedBy) => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', kill);
      if (signal?.aborted) return reject(signal.reason);
      const death = killedBy && !hung ? `${basename(program)}: error: ended by ${killedBy}\n` : '';
      const status = hung ? 'hung' : code === 0 ? 'ok' : 'failed';
      resolve({ status, output: output.toString().replaceAll('\r\n', '\n') + death });
    });
  });
}

function killTree(child: ChildProcess): void {
  if (child.pid === undefined) return;
  if (process.platform === 'win32') {
    spawn('taskkill', ['/pid', String(child.pid), '/t', '/f'], {
      stdio: 'ignore',
      windowsHide: true,
    }).on('error', () => child.kill());
  } else {
    try {
      process.kill(-child.pid, 'SIGKILL');
    } catch {
      // It has just ended by itself.
    }
  }
  child.stdout?.destroy();
  child.stderr?.destroy();
}
