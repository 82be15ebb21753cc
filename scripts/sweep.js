// Holds the finished kernel to no error finding in 1,000 stress seeds.
// Arguments go to `stress`, as in `npm run sweep -- --compiler clang --seed 5000`.
import { join } from 'node:path';
import { CLI, ensureBuilt, ROOT, runNode } from './bootstrap.js';

ensureBuilt();
runNode([CLI, 'stress', join(ROOT, 'kernel'), '--runs', '1000', ...process.argv.slice(2)]);
