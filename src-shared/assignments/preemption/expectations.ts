import type { KernelExpectations } from '../../trace/expectations';

export const expectations: KernelExpectations = {
  lastLine: {
    text: 'init ends!',
    // The course's editions differ in what stands before these words.
    pattern: /^(\[[^\]]*\]\s*)?(\w+: )*init ends!$/,
  },
  allowedPanics: /init process exited|other CPU has panicked/,
  trapCounter: 'inkernel_trap',
  sharedCounter: {
    variable: 'count',
    totalLine: /all threads exited, count (\d+)/,
    incrementsPerWorker: 10_000,
  },
};
