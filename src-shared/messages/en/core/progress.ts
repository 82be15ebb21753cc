import { place, type Place } from '../naming';

export const progress = {
  allAsleepFault: 'every thread is asleep',
  wentToSleep: (p: { pid: number; at: Place }) => `pid ${p.pid} went to sleep in ${place(p.at)}.`,
  nobodyAwake: 'No thread is left awake to wake it.',
  allAsleepAdvice:
    'Which `wakeup` is meant to end that sleep? It may be missing, name another channel, or have come before the sleep began.',
};
