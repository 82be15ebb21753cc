import { fileURLToPath } from 'node:url';
import { globSync } from 'tinyglobby';
import { normalizePath } from 'vite';
import { defineConfig } from 'vitest/config';

interface Selection {
  include: string[];
  exclude: string[];
}

/** These drive what is in out/, so running any of them brings the build up to date first. */
const BUILT_APP_TESTS = [
  'tests/{e2e,packaging,released}/**/*.test.ts',
  'tests/src-main/{browser,cli,electron}/**/*.test.ts',
  'tests/src-main/lab/{grading,progress,runs,workspace}/**/*.test.ts',
];

/** These mock nothing, so they can share processes, and with them an emulator that V8 has warmed. */
const MACHINE_TESTS = ['tests/{conformance,emulator,kernel,src-shared}/**/*.test.ts'];

/** `npm run test:slow` runs these, and `npm test` all the others. */
const SLOW_TESTS = ['tests/{conformance,e2e,packaging}/**/*.test.ts', 'tests/**/*.slow.test.ts'];

const root = normalizePath(fileURLToPath(new URL('.', import.meta.url)));
const timeouts = { testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig(({ mode }) => ({
  test: {
    globalSetup: 'tests/support/scratch-folder.ts',
    // The default leaves a core free, which on two cores halves the speed.
    maxWorkers: '100%',
    projects: [
      {
        test: {
          ...timeouts,
          name: 'machine',
          ...select(mode, MACHINE_TESTS),
          env: { TRANSLATE_ALL: mode === 'translated' ? 'yes' : '' },
          isolate: false,
          // Vitest's own loader makes each use of an import a call, which halves the emulator's speed.
          execArgv: ['--import', 'tsx'],
          server: { deps: { external: [new RegExp(`^${escape(root)}(emulator|src-shared)/`)] } },
        },
      },
      {
        test: {
          ...timeouts,
          name: 'source',
          ...select(mode, ['tests/**/*.test.ts'], [...MACHINE_TESTS, ...BUILT_APP_TESTS]),
        },
      },
      {
        test: {
          ...timeouts,
          name: 'built',
          ...select(mode, BUILT_APP_TESTS),
          globalSetup: 'tests/support/build-app.ts',
        },
      },
    ],
  },
}));

/** With no mode, as when tests are picked by name, quick and slow tests can both run. */
function select(mode: string, include: string[], exclude: string[] = []): Selection {
  if (mode === 'quick') return { include, exclude: [...exclude, ...SLOW_TESTS] };
  if (mode !== 'slow') return { include, exclude };
  const quick = globSync('tests/**/*.test.ts', { cwd: root, ignore: SLOW_TESTS });
  return { include, exclude: [...exclude, ...quick] };
}

function escape(text: string): string {
  return text.replace(/[^\w/]/g, '\\$&');
}
