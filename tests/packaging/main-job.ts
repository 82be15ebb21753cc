import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';

/** An environment with its own data folder, and with no RISC-V compiler on PATH. */
export function bareEnvironment(home) {
  const hasCompiler = (folder) =>
    ['', '.exe'].some((suffix) => existsSync(join(folder, `riscv64-unknown-elf-gcc${suffix}`)));
  const PATH = process.env.PATH.split(delimiter).filter((folder) => !hasCompiler(folder));
  return { ...process.env, PATH: PATH.join(delimiter), PREEMPT_LAB_HOME: home };
}

async function assertServes(cli, options) {
  const host = spawn(process.execPath, [cli, 'open', 'my kernel', '--no-launch'], options);
  const ended = once(host, 'exit');
  try {
    const [url] = await Promise.race([once(createInterface(host.stdout), 'line'), ended]);
    assert.match(String(url), /^http:\/\/127\.0\.0\.1:/);
    const page = await (await fetch(url)).text();
    const script = await fetch(new URL(/<script[^>]* src="([^"]+)"/.exec(page)[1], url));
    assert.match(script.headers.get('content-type'), /javascript/);
    await script.arrayBuffer();
  } finally {
    host.kill();
    await ended;
  }
}

/** Does in a new empty folder what a student would, through an installed command line. */
export async function doMainJob(cli, scratch) {
  const cwd = join(scratch, 'empty');
  mkdirSync(cwd);
  const options = { cwd, env: bareEnvironment(join(scratch, 'home')), encoding: 'utf8' };
  const run = (...args) => {
    const { status, stdout, stderr } = spawnSync(process.execPath, [cli, ...args], options);
    assert.equal(status, 0, `${args.join(' ')} failed:\n${stderr}`);
    return stdout;
  };

  run('new', 'my kernel', '--stage', 'solution');
  assert.equal(JSON.parse(run('check', 'my kernel', '--json')).points, 4);
  assert.match(run('run', 'my kernel', '--png', 'timeline.png'), /init ends!/);
  assert.equal(readFileSync(join(cwd, 'timeline.png')).toString('latin1', 1, 4), 'PNG');
  await assertServes(cli, options);
}
