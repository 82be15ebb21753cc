import { ensureBuilt, ensureCompiler } from './bootstrap.js';

ensureBuilt();
ensureCompiler();
// npm moves to the package's folder, but paths among the arguments are relative to the user's.
process.chdir(process.env.INIT_CWD ?? '.');
await import('./preempt-lab.js');
