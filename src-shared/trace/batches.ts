import { Column } from './column';
import type { EventBatch, GuestTime, TraceEvent } from './events';
import { IDLE, USER, type CpuLane } from './lane';
import type { Trace } from './trace';

const ITEMS_PER_SOURCE = 1024;
const NO_TIMES = new Column(Float64Array);

/** One of a trace's lists, each of which is in order of time. */
interface Source {
  length: number;
  timeAt(index: number): GuestTime;
  emit(index: number, batch: EventBatch): void;
}

/** Merges a trace's lists back into batches of bounded size. */
export function* toBatches(trace: Trace): Generator<EventBatch> {
  const cursors = sourcesOf(trace).map((source) => ({ source, next: 0 }));
  for (let until = 0; until < Infinity;) {
    until = Math.min(
      ...cursors.map(({ source, next }) =>
        next + ITEMS_PER_SOURCE < source.length ? source.timeAt(next + ITEMS_PER_SOURCE) : Infinity,
      ),
    );
    const batch: EventBatch = { time: Math.min(until, trace.time), events: [], console: [] };
    for (const cursor of cursors) {
      const { source } = cursor;
      while (cursor.next < source.length && source.timeAt(cursor.next) <= until) {
        source.emit(cursor.next++, batch);
      }
    }
    batch.events.sort((a, b) => a.time - b.time || rank(a) - rank(b));
    yield batch;
  }
}

/** Among events of one instant, the end of the run comes last. */
function rank(event: TraceEvent): number {
  return Number(event.type === 'leave' && event.end === 'stopped');
}

function sourcesOf(trace: Trace): Source[] {
  const { readies, console: log } = trace;
  const listed = (events: TraceEvent[]): Source => ({
    length: events.length,
    timeAt: (index) => events[index].time,
    emit: (index, batch) => batch.events.push(events[index]),
  });
  return [
    {
      length: readies.times.length,
      timeAt: (index) => readies.times.at(index),
      emit: (index, batch) => batch.events.push(readies.at(index)),
    },
    listed(trace.names),
    ...trace.cpus.flatMap((lane) => laneSources(trace, lane)),
    listed(trace.panics),
    {
      length: log.length,
      timeAt: (index) => log.times.at(index),
      emit: (index, batch) => batch.console.push(log.piece(index)),
    },
  ];
}

function laneSources(trace: Trace, lane: CpuLane): Source[] {
  const { cpu, track, mode } = lane;
  const { tick, syscall, fault } = lane.marks;
  const source = (
    times: Column,
    event: (index: number, moment: { time: GuestTime; cpu: number; pid: number }) => TraceEvent,
  ): Source => ({
    length: times.length,
    timeAt: (index) => times.at(index),
    emit(index, batch) {
      const time = times.at(index);
      batch.events.push(event(index, { time, cpu, pid: trace.pidAt(cpu, time) }));
    },
  });
  const pidOf = (index: number): number => trace.threads[track.states.at(index)].pid;
  return [
    source(tick ?? NO_TIMES, (_, moment) => ({ type: 'tick', ...moment })),
    source(track.starts, (index, moment) => {
      const state = track.states.at(index);
      if (state >= 0) return { type: 'dispatch', ...moment, pid: pidOf(index) };
      const end = lane.endReason(index - 1);
      if (end) return { type: 'leave', ...moment, pid: pidOf(index - 1), end };
      return { type: 'idle', ...moment, idle: state === IDLE };
    }),
    source(mode.starts, (index, moment) => ({
      type: 'mode',
      ...moment,
      user: mode.states.at(index) === USER,
    })),
    source(syscall ?? NO_TIMES, (index, moment) => ({
      type: 'syscall',
      ...moment,
      number: lane.syscallNumbers.at(index),
    })),
    source(fault ?? NO_TIMES, (index, moment) => ({
      type: 'fault',
      ...moment,
      ...lane.faults[index],
    })),
  ];
}
