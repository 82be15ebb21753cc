#!/usr/bin/env node
import { createRequire } from 'node:module';

// Importing would take longer than `require` does.
const require = createRequire(import.meta.url);
const cli = new URL('../out/main/start-cli.cjs', import.meta.url);
// A package comes built. A checkout that was installed with --ignore-scripts does not.
if (!require('node:fs').existsSync(cli)) (await import('./bootstrap.js')).ensureBuilt();
require('../out/main/start-cli.cjs');
