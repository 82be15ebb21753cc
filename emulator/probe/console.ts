import type { Hart } from '../cpu/hart';
import { callStack } from './call-stack';
import { beginClosing, checkSoon } from './closing';
import { END_MESSAGE } from './kernel';
import type { Scene } from './scene';
import { flowOn, inInterrupt, type Panic } from './state';

const NEWLINE = 0x0a;
const MAX_PIECE_BYTES = 4096;
/** Only this much of a line is searched for the messages below. */
const MAX_LINE_BYTES = 400;
const MAX_PANICS = 64;

// eslint-disable-next-line no-control-regex -- colour codes begin with ESC
const COLOUR_CODE = /\x1b\[[\d;]*m/g;
const PANIC_LINE = /\[PANIC\b[^\]]*\]\s*(?:(\S+:\d+):)?\s*(.*)/;
/** MIT's xv6 prints this, and so may any program that it runs. */
const PLAIN_PANIC_LINE = /\bpanic(?:ked)?(?::| at | -)\s*(.*)/i;
const ERROR_LINE = /\[ERROR\b[^\]]*\]\s*(?!.*====)(?:\w+: )?(.+)/;
const TOTAL_LINE = /all threads exited, count (\d+)/;
/** The two panics with which a correct kernel ends. */
const LAST_WORDS = /init process exited|other CPU has panicked/;

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export function noteByte(scene: Scene, hart: Hart, byte: number): void {
  const { state, limits } = scene;
  const { output } = state;
  output.start ??= scene.spot(hart);
  output.bytes.push(byte);
  if (byte === NEWLINE || output.bytes.length >= MAX_PIECE_BYTES) {
    flushConsole(scene, byte === NEWLINE);
    if (byte === NEWLINE) output.start = null;
    scene.pauseIfFull();
  }

  const { line } = flowOn(state.cpus[hart.id]);
  if (byte === NEWLINE) readLine(scene, hart);
  else if (line.length < MAX_LINE_BYTES) line.push(byte);

  if (++state.consoleBytes === limits.consoleBytes) {
    const reason =
      `The run was ended at the limit of ${limits.consoleBytes / 2 ** 20} MiB of console output. ` +
      'The kernel may be printing in an endless loop.';
    scene.end({ outcome: 'limit', reason });
  }
}

/** Hands over what has been printed. Unless `all`, half a character waits for its other half. */
export function flushConsole(scene: Scene, all: boolean): void {
  const { bytes, start } = scene.state.output;
  const length = all ? bytes.length : wholeCharacters(bytes);
  if (!start || length === 0) return;
  const text = decode(bytes.splice(0, length));
  scene.console.push({ time: start.time, cpu: start.cpu, pid: start.pid, text });
}

/** Takes in the line that the hart's thread or scheduler has printed so far. */
export function readLine(scene: Scene, hart: Hart): void {
  const { state } = scene;
  const cpu = state.cpus[hart.id];
  const flow = flowOn(cpu);
  const text = decode(flow.line.splice(0)).replace(COLOUR_CODE, '').trim();
  // The scheduler's own log goes on while nothing useful happens.
  if (!inInterrupt(flow) && (cpu.thread || state.threadsSeen === 0)) scene.noteProgress();

  const panic = (message: string, source: string | null = null): Panic => ({
    spot: scene.spot(hart),
    hart: hart.id,
    message,
    source,
    expected: state.announcedEnd && LAST_WORDS.test(message),
    complaint: flow.complaint,
    calls: callStack(scene, hart),
    traps: [...flow.traps],
  });
  let match: RegExpExecArray | null;
  if ((match = PANIC_LINE.exec(text))) {
    notePanic(scene, panic(match[2], match[1]));
  } else if ((match = PLAIN_PANIC_LINE.exec(text))) {
    state.possiblePanic = panic(match[1]);
    checkSoon(scene);
  } else if ((match = ERROR_LINE.exec(text))) {
    flow.complaint ??= match[1];
  } else if ((match = TOTAL_LINE.exec(text))) {
    state.printedTotal = Number(match[1]);
  }
  if (text.includes(END_MESSAGE) && !state.announcedEnd) {
    state.announcedEnd = true;
    beginClosing(scene);
  }
}

export function notePanic(scene: Scene, panic: Panic): void {
  const { state } = scene;
  if (state.panics.length === MAX_PANICS) return;
  if (state.panics.push(panic) === 1) beginClosing(scene);
  const { message, expected } = panic;
  scene.emit({ ...panic.spot, time: scene.machine.time }, { type: 'panic', message, expected });
}

/** The panic that says what went wrong, rather than that something did. */
export function fatalPanic(panics: Panic[]): Panic | null {
  const unexpected = panics.filter(({ expected }) => !expected);
  return unexpected.find(({ message }) => !LAST_WORDS.test(message)) ?? unexpected[0] ?? null;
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
