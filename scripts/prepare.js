// npm runs this after installing in a checkout, before packing, and when installing from git.
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { cp } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { ensureBuilt, ROOT } from './bootstrap.js';

/**
 * `npm install --global GIT_URL` prepares a temporary clone with an inner install that is global
 * too. That links the clone where the package belongs, so the package would be unpacked into the
 * clone and deleted with it. Once the inner install is over, a folder can take the link's place.
 */
async function replaceLinkToClone() {
  const { npm_config_global_prefix: prefix, npm_package_name: name } = process.env;
  const inInnerInstall = '_PACOTE_NO_PREPARE_' in process.env;
  if (!prefix || inInnerInstall || !basename(ROOT).startsWith('git-clone')) return;
  const link = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  const isLink = lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink();
  if (!isLink || realpathSync(link) !== realpathSync(ROOT)) return;
  unlinkSync(link);
  mkdirSync(link);
  // The link also displaced the compiler, which npm had put there already.
  const compiler = join('node_modules', '@zigc');
  if (existsSync(join(ROOT, compiler))) {
    await cp(join(ROOT, compiler), join(link, compiler), { recursive: true });
  }
}

ensureBuilt();
await replaceLinkToClone();
