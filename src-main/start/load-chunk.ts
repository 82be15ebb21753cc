// Compiling JavaScript is a large part of a short command. So the build keeps V8's bytecode beside
// each chunk, and chunks are loaded here. Node 20 has no cache of its own for this.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';

const nodeRequire = createRequire(import.meta.url);
const folder = dirname(fileURLToPath(import.meta.url));
const loaded = new Map<string, { exports: unknown }>();

/** Bytecode serves only the Node that made it. Any other compiles the source as usual. */
export function bytecodePath(chunk: string): string {
  const { version, platform, arch, versions } = process;
  return `${chunk}.${versions.electron ? 'electron' : version}-${platform}-${arch}.bytecode`;
}

export function compileChunk(path: string, cachedData?: Buffer): Script {
  const code = `(function(exports,require,module,__filename,__dirname){${readFileSync(path, 'utf8')}\n})`;
  return new Script(code, { filename: path, cachedData });
}

/** Does what `require` would for a chunk of this folder, such as `./cli.cjs`. */
export function loadChunk(name: string): unknown {
  if (!name.startsWith('./')) return nodeRequire(name);
  if (!loaded.has(name)) {
    const path = join(folder, name);
    const module = { exports: {} };
    loaded.set(name, module);
    const run = compileChunk(path, readBytecode(path)).runInThisContext();
    run.call(module.exports, module.exports, loadChunk, module, path, folder);
  }
  return loaded.get(name)!.exports;
}

function readBytecode(chunk: string): Buffer | undefined {
  try {
    return readFileSync(bytecodePath(chunk));
  } catch {
    return undefined;
  }
}
