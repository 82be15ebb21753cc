import type { WindowText } from '../../../src-shared/messages/en/window';
import type { Flag } from '../../../src-shared/paint/captions';
import { gapOf } from '../../../src-shared/paint/gaps';
import { NO_PID, type GuestTime } from '../../../src-shared/trace/events';
import { USER, type CpuLane, type Lane, type ThreadLane } from '../../../src-shared/trace/lane';
import { roundAt } from '../../../src-shared/trace/rounds';
import { leadUp, placeOn, sliceAt, type Slice } from '../../../src-shared/trace/slices';
import {
  durationOf,
  formatCount,
  formatDuration,
  formatTime,
} from '../../../src-shared/trace/time';
import type { Trace } from '../../../src-shared/trace/trace';
import { language } from '../../state/language.svelte';
import type { PointerTarget, ValueTarget } from './pointer-target';

type Fact = [name: string, value: string];

/** The words of a tooltip. */
export interface Description {
  pid: number | null;
  title: string;
  facts: Fact[];
  note?: string;
}

/** By `scause`. */
const FAULT_CAUSES: Record<number, 'fetch' | 'load' | 'store'> = {
  12: 'fetch',
  13: 'load',
  15: 'store',
};

const tooltipText = (): WindowText['timeline']['tooltip'] => language.text.timeline.tooltip;
const threadOrNone = (pid: number): number | null => (pid === NO_PID ? null : pid);

function momentFact(
  { time, cpu }: { time: GuestTime; cpu: number },
  name = tooltipText().at,
): Fact {
  return [name, tooltipText().timeOnCpu({ time: formatTime(time), cpu })];
}

export function describe({ row, time, mark, breakpoint }: PointerTarget): Description | null {
  const { lane } = row;
  const { trace } = row.record;
  if (breakpoint) return describeBreakpoint(trace, breakpoint);
  if (mark) return describeMark(trace, lane, time, mark);
  if (lane.kind === 'cpu' && time > (lane.haltedAt ?? Infinity)) return describeHalt(trace, lane);
  const slice = sliceAt(trace, lane, time);
  return slice ? describeSlice(trace, slice) : describeGap(lane, time);
}

export function describeFlag(flag: Flag): Description {
  return {
    pid: threadOrNone(flag.pid),
    title: flag.headline,
    facts: [momentFact(flag)],
    note: flag.detail,
  };
}

export function describeThread(thread: ThreadLane, time: GuestTime): Description {
  return { pid: thread.pid, title: thread.nameAt(time) ?? tooltipText().thread, facts: [] };
}

export function describeValue({ row: { history }, index }: ValueTarget): Description {
  const text = tooltipText();
  const change = history.changes[index];
  const facts: Fact[] = [[text.value, change.text], momentFact(change, text.since)];
  if (index > 0) facts.push([text.valueBefore, history.changes[index - 1].text]);
  return { pid: null, title: history.label, facts, note: text.goToWrite };
}

/** For a screen reader. */
export function inOneLine({ pid, title, facts, note }: Description): string {
  const parts = [
    pid === null ? title : `pid ${pid} ${title}`,
    ...facts.map((f) => f.join(' ')),
    note,
  ];
  return parts.filter(Boolean).join(', ');
}

function describeSlice(trace: Trace, slice: Slice): Description {
  const text = tooltipText();
  const { pid, cpu, start, end, reason } = slice;
  const lane = trace.cpus[cpu];
  const { waited, lastCpu } = leadUp(trace, slice);
  const user = lane.mode.totals(slice).get(USER);
  const facts: Fact[] = [
    [text.ranFor, formatDuration(durationOf(slice))],
    [text.from, formatTime(start)],
    [text.round, formatCount(roundAt(trace, start))],
  ];
  if (user) {
    const times = { user: formatDuration(user), kernel: formatDuration(durationOf(slice) - user) };
    facts.push([text.modes, text.modeTimes(times)]);
  }
  // One tick is what ends most slices, and is not worth a line.
  const counts = [
    [text.ticks, 'tick', 2],
    [text.syscalls, 'syscall', 1],
    [text.faults, 'fault', 1],
  ] as const;
  for (const [name, kind, least] of counts) {
    const count = lane.countMarks(kind, slice);
    if (count >= least) facts.push([name, formatCount(count)]);
  }
  if (waited > 0) facts.push([text.waited, formatDuration(waited)]);
  if (lastCpu !== null && lastCpu !== cpu) facts.push([text.movedFrom, `CPU ${lastCpu}`]);
  facts.push([text.ended, text.endings[reason ?? 'running']]);
  const name = trace.thread(pid)?.nameAt(end) ?? text.thread;
  return { pid, title: text.slice({ name, cpu }), facts };
}

function describeHalt(trace: Trace, { cpu, haltedAt }: CpuLane): Description {
  const text = tooltipText();
  const { time, message, expected } = trace.panics.find(
    (panic) => panic.cpu === cpu && panic.time === haltedAt,
  )!;
  const facts: Fact[] = [
    [text.from, formatTime(time)],
    [expected ? text.expectedPanic : text.panic, message],
  ];
  return { pid: null, ...text.gaps.halted, facts };
}

function describeGap(lane: Lane, time: GuestTime): Description | null {
  const text = tooltipText();
  const { track } = lane;
  const index = track.indexAt(time);
  const gap = index < 0 ? null : gapOf(lane, track.states.at(index));
  if (!gap) return null;
  const start = track.starts.at(index);
  const facts: Fact[] = [
    [text.lasted, formatDuration(track.endOf(index) - start)],
    [text.from, formatTime(start)],
  ];
  return { pid: lane.kind === 'thread' ? lane.pid : null, ...text.gaps[gap], facts };
}

function describeBreakpoint(
  trace: Trace,
  { hit, count }: NonNullable<PointerTarget['breakpoint']>,
): Description {
  const text = tooltipText();
  return {
    pid: threadOrNone(trace.pidAt(hit.cpu, hit.time)),
    title: text.breakpoint({ place: hit.label }),
    facts: [momentFact(hit)],
    note: count > 1 ? text.crowded({ count }) : undefined,
  };
}

function describeMark(
  trace: Trace,
  lane: Lane,
  time: GuestTime,
  { kind, count }: NonNullable<PointerTarget['mark']>,
): Description {
  const text = tooltipText();
  const facts: Fact[] = [[text.at, formatTime(time)]];
  const cpuLane = trace.cpus[placeOn(trace, lane, time).cpu];
  const index = cpuLane.marks[kind]?.countBelow(time) ?? 0;
  let pid = lane.kind === 'thread' ? lane.pid : trace.pidBefore(lane.cpu, time);
  let note = count > 1 ? text.crowded({ count }) : undefined;
  if (kind === 'tick' && pid === NO_PID) note ??= text.noThread;
  if (kind === 'panic') note = trace.panics.find((panic) => panic.time === time)?.message;
  if (kind === 'syscall') facts.push([text.number, `${cpuLane.syscallNumbers.at(index)}`]);
  if (kind === 'fault' && cpuLane.faults[index]) {
    const { address, cause } = cpuLane.faults[index];
    facts.push(
      [text.address, address],
      [text.cause, text.faultCauses[FAULT_CAUSES[cause]] ?? `${cause}`],
    );
  }
  if (kind === 'wake') {
    const { pid: woken, by, cpu } = trace.readies.at(trace.readies.times.countBelow(time));
    if (lane.kind === 'cpu') pid = woken;
    facts.push([
      text.wokenBy,
      by === NO_PID ? text.byKernel({ cpu }) : text.byThread({ pid: by, cpu }),
    ]);
  }
  return { pid: threadOrNone(pid), title: text.marks[kind], facts, note };
}
