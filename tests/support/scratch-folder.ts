import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Global set-up: one folder holds every `temporaryFolder()` of a test run. */
export default function setup(project) {
  // No test uses the network, and with this each Node that a test starts parses every certificate.
  delete process.env.NODE_EXTRA_CA_CERTS;
  const folder = mkdtempSync(join(tmpdir(), 'preempt-lab-test-'));
  project.provide('scratchFolder', folder);
  return () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}
