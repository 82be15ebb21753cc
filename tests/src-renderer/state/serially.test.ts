import { expect, test } from 'vitest';
import { serially } from '../../../src-renderer/state/serially';

test('calls made during a send become one more, which sees the last state', async () => {
  let state = 1;
  const sent = [];
  const send = serially(async () => sent.push(state));
  const first = send();
  for (state of [2, 3, 4]) void send();
  await first;
  expect(sent).toEqual([1, 4]);
});

test('a failed send rejects, and does not block the next', async () => {
  const outcomes = [() => Promise.reject(new Error('disk full')), () => Promise.resolve()];
  const send = serially(() => outcomes.shift()());
  await expect(send()).rejects.toThrow('disk full');
  await send();
  expect(outcomes).toEqual([]);
});
