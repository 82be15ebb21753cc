import { defineConfig } from 'vitest/config';
import { findProjects } from './projects';

const HOUR = 3_600_000;

if (Object.values(findProjects()).flat().length === 0) {
  console.error(`${process.env.OUTSIDE_FOLDER} holds no kernel or suite that these tests know.`);
  process.exit(2);
}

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
