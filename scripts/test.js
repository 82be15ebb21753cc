import { ensureInstalled, runNpm, runTool } from './bootstrap.js';

ensureInstalled();
const testArguments = process.argv.slice(2);
// Arguments pick tests, and whoever picks wants only those.
if (testArguments.length === 0) {
  for (const script of ['lint', 'typecheck']) runNpm(['run', script]);
}
runTool('vitest', ['run', ...testArguments]);
