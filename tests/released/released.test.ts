import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { simulate } from '../../src-main/lab/runs/simulate';
import { temporaryFolder } from '../support/app';
import { expectAsReleased } from './expect-released';
import { releasedAnswers, unpackFiles } from './fixtures';
import { brokenPromises, promisedPart } from './promise';

/** A stale sepc sends a thread into the middle of an instruction, which reads as floating point. */
const MEETS_FLOATING_POINT = 'checkpoint2-gcc-lab, 4 CPUs, seed 3';

test('each stage gives the released console, events and summary', () =>
  expectAsReleased('runs', { except: [MEETS_FLOATING_POINT] }));

test('the run that the release stopped at floating point stops there only with its timing', () => {
  const elf = readFileSync(join(unpackFiles(temporaryFolder()), 'elf/checkpoint2-gcc-lab'));
  const [then, now] = [1, 2].map((timing) => {
    const settings = { cpus: 4, seed: 3, maxSeconds: 300, engine: 'jit', skip: true, timing };
    const simulation = simulate({ elf, settings });
    while (!simulation.summary) simulation.advance(Infinity);
    return simulation.summary;
  });
  expect(brokenPromises(releasedAnswers('runs')[MEETS_FLOATING_POINT].summary, then)).toEqual([]);
  expect([now.outcome, now.findings[0].kind]).toEqual(['panic', 'stale-sepc']);
  expect(now.endTime).toBeGreaterThan(then.endTime);
});

test('a released saved run opens whole, and replays exactly', () => expectAsReleased('savedRuns'));

test('a released data folder and report open whole', async () => {
  const folder = await expectAsReleased('storedData');
  const stored = readdirSync(join(folder, 'data'), { recursive: true });
  expect(stored.filter((path) => /unread|replaced/.test(path))).toEqual([]);
});

test('the comparison allows additions and new sentences, and nothing else', () => {
  const finding = { kind: 'deadlock', cpu: 1, message: 'Old.', evidence: [{ cpu: 1 }] };
  const promised = promisedPart({ seed: 1, runs: [1], findings: [finding] });
  const now = { seed: 1, runs: [1], findings: [{ kind: 'new' }, { ...finding, message: 'New.' }] };
  expect(brokenPromises(promised, { ...now, added: true })).toEqual([]);
  for (const change of [
    { seed: 2 },
    { seed: undefined },
    { runs: [1, 2] },
    { findings: [] },
    { findings: [{ ...finding, message: null }] },
    { findings: [{ ...finding, evidence: [{}] }] },
  ]) {
    expect(brokenPromises(promised, { ...now, ...change })).toHaveLength(1);
  }
});
