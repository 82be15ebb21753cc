import { Trace } from '../../src-shared/trace/trace';

const BOOT = 50e6;

function randomFrom(seed) {
  let state = seed + 1;
  return () => (state = (state * 48271) % 0x7fffffff) / 0x7fffffff;
}

/**
 * The events of a made-up FIFO scheduler, with pids from 2 up. Plainly, every slice is ended by a
 * tick. With `varied`, slices differ a thousandfold, and threads yield, sleep, exit and use U-mode.
 */
export function* scheduleEvents({
  cpus = 4,
  workers = 8,
  slices,
  quantum = 2.5e6,
  seed = 1,
  varied = false,
}) {
  const random = randomFrom(seed);
  const queue = Array.from({ length: workers }, (_, index) => index + 2);
  const sleepers = [];
  let dispatched = 0;
  let time = BOOT;
  for (const pid of queue) {
    yield { type: 'ready', time: ++time, cpu: 0, pid, cause: 'created', by: -1 };
    yield { type: 'name', time, cpu: 0, pid, name: 'worker' };
  }

  /** One CPU's life, as pairs of a delay and a function that makes the event. */
  function* live() {
    while (dispatched < slices) {
      const length = quantum * (varied ? 1000 ** -random() : 0.99 + random() / 50);
      if (sleepers.length > 0 && random() < 0.5) {
        const pid = sleepers.shift();
        yield [100, { type: 'ready', pid, cause: 'woken', by: -1 }];
        queue.push(pid);
      }
      const pid = queue.shift();
      if (pid === undefined) {
        dispatched += 0.5;
        yield [100, { type: 'idle', pid: -1, idle: true }];
        yield [length, { type: 'idle', pid: -1, idle: false }];
        yield [10, { type: 'tick', pid: -1 }];
        continue;
      }
      dispatched++;
      yield [quantum / 1000, { type: 'dispatch', pid }];
      if (varied && random() < 0.3) {
        yield [length / 4, { type: 'mode', pid, user: true }];
        yield [length / 2, { type: 'mode', pid, user: false }];
      }
      const luck = varied ? random() : 1;
      const end =
        luck < 0.002 ? 'exited' : luck < 0.2 ? 'slept' : luck < 0.4 ? 'yielded' : 'preempted';
      if (end === 'preempted') yield [length, { type: 'tick', pid }];
      yield [end === 'preempted' ? quantum / 1000 : length, { type: 'leave', pid, end }];
      if (end === 'slept') sleepers.push(pid);
      else if (end !== 'exited') queue.push(pid);
    }
  }

  const lives = Array.from({ length: cpus }, (_, cpu) => ({
    cpu,
    life: live(),
    time,
    event: null,
  }));
  const advance = (next) => {
    const [delay, event] = next.life.next().value ?? [Infinity, null];
    Object.assign(next, { time: next.time + delay + random(), event });
  };
  lives.forEach(advance);
  for (;;) {
    const next = lives.reduce((a, b) => (b.time < a.time ? b : a));
    if (!next.event) return;
    yield { ...next.event, time: next.time, cpu: next.cpu };
    advance(next);
  }
}

export function traceOf(cpus, events, consolePieces = []) {
  const trace = new Trace(cpus);
  for (const event of events) trace.append({ time: event.time, events: [event], console: [] });
  trace.append({ time: trace.time, events: [], console: consolePieces });
  return trace;
}

export function scheduledTrace(options) {
  return traceOf(options.cpus ?? 4, scheduleEvents(options));
}

/** The slices in a list of events, found without the code under test. */
export function slicesIn(events) {
  const slices = [];
  const open = new Map();
  for (const { type, time, cpu, pid, end } of events) {
    if (type === 'dispatch') {
      slices.push({ cpu, pid, start: time });
      open.set(cpu, slices.at(-1));
    }
    if (type === 'leave') Object.assign(open.get(cpu), { end: time, reason: end });
  }
  return slices;
}

export function recordOf(trace, summary = {}) {
  const cpus = trace.cpus.length;
  return {
    trace,
    info: {
      title: 'my-lab',
      settings: { cpus, seed: 7, maxSeconds: 60, engine: 'jit', skip: true },
      kernelSettings: [`${trace.threads.length} workers`, '400 ticks/s'],
      revision: 'abc1234',
      compiler: 'gcc',
    },
    summary: {
      outcome: 'finished',
      passed: true,
      explanation: 'It reached `init ends!`.',
      ending: [],
      seed: 7,
      cpus,
      instructions: 1000,
      endTime: trace.time,
      roundRobin: {
        holds: true,
        reason: 'All took turns.',
        preemptions: 1,
        ticks: 1,
        longestWait: 1,
        breach: null,
      },
      findings: [],
      droppedToUserAt: null,
      noTimeline: null,
      ...summary,
    },
  };
}
