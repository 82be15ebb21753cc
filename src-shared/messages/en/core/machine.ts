import type { Phrase } from '../../message';

interface Loading {
  what: Phrase;
  ramStart: string;
  ramEnd: string;
}

export const machine = {
  kernel: 'kernel',
  firmware: 'firmware',
  badEntry: (p: Loading & { entry: string }) =>
    `The ${p.what} cannot start at ${p.entry}: RAM lies from ${p.ramStart} to ${p.ramEnd}.`,
  outsideRam: (p: Loading & { start: string; end: string }) =>
    `The ${p.what} wants to be loaded from ${p.start} to ${p.end}, but RAM lies from ${p.ramStart} to ${p.ramEnd}.`,
  overlap: (p: { address: string }) =>
    `The kernel and the firmware both want to be loaded at ${p.address}.`,
};
