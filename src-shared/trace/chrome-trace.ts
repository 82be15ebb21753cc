import type { GuestTime } from './events';
import { MARK_KINDS } from './lane';
import { slicesFrom } from './slices';
import type { RunRecord, Trace } from './trace';

/** An event of the Trace Event Format, whose times are in microseconds. */
export interface ChromeEvent {
  name: string;
  ph: 'X' | 'i' | 'M';
  pid: number;
  tid: number;
  ts: number;
  dur?: number;
  cat?: string;
  s?: 't';
  args: Record<string, unknown>;
}

/** The format's process; ours is the machine, whose threads are the CPUs. */
const MACHINE = 0;

/** Whole nanoseconds, as Perfetto keeps them, so that rounding never makes two slices overlap. */
const microseconds = (time: GuestTime): number => Math.round(time) / 1000;

/** What Perfetto and chrome://tracing open, once it is written as JSON. */
export function chromeTrace({ info, trace, summary }: RunRecord): { traceEvents: ChromeEvent[] } {
  const title = `${info.title}, seed ${info.settings.seed}`;
  const traceEvents = [
    label('process_name', 0, title),
    ...trace.cpus.map(({ cpu }) => label('thread_name', cpu, `CPU ${cpu}`)),
  ];
  for (const { cpu, pid, start, end, reason } of slicesFrom(trace)) {
    const name = trace.thread(pid)?.nameAt(end);
    traceEvents.push({
      name: name ? `pid ${pid} ${name}` : `pid ${pid}`,
      cat: 'slice',
      ph: 'X',
      pid: MACHINE,
      tid: cpu,
      ts: microseconds(start),
      dur: microseconds(Math.round(end) - Math.round(start)),
      args: { pid, end: reason ?? 'stopped' },
    });
  }
  for (const event of marks(trace)) traceEvents.push(event);
  for (const { message, expected, time, cpu, pid } of trace.panics) {
    traceEvents.push(instant('panic', cpu, time, { pid, message, expected }));
  }
  for (const { kind, message, time, cpu, pid } of summary?.findings ?? []) {
    traceEvents.push({ ...instant(kind, cpu, time, { pid, message }), cat: 'finding' });
  }
  return { traceEvents };
}

function* marks(trace: Trace): Generator<ChromeEvent> {
  for (const { cpu, marks, syscallNumbers, faults } of trace.cpus) {
    for (const kind of MARK_KINDS) {
      const times = marks[kind];
      if (!times || kind === 'panic') continue;
      for (let index = 0; index < times.length; index++) {
        const time = times.at(index);
        yield instant(kind, cpu, time, {
          pid: trace.pidBefore(cpu, time),
          ...(kind === 'syscall' && { number: syscallNumbers.at(index) }),
          ...(kind === 'fault' && faults[index]),
        });
      }
    }
  }
}

function label(name: string, tid: number, text: string): ChromeEvent {
  return { name, ph: 'M', pid: MACHINE, tid, ts: 0, args: { name: text } };
}

function instant(name: string, cpu: number, time: number, args: ChromeEvent['args']): ChromeEvent {
  return {
    name,
    cat: 'mark',
    ph: 'i',
    s: 't',
    pid: MACHINE,
    tid: cpu,
    ts: microseconds(time),
    args,
  };
}
