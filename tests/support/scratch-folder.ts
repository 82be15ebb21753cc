import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Global set-up: one folder holds every `temporaryFolder()` of a test run. */
export default function setup(project) {
  const folder = mkdtempSync(join(tmpdir(), 'preempt-lab-test-'));
  project.provide('scratchFolder', folder);
  return () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}
