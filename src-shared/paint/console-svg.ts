import { ENGLISH } from '../messages/words';
import type { StyledText } from '../trace/ansi';
import type { LineRange } from '../trace/console-excerpt';
import type { ConsoleLog } from '../trace/console-log';
import type { RunRecord } from '../trace/trace';
import { settingsOf } from './captions';
import type { ThemeName } from './figure-spec';
import { LINE_HEIGHT, MARGIN, WIDTH } from './figure-writer';
import { terminalColour, THEMES } from './palette';
import type { FigureFrame, Surface } from './surface';
import { svgOf, type Picture } from './svg-surface';
import { fitText, isWide, textWidth } from './text';

const HEADER_HEIGHT = 36;
const TEXT_SIZE = 13;

const CELL_WIDTH = TEXT_SIZE * 0.6;
const COLUMNS = Math.floor((WIDTH - 2 * MARGIN) / CELL_WIDTH);
const MOST_ROWS = 400;

export interface ConsoleFigureSpec {
  /** How many lines to show, from the end. */
  lines?: number;
  /** These lines in place of the last ones. The last range must reach the end. */
  ranges?: LineRange[];
  theme?: ThemeName;
}

type Placed = StyledText & { column: number };

/** Wraps a line as a terminal would. A wide character takes two cells, and is placed by itself. */
function wrap(runs: StyledText[]): Placed[][] {
  const rows: Placed[][] = [[]];
  let column = 0;
  for (const { text, style } of runs) {
    let open: Placed | null = null;
    for (const character of text) {
      const cells = isWide(character) ? 2 : 1;
      if (column + cells > COLUMNS) {
        rows.push([]);
        [column, open] = [0, null];
      }
      if (open && cells === 1) open.text += character;
      else rows.at(-1)!.push((open = { text: character, style, column }));
      if (cells === 2) open = null;
      column += cells;
    }
  }
  return rows;
}

export function consoleSvg(
  record: RunRecord,
  spec: ConsoleFigureSpec = {},
  words = ENGLISH,
): Picture {
  return svgOf((surface) => paintConsoleFigure(surface, record, spec, words));
}

/** The rows of the last lines of a range, as many as `room` allows, and the first of those lines. */
function lastRows(
  log: ConsoleLog,
  range: LineRange,
  room: number,
): { rows: Placed[][]; first: number } {
  const rows: Placed[][] = [];
  let first = range.limit;
  while (first > range.first && rows.length < room) rows.unshift(...wrap(log.line(--first).runs));
  return { rows, first };
}

/** A picture of the end of the console, where the result of a run stands, or of chosen lines. */
export function paintConsoleFigure(
  surface: Surface,
  record: RunRecord,
  spec: ConsoleFigureSpec = {},
  words = ENGLISH,
): FigureFrame {
  const text = words.text.figures;
  const theme = THEMES[spec.theme ?? 'light'];
  const log = record.trace.console;
  const count = log.length;
  const ranges = spec.ranges ?? [{ first: Math.max(0, count - (spec.lines ?? 48)), limit: count }];
  const muted = { colour: theme.muted, size: 12 };
  let y = HEADER_HEIGHT + 6;
  let [shown, next] = [0, 0];

  for (const range of ranges) {
    const { rows, first } = lastRows(log, range, MOST_ROWS / ranges.length);
    if (shown > 0 && first > next) {
      surface.rect(0, y + 8, WIDTH, LINE_HEIGHT + 2, theme.idle);
      y += LINE_HEIGHT + 8;
      surface.text(text.linesLeftOut({ count: first - next }), WIDTH / 2, y - 4, {
        ...muted,
        align: 'middle',
      });
    }
    for (const row of rows) {
      y += LINE_HEIGHT;
      for (const { text, style, column } of row) {
        const look = { colour: terminalColour(style, theme), size: TEXT_SIZE, mono: true };
        surface.text(text, MARGIN + column * CELL_WIDTH, y, look);
      }
    }
    [shown, next] = [shown + range.limit - first, range.limit];
  }

  const title = text.consoleTitle({ name: record.info.title });
  const part = ranges.length > 1 ? text.someLines : text.lastLines;
  const extent = shown < count ? part({ shown, count }) : text.lines({ count });
  const room = WIDTH - 2 * MARGIN - textWidth(extent, muted.size) - 16;
  const header = [title, ...settingsOf(record, words)].join(' · ');
  surface.rect(0, 0, WIDTH, HEADER_HEIGHT, theme.idle);
  surface.text(fitText(header, muted.size, room), MARGIN, 22, muted);
  surface.text(extent, WIDTH - MARGIN, 22, { ...muted, align: 'end' });
  return { title, width: WIDTH, height: y - 6 + MARGIN, background: theme.background };
}
