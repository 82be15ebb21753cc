import { defineConfig } from 'vitest/config';

const HOUR = 3_600_000;

export default defineConfig({
  test: {
    include: ['tests/outside/*.outside.ts'],
    globalSetup: ['tests/support/scratch-folder.ts', 'tests/support/build-app.ts'],
    reporters: 'verbose',
    passWithNoTests: true,
    testTimeout: HOUR,
    hookTimeout: HOUR,
    // Vitest's own loader would halve the emulator's speed.
    execArgv: ['--import', 'tsx'],
    server: { deps: { external: [/\/(emulator|src-shared)\/(?!.*\.outside\.ts)/] } },
  },
});
