export const history = {
  title: 'Earlier runs',
  choose: 'Show an earlier run',
  none: 'Your runs will be listed here',
  when: ({ time, now }: { time: number; now: number }) => {
    const isToday = new Date(time).toDateString() === new Date(now).toDateString();
    const day = isToday ? {} : ({ day: 'numeric', month: 'short' } as const);
    return new Date(time).toLocaleString('en-GB', { ...day, hour: '2-digit', minute: '2-digit' });
  },
  nothingReached: 'No checkpoint yet',
  reached: ({ number }: { number: number }) => `Checkpoint ${number} reached`,
  outcomes: {
    finished: 'finished',
    idle: 'waited for input',
    panic: 'panicked',
    hang: 'hung',
    shutdown: 'shut down',
    limit: 'reached a limit',
    stopped: 'stopped',
  },
};
