import { ensureInstalled, runNpm, runTool } from './bootstrap.js';

ensureInstalled();
runTool('vitest', ['run', '--mode', 'slow']);
runNpm(['run', 'test:translated']);
