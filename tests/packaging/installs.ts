// `npm run test:installs` installs the package outside the checkout, from `npm pack` and from a git
// URL of the last commit, and does the main job with each. It needs npm's cache or the network.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from '../../scripts/bootstrap.js';
import { doMainJob } from './main-job';

function npm(cwd, ...args) {
  execFileSync(process.execPath, [process.env.npm_execpath, ...args], {
    cwd,
    stdio: ['ignore', 2, 2],
  });
}

const SOURCES = {
  'npm pack'(scratch) {
    npm(ROOT, 'pack', '--loglevel=warn', '--pack-destination', scratch);
    return join(scratch, readdirSync(scratch)[0]);
  },
  'a git URL': () => `git+${pathToFileURL(ROOT).href}`,
};

for (const [name, source] of Object.entries(SOURCES)) {
  const scratch = mkdtempSync(join(tmpdir(), 'preempt-lab-install-'));
  try {
    const specifier = source(scratch);
    const prefix = join(scratch, 'prefix');
    mkdirSync(prefix);
    npm(prefix, 'install', '--prefix', prefix, '--no-audit', '--no-fund', specifier);

    const installed = join(prefix, 'node_modules', 'preempt-lab');
    const { bin } = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'));
    assert.ok(existsSync(join(prefix, 'node_modules', '.bin', 'preempt-lab')));
    await doMainJob(join(installed, bin['preempt-lab']), scratch);
    console.log(`Installed from ${name}: new, check, run --png and open --no-launch all work.`);
  } finally {
    rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  }
}
