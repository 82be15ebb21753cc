export const locks = {
  cycleFault: "CPUs wait for each other's locks",
  cycleAdvice:
    'None can release its lock before it gets the other. In which order does each path take them?',
  neverReleasedFault: 'a lock is never released',
  neverReleasedAdvice:
    'Find where that lock was last taken, and whether every path from there releases it.',
};
