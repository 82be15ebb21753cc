import { defineConfig } from 'vitest/config';

/** `npm run screenshots` borrows the browser tests' helpers, and so their runner. */
export default defineConfig({
  test: {
    include: ['tests/screenshots/take.ts'],
    globalSetup: ['tests/support/scratch-folder.ts', 'tests/support/build-app.ts'],
    testTimeout: 120_000,
  },
});
