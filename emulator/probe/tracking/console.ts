import { message } from '../../../src-shared/messages/message';
import type { Hart } from '../../cpu/hart';
import { inInterrupt, taskOn } from './state';
import { stateOf } from './threads';
import type { Tracker } from './tracker';

const NEWLINE = 0x0a;
const MAX_PIECE_BYTES = 4096;
/** Listeners get only this much of a line. */
const MAX_LINE_BYTES = 400;

// eslint-disable-next-line no-control-regex -- colour codes begin with ESC
const COLOUR_CODE = /\x1b\[[\d;]*m/g;
const ERROR_LINE = /\[ERROR\b[^\]]*\]\s*(?!.*====)(?:\w+: )?(.+)/;

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export function noteByte(tracker: Tracker, hart: Hart, byte: number): void {
  const { state, limits } = tracker;
  const { output } = state;
  output.start ??= tracker.moment(hart);
  output.bytes.push(byte);
  if (byte === NEWLINE || output.bytes.length >= MAX_PIECE_BYTES) {
    flushConsole(tracker, byte === NEWLINE);
    if (byte === NEWLINE) output.start = null;
    tracker.pauseIfFull();
  }

  const { line } = taskOn(state.cpus[hart.id]);
  if (byte === NEWLINE) finishLine(tracker, hart);
  else if (line.length < MAX_LINE_BYTES) line.push(byte);

  if (++state.consoleBytes === limits.consoleBytes) {
    const reason = message('endings.consoleLimit', { mebibytes: limits.consoleBytes / 2 ** 20 });
    tracker.end({ outcome: 'limit', reason });
  }
}

/** A byte's own time matters only if it begins a line, fills a piece or meets the limit. */
export function bytesThatCanWait({ state, limits }: Tracker): number {
  if (!state.output.start) return 0;
  const room = Math.min(
    MAX_PIECE_BYTES - state.output.bytes.length,
    limits.consoleBytes - state.consoleBytes,
  );
  return Math.max(room - 1, 0);
}

/** Hands over what has been printed. Unless `all`, half a character waits for its other half. */
export function flushConsole(tracker: Tracker, all: boolean): void {
  const { bytes, start } = tracker.state.output;
  const length = all ? bytes.length : wholeCharacters(bytes);
  if (!start || length === 0) return;
  const text = decode(bytes.splice(0, length));
  tracker.console.push({ time: start.time, cpu: start.cpu, pid: start.pid, text });
}

/** A kernel may stop without ending its last line. Call before the last batch is taken. */
export function finishOpenLines(tracker: Tracker): void {
  for (const hart of tracker.machine.harts) {
    if (taskOn(tracker.state.cpus[hart.id]).line.length > 0) finishLine(tracker, hart);
  }
}

/** Takes in the line that the hart's thread or scheduler has printed so far. */
function finishLine(tracker: Tracker, hart: Hart): void {
  const { state } = tracker;
  const cpu = state.cpus[hart.id];
  const task = taskOn(cpu);
  const text = decode(task.line.splice(0)).replace(COLOUR_CODE, '').trim();
  // The scheduler's own log goes on while nothing useful happens.
  const isYielding = cpu.thread && stateOf(tracker, cpu.thread.stateAddress).phase === 'runnable';
  const isWork = cpu.thread ? !isYielding : state.threadsSeen === 0;
  if (isWork && !inInterrupt(task)) tracker.noteProgress();
  tracker.hooks.call('linePrinted', hart, text);
  task.errorLine ??= ERROR_LINE.exec(text)?.[1] ?? null;
}

function decode(bytes: number[]): string {
  const isAscii = bytes.every((byte) => byte < 0x80);
  return isAscii ? String.fromCharCode(...bytes) : decoder.decode(Uint8Array.from(bytes));
}

/** How many of these bytes are left without a UTF-8 sequence that is still incomplete. */
function wholeCharacters(bytes: number[]): number {
  for (let tail = 1; tail <= Math.min(3, bytes.length); tail++) {
    const leadingOnes = Math.clz32(~(bytes[bytes.length - tail] << 24));
    if (leadingOnes !== 1) return leadingOnes > tail ? bytes.length - tail : bytes.length;
  }
  return bytes.length;
}
