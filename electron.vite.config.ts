import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'electron-vite';
// In several releases of Node, rmSync and cpSync crash or do nothing on Windows if a path is not
// ASCII, as under C:\Users\张三. The forms that return promises are not affected.
import { cp, rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import type { Plugin } from 'vite';
import { buildCommands } from './scripts/build-commands';
import { thirdPartyNotices } from './scripts/notices';
import { ASSETS } from './src-main/lab/common/resources';

/** Files that bundled packages look for beside their own code. */
const BESIDE_THEIR_CODE = ['open/xdg-open', 'unicode-properties/data.trie'];

/** Takes the place of Vite's `emptyOutDir`, which uses rmSync. */
function emptyFirst(folder: string): Plugin {
  return {
    name: 'empty-first',
    config: () => ({ build: { emptyOutDir: false } }),
    buildStart: () => rm(join('out', folder), { recursive: true, force: true }),
  };
}

/** Puts beside the code all that src-main/lab/common/resources.ts expects there. */
function copyResources(): Plugin {
  return {
    name: 'copy-resources',
    async writeBundle() {
      for (const folder of ['assets', 'kernel']) {
        await rm(join('out', folder), { recursive: true, force: true });
      }
      for (const asset of Object.values(ASSETS)) {
        await cp(join('node_modules', asset), join('out', 'assets', basename(asset)));
      }
      for (const file of BESIDE_THEIR_CODE) {
        await cp(join('node_modules', file), join('out', 'main', basename(file)));
      }
      await cp('kernel', join('out', 'kernel'), {
        recursive: true,
        filter: (path) => path !== join('kernel', 'build'),
      });
    },
  };
}

/**
 * electron-vite declares `require` and `__dirname` in each chunk that mentions them, which is a
 * syntax error where a package declares its own. The bundler already provides for CommonJS.
 */
function withoutCommonJsShim(): Plugin {
  return {
    name: 'without-commonjs-shim',
    configResolved({ plugins }) {
      delete plugins.find(({ name }) => name === 'vite:esm-shim')?.renderChunk;
    },
  };
}

/** Advice on speed would greet every new user. */
const checks = { bundlerTimings: false, ineffectiveDynamicImport: false };

const notices = thirdPartyNotices();

const forNode = {
  // The optional native helpers of ws, which works without them.
  define: { 'process.env.WS_NO_BUFFER_UTIL': 'true', 'process.env.WS_NO_UTF_8_VALIDATE': 'true' },
  build: { target: 'node20', minify: true, rolldownOptions: { checks } },
};

export default defineConfig({
  main: {
    ...forNode,
    plugins: [
      emptyFirst('main'),
      withoutCommonJsShim(),
      copyResources(),
      buildCommands({ ...forNode, plugins: [notices] }),
      notices,
    ],
    build: {
      ...forNode.build,
      externalizeDeps: false,
      rolldownOptions: {
        input: { electron: 'src-main/electron/main.ts' },
        checks,
        output: { chunkFileNames: '[name]-[hash].js' },
      },
    },
  },
  preload: {
    plugins: [emptyFirst('preload')],
    build: {
      externalizeDeps: false,
      rolldownOptions: {
        input: { preload: 'src-main/electron/preload.ts' },
        // A sandboxed preload script cannot be an ES module.
        output: { format: 'cjs', entryFileNames: '[name].cjs' },
      },
    },
  },
  renderer: {
    root: 'src-renderer',
    plugins: [emptyFirst('renderer'), svelte(), notices],
    build: {
      // The page also runs in whichever browser is installed.
      target: 'es2022',
      minify: true,
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 2000,
      rolldownOptions: { input: 'src-renderer/index.html', checks },
    },
  },
});
