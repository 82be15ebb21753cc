import type { FrameId } from '../../../src-shared/trace/debugging';
import type {
  CpuView,
  FrameView,
  Inspection,
  ThreadView,
} from '../../../src-shared/trace/inspection';
import type { Trace } from '../../../src-shared/trace/trace';
import type { Cursor } from '../run-session.svelte';

/** The CPU or the switched-out thread that a frame is on. */
export function ownerOf(
  { cpus, threads }: Inspection,
  frame: FrameId,
): CpuView | ThreadView | null {
  const owner =
    'cpu' in frame
      ? cpus.find(({ cpu }) => cpu === frame.cpu)
      : threads.find(({ serial }) => serial === frame.thread);
  return owner ?? null;
}

export function stackOf(inspection: Inspection, frame: FrameId): FrameView[] {
  return ownerOf(inspection, frame)?.stack ?? [];
}

export function isSameStack(a: FrameId, b: FrameId): boolean {
  return 'cpu' in a ? 'cpu' in b && a.cpu === b.cpu : 'thread' in b && a.thread === b.thread;
}

/** A cursor on a thread's own lane means that thread, even while it waits. */
export function frameAtCursor(
  { cpus, threads }: Inspection,
  { cpu, pid, time }: Cursor,
  trace: Trace,
): FrameId {
  const waiting = threads.find((thread) => thread.pid === pid && thread.stack.length > 0);
  if (waiting && pid !== trace.pidAt(cpu, time)) return { thread: waiting.serial, index: 0 };
  return { cpu: (cpus.find((view) => view.cpu === cpu) ?? cpus[0]).cpu, index: 0 };
}
