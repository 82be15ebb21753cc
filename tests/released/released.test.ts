import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { expectAsReleased } from './expect-released';
import { brokenPromises, promisedPart } from './promise';

test('each stage gives the released console, events and summary', () => expectAsReleased('runs'));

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
