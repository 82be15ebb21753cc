// Installs and builds whatever is missing or stale. It runs before anything is installed, so it is
// plain JavaScript and imports only Node.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const CLI = join(ROOT, 'out', 'main', 'cli.js');

const BUILD_STAMP = join(ROOT, 'out', 'sources.sha256');
const BUILD_INPUTS = [
  'package.json',
  'electron.vite.config.ts',
  'emulator',
  'kernel/Makefile',
  'kernel/os',
  'scripts',
  'src-main',
  'src-renderer',
  'src-shared',
];

function readJson(path) {
  return JSON.parse(readFileSync(join(ROOT, path), 'utf8'));
}

/** Runs a program in the project's folder, and ends this process if it fails. */
function run(program, args, options) {
  const { status, error } = spawnSync(program, args, { cwd: ROOT, stdio: 'inherit', ...options });
  if (error) console.error(`Cannot run ${program}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

export function runNode(args, options) {
  run(process.execPath, args, options);
}

/** The arguments with which to spawn npm. */
export function npmCommand(args, options) {
  const script = process.env.npm_execpath;
  if (script?.endsWith('npm-cli.js')) return [process.execPath, [script, ...args], options];
  // On Windows npm is a batch file.
  return ['npm', args, { shell: process.platform === 'win32', ...options }];
}

export function runNpm(args, options) {
  run(...npmCommand(args, options));
}

/** Runs a package's own program. Going round node_modules/.bin needs no shell on any system. */
export function runTool(name, args, options) {
  const { bin } = readJson(`node_modules/${name}/package.json`);
  const script = typeof bin === 'string' ? bin : bin[name];
  runNode([join(ROOT, 'node_modules', name, script), ...args], options);
}

/** Messages of installs and builds go to stderr, so that stdout stays the command's own. */
const TO_STDERR = { stdio: ['ignore', 2, 2] };

function isInstalled() {
  const locked = readJson('package-lock.json').packages;
  return Object.keys(readJson('package.json').devDependencies).every((name) => {
    const manifest = `node_modules/${name}/package.json`;
    return (
      existsSync(join(ROOT, manifest)) &&
      readJson(manifest).version === locked[`node_modules/${name}`]?.version
    );
  });
}

const INSTALL_FLAGS = [
  // An outer `npm install --global` or `--omit=dev` hands its flags down through the environment.
  ...['--global=false', '--location=project', '--prefix=.', '--dry-run=false'],
  ...['--include=dev', '--include=optional'],
  ...['--no-audit', '--no-fund', '--loglevel=error', '--ignore-scripts'],
];

export function ensureInstalled() {
  if (isInstalled()) return;
  console.error('Installing the packages that Preempt Lab needs…');
  runNpm(['ci', ...INSTALL_FLAGS], TO_STDERR);
}

/** npm skips an optional package that it cannot fetch, and still succeeds. So each start checks. */
export function ensureCompiler() {
  const name = `@zigc/${process.platform}-${process.arch}`;
  const isThere = () => existsSync(join(ROOT, 'node_modules', name, 'bin'));
  if (isThere() || !(name in readJson('package.json').optionalDependencies)) return;
  console.error(`Installing the bundled compiler (${name})…`);
  // Unlike `npm ci`, this leaves the other packages in place if the network is down.
  const args = ['install', '--no-save', '--fetch-retries=0', ...INSTALL_FLAGS];
  spawnSync(...npmCommand(args, { cwd: ROOT, ...TO_STDERR }));
  if (isThere()) return;
  console.error(
    `npm could not fetch ${name}, so kernels build only if riscv64-unknown-elf-gcc is installed. ` +
      'Check your network and your npm registry. The next start tries again.',
  );
}

function hashSources() {
  // The build's bytecode serves only the Node that made it.
  const hash = createHash('sha256').update(process.version);
  const add = (path) => {
    const full = join(ROOT, path);
    if (statSync(full).isFile()) hash.update(`${path}\0`).update(readFileSync(full));
    else for (const name of readdirSync(full).sort()) add(`${path}/${name}`);
  };
  BUILD_INPUTS.forEach(add);
  return hash.digest('hex');
}

export function ensureBuilt() {
  const hash = hashSources();
  const stamp = existsSync(BUILD_STAMP) && readFileSync(BUILD_STAMP, 'utf8');
  if (stamp === hash && existsSync(CLI)) return;
  ensureInstalled();
  console.error('Building Preempt Lab…');
  // A test runner sets NODE_ENV, which would make this a development build.
  const env = { ...process.env, NODE_ENV: 'production' };
  runTool('electron-vite', ['build', '--logLevel', 'warn'], { ...TO_STDERR, env });
  writeFileSync(BUILD_STAMP, hash);
}
