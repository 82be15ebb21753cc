import { expect, test } from 'vitest';
import { STAGES } from '../../../../../src-shared/api/types';
import { kernelSources } from '../../../../support/kernels';

/** What each stage adds to the trap handler. */
const ADDITIONS = ['yield()', 'w_sstatus(', 'w_sepc('];

test.each(STAGES)('%s holds its own answers, and no trace of later ones', async (stage) => {
  const sources = await kernelSources(stage);
  const handler = String(sources.get('os/trap.c'));
  const present = ADDITIONS.filter((addition) => handler.includes(addition));
  expect(present).toEqual(ADDITIONS.slice(0, STAGES.indexOf(stage)));
  expect(handler.includes('sepc')).toBe(stage === 'solution');
  expect(handler).not.toMatch(/\n\n\n|\n\n *}/);
  expect([...sources.values()].join('\n')).not.toMatch(/@from|@end|checkpoint|solution/i);
});

test('the stages differ only in the trap handler', async () => {
  const [starter, solution] = [await kernelSources('starter'), await kernelSources('solution')];
  const changed = [...solution].filter(([path, bytes]) => !bytes.equals(starter.get(path)));
  expect(changed.map(([path]) => path)).toEqual(['os/trap.c']);
});
