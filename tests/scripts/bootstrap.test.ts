import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../scripts/bootstrap.js';
import { temporaryFolder } from '../support/app';

const COMPILER = `@zigc/${process.platform}-${process.arch}`;

test('a compiler that npm skipped is asked for at each start, until it is there', () => {
  const project = temporaryFolder();
  const write = (name, text) => writeFileSync(join(project, name), text);
  mkdirSync(join(project, 'scripts'));
  copyFileSync(join(ROOT, 'scripts/bootstrap.js'), join(project, 'scripts/bootstrap.mjs'));
  write('package.json', JSON.stringify({ optionalDependencies: { [COMPILER]: '1' } }));
  // This npm always succeeds, but fetches the package only at its second try.
  write(
    'npm-cli.js',
    `const fs = require('fs');
    if (fs.existsSync('calls')) fs.mkdirSync('node_modules/${COMPILER}/bin', { recursive: true });
    fs.appendFileSync('calls', process.argv[2] + ' ');`,
  );
  const script = "import('./scripts/bootstrap.mjs').then((it) => it.ensureCompiler())";
  const env = { ...process.env, npm_execpath: join(project, 'npm-cli.js') };
  const start = () => spawnSync(process.execPath, ['-e', script], { cwd: project, env });

  const first = start();
  expect([first.status, String(first.stderr)]).toEqual([0, expect.stringContaining('could not')]);
  expect(String(start().stderr)).not.toContain('could not');
  expect(String(start().stderr)).toBe('');
  expect(readFileSync(join(project, 'calls'), 'utf8')).toBe('install install ');
});
