import { restOf, type Rest } from '../../../src-shared/paint/rest';
import type { Flag } from '../../../src-shared/paint/captions';
import { NO_PID, type GuestTime, type SliceEnd } from '../../../src-shared/trace/events';
import { USER, type CpuLane, type Lane, type MarkKind } from '../../../src-shared/trace/lane';
import { leadUp, sliceAt, type Slice } from '../../../src-shared/trace/slices';
import {
  durationOf,
  formatCount,
  formatDuration,
  formatTime,
} from '../../../src-shared/trace/time';
import type { Trace } from '../../../src-shared/trace/trace';
import type { Hit } from './hit';

/** The words of a tooltip. */
export interface Description {
  pid: number | null;
  title: string;
  facts: [name: string, value: string][];
  note?: string;
}

const ENDINGS: Record<SliceEnd, string> = {
  preempted: 'preempted by a timer tick',
  yielded: 'gave up the CPU itself',
  slept: 'went to sleep',
  exited: 'exited',
  stopped: 'the run ended',
};

const MARK_TITLES: Record<MarkKind, string> = {
  syscall: 'System call',
  fault: 'Page fault',
  tick: 'Timer tick',
  preempt: 'Preempted',
  yield: 'Yielded of its own accord',
  sleep: 'Went to sleep',
  wake: 'Woken up',
  exit: 'Exited',
  panic: 'Kernel panic',
};

const RESTS: Record<Rest, { title: string; note: string }> = {
  idle: { title: 'Idle', note: 'The CPU waits in `wfi` for an interrupt.' },
  scheduler: { title: 'Scheduler', note: 'The CPU looks for a thread to run.' },
  halted: { title: 'Halted', note: 'After a panic, the CPU spins with interrupts off.' },
  waiting: { title: 'Waiting', note: 'It could run, but no CPU has taken it.' },
  sleeping: { title: 'Sleeping', note: 'It cannot run until it is woken.' },
};

export function describe({ row, time, mark, stripe }: Hit): Description | null {
  const { lane } = row;
  const { trace } = row.record;
  if (mark) return describeMark(trace, lane, time, mark);
  if (stripe) {
    const title = trace.thread(stripe.pid)?.name ?? 'thread';
    const facts: Description['facts'] = [
      ['Share here', `${(100 * stripe.share).toFixed(1)}% of this CPU`],
    ];
    return { pid: stripe.pid, title, facts, note: 'Zoom in to see single slices.' };
  }
  if (lane.kind === 'cpu' && time > (lane.haltedAt ?? Infinity)) return describeHalt(trace, lane);
  const slice = sliceAt(trace, lane, time);
  return slice ? describeSlice(trace, slice) : describeRest(lane, time);
}

export function describeFlag({ headline, detail, time, cpu, pid }: Flag): Description {
  const facts: Description['facts'] = [['At', `${formatTime(time)} on CPU ${cpu}`]];
  return { pid: pid === NO_PID ? null : pid, title: headline, facts, note: detail };
}

export function asSentence({ pid, title, facts, note }: Description): string {
  const parts = [
    pid === null ? title : `pid ${pid} ${title}`,
    ...facts.map((f) => f.join(' ')),
    note,
  ];
  return parts.filter(Boolean).join(', ');
}

function describeSlice(trace: Trace, slice: Slice): Description {
  const { pid, cpu, start, reason } = slice;
  const { waited, lastCpu } = leadUp(trace, slice);
  const user = trace.cpus[cpu].mode.totals(slice).get(USER);
  const facts: Description['facts'] = [
    ['Ran for', formatDuration(durationOf(slice))],
    ['From', formatTime(start)],
  ];
  if (user) {
    const kernel = formatDuration(durationOf(slice) - user);
    facts.push(['Of which', `${formatDuration(user)} user, ${kernel} kernel`]);
  }
  if (waited > 0) facts.push(['Had waited', formatDuration(waited)]);
  if (lastCpu !== null && lastCpu !== cpu) facts.push(['Moved from', `CPU ${lastCpu}`]);
  facts.push(['Ended', reason ? ENDINGS[reason] : 'not yet']);
  return { pid, title: `${trace.thread(pid)?.name ?? 'thread'} on CPU ${cpu}`, facts };
}

function describeHalt(trace: Trace, { cpu, haltedAt }: CpuLane): Description {
  const { time, message, expected } = trace.panics.find(
    (panic) => panic.cpu === cpu && panic.time === haltedAt,
  )!;
  const facts: Description['facts'] = [
    ['From', formatTime(time)],
    [expected ? 'Expected panic' : 'Panic', message],
  ];
  return { pid: null, ...RESTS.halted, facts };
}

function describeRest(lane: Lane, time: GuestTime): Description | null {
  const { track } = lane;
  const index = track.indexAt(time);
  const rest = index < 0 ? null : restOf(lane, track.states.at(index));
  if (!rest) return null;
  const start = track.starts.at(index);
  const facts: Description['facts'] = [
    ['For', formatDuration(track.endOf(index) - start)],
    ['From', formatTime(start)],
  ];
  return { pid: lane.kind === 'thread' ? lane.pid : null, ...RESTS[rest], facts };
}

function describeMark(
  trace: Trace,
  lane: Lane,
  time: GuestTime,
  { kind, count }: NonNullable<Hit['mark']>,
): Description {
  const facts: Description['facts'] = [['At', formatTime(time)]];
  let pid = lane.kind === 'thread' ? lane.pid : trace.pidBefore(lane.cpu, time);
  let note: string | undefined;
  if (kind === 'tick' && pid === NO_PID) note = 'No thread was running.';
  if (kind === 'panic') note = trace.panics.find((panic) => panic.time === time)?.message;
  if (kind === 'wake') {
    const ready = trace.readies.at(trace.readies.times.countBelow(time));
    if (lane.kind === 'cpu') pid = ready.pid;
    facts.push([
      'By',
      `${ready.by === NO_PID ? 'the kernel' : `pid ${ready.by}`} on CPU ${ready.cpu}`,
    ]);
  }
  if (count > 1) facts.push(['Crowded', `${formatCount(count)} here; zoom in to part them`]);
  return { pid: pid === NO_PID ? null : pid, title: MARK_TITLES[kind], facts, note };
}
