import { DEFAULT_COLOUR, plainLine, styleAfter, styledLine, type StyledText } from './ansi';
import { Column } from './column';
import type { ConsolePiece, GuestTime } from './events';

/** `other` is a line without a `[LEVEL cpu,pid]` prefix. */
export const LEVELS = ['panic', 'error', 'warn', 'info', 'debug', 'sched', 'other'] as const;
export type Level = (typeof LEVELS)[number];

// eslint-disable-next-line no-control-regex -- colour codes may come first
const PREFIX = /^(?:\x1b\[[\d;]*m)*\[(\w+) *(-?\d{1,9}), *(-?\d{1,9})\]/;
const PREFIX_ROOM = 64;

/** Output without newlines is broken into lines of about this length, so that each stays cheap. */
const LONGEST_LINE = 2048;

export interface ConsoleLine {
  index: number;
  time: GuestTime;
  cpu: number;
  pid: number;
  runs: StyledText[];
}

/** The guest's console, line by line. Only the last line can still change. */
export class ConsoleLog {
  readonly times = new Column(Float64Array);
  readonly cpus = new Column(Int32Array);
  readonly pids = new Column(Int32Array);
  /** Indexes of LEVELS. */
  readonly levels = new Column(Int8Array);
  /** Colours carry over from one line to the next. */
  private readonly openingStyles = new Column(Int8Array);
  private readonly lines: string[] = [];

  get length(): number {
    return this.lines.length;
  }

  append(piece: ConsolePiece): void {
    for (let from = 0; from < piece.text.length;) {
      const last = this.lines.at(-1);
      if (last === undefined || last.endsWith('\n') || last.length >= LONGEST_LINE) {
        this.startLine(piece);
      }
      const to = from + LONGEST_LINE - this.lines[this.length - 1].length;
      this.extendLine(piece.text.slice(from, to));
      from = to;
    }
  }

  /** Everything as the guest printed it, colour codes included. */
  text(): string {
    return this.lines.join('');
  }

  /** Everything without colour codes. */
  plainText(): string {
    return this.lines.map((raw) => plainLine(raw) + (raw.endsWith('\n') ? '\n' : '')).join('');
  }

  plain(index: number): string {
    return plainLine(this.lines[index]);
  }

  line(index: number): ConsoleLine {
    const { text, ...moment } = this.piece(index);
    return { index, ...moment, runs: styledLine(text, this.openingStyles.at(index)) };
  }

  piece(index: number): ConsolePiece {
    return {
      time: this.times.at(index),
      cpu: this.cpus.at(index),
      pid: this.pids.at(index),
      text: this.lines[index],
    };
  }

  private startLine({ time, cpu, pid }: ConsolePiece): void {
    const last = this.length - 1;
    this.openingStyles.push(
      last < 0 ? DEFAULT_COLOUR : styleAfter(this.lines[last], this.openingStyles.at(last)),
    );
    this.times.push(last < 0 ? time : Math.max(time, this.times.at(last)));
    this.cpus.push(cpu);
    this.pids.push(pid);
    this.levels.push(LEVELS.indexOf('other'));
    this.lines.push('');
  }

  /** A line's own prefix is believed over the probe, so that filters agree with what is read. */
  private extendLine(text: string): void {
    const last = this.length - 1;
    const prefixWasWhole = this.lines[last].length >= PREFIX_ROOM;
    this.lines[last] += text;
    const prefix = !prefixWasWhole && PREFIX.exec(this.lines[last]);
    if (!prefix) return;
    const level = LEVELS.indexOf(prefix[1].toLowerCase() as Level);
    this.levels.set(last, level < 0 ? LEVELS.indexOf('debug') : level);
    this.cpus.set(last, Number(prefix[2]));
    this.pids.set(last, Number(prefix[3]));
  }
}
