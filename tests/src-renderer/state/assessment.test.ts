import { expect, test } from 'vitest';
import { assess, standingOf } from '../../../src-renderer/state/assessment';
import { DEFAULT_ASSIGNMENT as assignment } from '../../../src-shared/assignments';

const CHECKS = [
  { revision: 'starter', passed: [] },
  { revision: 'yields', passed: [1] },
  { revision: 'tries 2', passed: [1] },
  { revision: 'finishes', passed: [1, 2] },
  { revision: 'broke it', passed: [] },
  { revision: 'done', passed: [1, 2, 3] },
];
const ONE_CPU = { cpus: 1, seed: 1, preset: 'as-written' };
const STRESS = { cpus: 4, seed: 1, preset: 'stress' };

function judge(revision, outcome, errors, choice = ONE_CPU) {
  const findings = errors.map((kind) => ({ kind, severity: 'error' }));
  const summary = { outcome, findings, passed: outcome === 'finished' && errors.length === 0 };
  const standing = standingOf(assignment, CHECKS, revision);
  const { kind, checkpoint } = assess(assignment, standing, summary, choice);
  return checkpoint ? `${kind} ${checkpoint.number}` : kind;
}

test("the first run that shows a checkpoint is a success, though it ends in the next one's fault", () => {
  expect(judge('yields', 'panic', ['stale-sstatus', 'stale-sepc'])).toBe('reached 1');
  expect(judge('finishes', 'finished', ['stale-sepc'])).toBe('reached 2');
  expect(judge('done', 'finished', [])).toBe('reached 3');
});

test('after more edits, or under its own settings, a run is judged by the next checkpoint', () => {
  expect(judge('starter', 'finished', [])).toBe('not-yet 1');
  expect(judge('tries 2', 'panic', ['stale-sstatus'])).toBe('not-yet 2');
  expect(judge('finishes', 'panic', ['stale-sepc'], STRESS)).toBe('not-yet 3');
  expect(judge('finishes', 'finished', [], STRESS)).toBe('not-yet 3');
  expect(judge('broke it', 'panic', ['sched-in-trap'])).toBe('not-yet 1');
});

test('a fault that the assignment does not expect is never shown as progress', () => {
  expect(judge('yields', 'hang', ['deadlock', 'stale-sepc'])).toBe('plain');
  expect(judge('yields', 'panic', [])).toBe('plain');
  expect(judge('done', 'panic', ['stale-sepc'], STRESS)).toBe('plain');
});

test('nothing is claimed of code that has not been checked, or of a run that was stopped', () => {
  expect(judge('unchecked', 'panic', ['stale-sstatus'])).toBe('unchecked');
  expect(judge('unchecked', 'finished', [])).toBe('plain');
  expect(judge('yields', 'stopped', ['stale-sepc'])).toBe('plain');
});
