// Tries the public kernels and test suites in a folder. docs/contributors/outside-tests.md says
// how to get them. Further arguments go to Vitest, as in `npm run test:outside -- DIR -t xv6`.
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { ensureInstalled, runTool } from './bootstrap.js';

const [given, ...rest] = process.argv.slice(2);
// npm runs this in the project's folder, and says where the user was.
const folder = given && resolve(process.env.INIT_CWD ?? '.', given);
if (!folder || !statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
  console.error('Name the folder that holds the public kernels: npm run test:outside -- DIR');
  process.exit(2);
}

ensureInstalled();
runTool('vitest', ['run', '--config', 'tests/outside/vitest.config.ts', ...rest], {
  env: { ...process.env, OUTSIDE_FOLDER: folder },
});
