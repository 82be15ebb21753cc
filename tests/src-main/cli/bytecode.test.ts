import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PACKAGE_FOLDER } from '../../../src-main/lab/common/resources';
import { VERSION } from '../../../src-main/lab/common/version';
import { temporaryFolder } from '../../support/app';
import { fileWith } from '../fixtures';

const BUILT = join(PACKAGE_FOLDER, 'out', 'main');

/** Runs `--version`, and notes for each chunk whether V8 refused its bytecode. */
function start(folder) {
  const spy = `const vm = require('vm');
    vm.Script = class extends vm.Script {
      constructor(...args) { super(...args); console.error(this.cachedDataRejected); }
    };`;
  const args = ['--require', fileWith(spy, 'spy.cjs'), join(folder, 'start-cli.cjs'), '--version'];
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  return { version: stdout.trim(), refused: [...new Set(stderr.match(/true|false|undefined/g))] };
}

test('the command line starts from bytecode, and from source where that does not fit', () => {
  expect(start(BUILT)).toEqual({ version: VERSION, refused: ['false'] });

  const copy = temporaryFolder();
  cpSync(BUILT, copy, { recursive: true });
  for (const name of readdirSync(copy).filter((name) => name.endsWith('.bytecode'))) {
    writeFileSync(join(copy, name), 'from another version of Node');
  }
  expect(start(copy)).toEqual({ version: VERSION, refused: ['true'] });
});
