import { expect, test } from 'vitest';
import { copyState } from '../../../emulator/probe/copy-state';

test('a copy shares nothing with its original, and keeps references that are shared within it', () => {
  const thread = { pid: 2, traps: [{ pc: 8n }, null], waitsFor: null };
  thread.waitsFor = thread;
  const state = { running: [thread], byPid: new Map([[2, thread]]), seen: new Set([thread, 7]) };
  const before = structuredClone(state);

  const copy = copyState(state);
  expect(copy).toEqual(before);
  const [own] = copy.running;
  expect(copy.byPid.get(2)).toBe(own);
  expect(copy.seen.has(own)).toBe(true);
  expect(own.waitsFor).toBe(own);

  own.traps[0].pc = 0n;
  own.traps.pop();
  copy.byPid.clear();
  copy.seen.delete(7);
  expect(state).toEqual(before);
});

test('a frozen object is shared, and a typed array is copied', () => {
  const frozen = Object.freeze({ calls: [1] });
  expect(copyState({ frozen }).frozen).toBe(frozen);
  const bytes = Uint8Array.of(5);
  const copy = copyState({ bytes });
  bytes[0] = 6;
  expect(copy.bytes).toEqual(Uint8Array.of(5));
});
