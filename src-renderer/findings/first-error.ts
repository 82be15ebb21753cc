import type { Finding } from '../../src-shared/trace/run';

/** The cause of a failed run, where one was found. */
export function firstError(findings: Finding[]): Finding | undefined {
  return findings.find(({ severity }) => severity === 'error');
}
