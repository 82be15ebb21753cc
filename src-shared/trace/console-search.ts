import { Column } from './column';
import { LEVELS, type ConsoleLog, type Level } from './console-log';
import type { GuestTime } from './events';

/** Null, like an empty text, lets every line through. */
export interface ConsoleFilter {
  text: string;
  level: Level | null;
  cpu: number | null;
  pid: number | null;
}

/** The lines of a growing log that pass a filter, found a step at a time. */
export class ConsoleSearch {
  private readonly matches = new Column(Int32Array);
  private readonly needle: string;
  private readonly level: number | null;
  private readonly passesAll: boolean;
  private scanned = 0;

  constructor(
    readonly log: ConsoleLog,
    private readonly filter: ConsoleFilter,
  ) {
    this.needle = filter.text.toLowerCase();
    this.level = filter.level && LEVELS.indexOf(filter.level);
    this.passesAll = !filter.text && !filter.level && filter.cpu === null && filter.pid === null;
  }

  /** How many lines have been found so far. */
  get rows(): number {
    return this.passesAll ? this.log.length : this.matches.length;
  }

  lineOf(row: number): number {
    return this.passesAll ? row : this.matches.at(row);
  }

  /** The last row whose line is `line` or an earlier one; -1 if there is none. */
  rowOf(line: number): number {
    return this.passesAll ? line : this.matches.countThrough(line) - 1;
  }

  /** The last row that was begun by `time`; -1 if there is none. */
  rowAt(time: GuestTime): number {
    return this.rowOf(this.log.times.countThrough(time) - 1);
  }

  /** Looks at up to `budget` more lines, and returns whether that was all of them. */
  advance(budget = Infinity): boolean {
    if (this.passesAll) return true;
    // The line looked at last may have grown since.
    const first = Math.max(0, this.scanned - 1);
    this.matches.length = this.matches.countBelow(first);
    this.scanned = Math.min(this.log.length, this.scanned + budget);
    for (let line = first; line < this.scanned; line++) {
      if (this.passes(line)) this.matches.push(line);
    }
    return this.scanned === this.log.length;
  }

  private passes(line: number): boolean {
    const { log, filter, level, needle } = this;
    return (
      (level === null || log.levels.at(line) === level) &&
      (filter.cpu === null || log.cpus.at(line) === filter.cpu) &&
      (filter.pid === null || log.pids.at(line) === filter.pid) &&
      (needle === '' || log.plain(line).toLowerCase().includes(needle))
    );
  }
}
