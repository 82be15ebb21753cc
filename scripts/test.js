import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { ensureInstalled, npmCommand, ROOT, runTool } from './bootstrap.js';

async function passes(script) {
  const check = spawn(...npmCommand(['run', script], { cwd: ROOT, stdio: 'inherit' }));
  const [status] = await once(check, 'close');
  return status === 0;
}

ensureInstalled();
const testArguments = process.argv.slice(2);
// Arguments pick tests, and whoever picks wants only those.
const checks = testArguments.length === 0 ? ['lint', 'typecheck'] : [];
if ((await Promise.all(checks.map(passes))).includes(false)) process.exit(1);
runTool('vitest', ['run', ...(testArguments.length === 0 ? ['--mode', 'quick'] : testArguments)]);
