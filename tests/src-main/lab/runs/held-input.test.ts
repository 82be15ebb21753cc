import { expect, test } from 'vitest';
import { HeldInput } from '../../../../src-main/lab/runs/held-input';

const MS = 1e6;

/** `eventsAt` says what the guest does in each period. Returns what was released, and when. */
function releases(text, traits, eventsAt = () => []) {
  const guest = { time: 0, listening: true, awaitsInput: true, mayHaveShell: true, ...traits };
  const held = new HeldInput(guest);
  const released = [];
  held.add(Buffer.from(text));
  while (!held.isEmpty) {
    const time = (guest.time += held.period);
    held.follow({ events: eventsAt(time / MS).map((event) => ({ ...event, time })) });
    const bytes = held.release();
    if (bytes.length > 0) released.push([time / MS, String(bytes)]);
  }
  return released;
}

const kernelThread = [{ type: 'dispatch' }, { type: 'leave' }];
const userProgram = [...kernelThread, { type: 'mode', user: true }];

test('a guest with no shell gets everything once it listens, or after 5 s', () => {
  expect(releases('a\nb\n', { mayHaveShell: false })).toEqual([[1, 'a\nb\n']]);
  expect(releases('a', { mayHaveShell: false, listening: false })).toEqual([[5000, 'a']]);
  expect(releases('a\nb\n', {}, (ms) => (ms >= 100 ? kernelThread : []))).toEqual([
    [600, 'a\nb\n'],
  ]);
});

test('a kernel with threads that is still busy booting gets nothing for 30 s', () => {
  expect(releases('a\nb\n', { awaitsInput: false })).toEqual([[30_000, 'a\nb\n']]);
});

test('a shell gets one line at each prompt, and none while a command sleeps from tick to tick', () => {
  const isRunning = (ms) => ms === 1000 || (ms > 1250 && ms <= 3000 && ms % 100 === 0);
  expect(releases('sleep 20\nls\r\x04', {}, (ms) => (isRunning(ms) ? userProgram : []))).toEqual([
    [1250, 'sleep 20\n'],
    [3250, 'ls\r'],
    [3500, '\x04'],
  ]);
});

test('a shell whose kernel is never quiet gets a line every 10 s', () => {
  expect(releases('a\nb\n', { awaitsInput: false }, () => userProgram)).toEqual([
    [10_000, 'a\n'],
    [20_000, 'b\n'],
  ]);
});
