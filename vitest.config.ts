import { defineConfig } from 'vitest/config';

/** These drive what is in out/, so running any of them brings the build up to date first. */
const BUILT_APP_TESTS = [
  'tests/{e2e,packaging}/**/*.test.ts',
  'tests/src-main/{browser,cli,electron}/**/*.test.ts',
  'tests/src-main/lab/{grading,runs,workspace}/**/*.test.ts',
];

const timeouts = { testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    globalSetup: 'tests/support/scratch-folder.ts',
    // The default leaves a core free, which on two cores halves the speed.
    maxWorkers: '100%',
    projects: [
      {
        test: {
          ...timeouts,
          name: 'source',
          include: ['tests/**/*.test.ts'],
          exclude: BUILT_APP_TESTS,
        },
      },
      {
        test: {
          ...timeouts,
          name: 'built',
          include: BUILT_APP_TESTS,
          globalSetup: 'tests/support/build-app.ts',
        },
      },
    ],
  },
});
