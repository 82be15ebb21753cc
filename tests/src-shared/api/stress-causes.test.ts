import { expect, test } from 'vitest';
import { causeOf, groupByCause } from '../../../src-shared/api/stress-causes';

const finding = (kind, severity = 'error') => ({ kind, severity });
const failure = (seed, outcome, ...findings) => ({ seed, outcome, passed: false, findings });

test('failures group by first error whatever the symptom, else by outcome', () => {
  const groups = groupByCause([
    failure(9, 'hang', finding('stale-sepc'), finding('deadlock')),
    failure(2, 'panic', finding('lost-update', 'note')),
    failure(7, 'finished', finding('lost-update', 'note'), finding('stale-sepc')),
    failure(8, 'panic', finding('stale-sepc')),
  ]);
  expect(groups.map((runs) => [causeOf(runs[0]), runs.map(({ seed }) => seed)])).toEqual([
    ['stale-sepc', [7, 8, 9]],
    ['panic', [2]],
  ]);
});
