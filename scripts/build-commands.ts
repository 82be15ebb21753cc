import { execFileSync } from 'node:child_process';
import { readdir, rm, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { build, type InlineConfig, type Plugin } from 'vite';

const FOLDER = resolve('out', 'main');

const ENTRIES = {
  cli: 'src-main/cli/main.ts',
  worker: 'src-main/lab/worker.ts',
  'start-cli': 'src-main/start/cli.ts',
  'start-worker': 'src-main/start/worker.ts',
  'write-bytecode': 'src-main/start/write-bytecode.ts',
};

/**
 * Builds the command line and the worker thread into out/main, after Electron's main process.
 * They are CommonJS, because only that can be loaded from bytecode.
 */
export function buildCommands(shared: InlineConfig): Plugin {
  return {
    name: 'build-commands',
    async writeBundle() {
      await build({
        ...shared,
        configFile: false,
        logLevel: 'warn',
        ssr: { noExternal: true },
        build: {
          ...shared.build,
          ssr: true,
          outDir: FOLDER,
          emptyOutDir: false,
          rolldownOptions: {
            ...shared.build?.rolldownOptions,
            input: ENTRIES,
            output: {
              format: 'cjs',
              dynamicImportInCjs: false,
              entryFileNames: '[name].cjs',
              chunkFileNames: '[name]-[hash].cjs',
            },
          },
        },
      });

      const writer = join(FOLDER, 'write-bytecode.cjs');
      const chunks = (await readdir(FOLDER))
        .filter((name) => /^(?!start-|write-bytecode|load-chunk).*\.cjs$/.test(name))
        .map((name) => join(FOLDER, name));
      execFileSync(process.execPath, [writer, ...chunks]);
      await rm(writer);
      // The first release had the command line here.
      await writeFile(join(FOLDER, 'cli.js'), "import './start-cli.cjs';\n");
    },
  };
}
