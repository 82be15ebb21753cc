#!/usr/bin/env node
import { existsSync } from 'node:fs';

const cli = new URL('../out/main/cli.js', import.meta.url);
// A package comes built. A checkout that was installed with --ignore-scripts does not.
if (!existsSync(cli)) (await import('./bootstrap.js')).ensureBuilt();
await import(cli.href);
