import type { StyledText } from '../trace/ansi';
import { counted } from '../trace/time';
import type { RunRecord } from '../trace/trace';
import { settingsOf } from './captions';
import type { ThemeName } from './figure-spec';
import { LINE_HEIGHT, MARGIN, WIDTH } from './page';
import { terminalColour, THEMES } from './palette';
import type { Sheet, Surface } from './surface';
import { svgOf, type Picture } from './svg-surface';
import { fitText, isWide } from './text';

const HEADER_HEIGHT = 36;
const TEXT_SIZE = 13;

const CELL_WIDTH = TEXT_SIZE * 0.6;
const COLUMNS = Math.floor((WIDTH - 2 * MARGIN) / CELL_WIDTH);
const MOST_ROWS = 400;

export interface ConsoleFigureSpec {
  /** How many lines to show, from the end. */
  lines?: number;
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

export function consoleSvg(record: RunRecord, spec: ConsoleFigureSpec = {}): Picture {
  return svgOf((surface) => paintConsoleFigure(surface, record, spec));
}

/** A picture of the end of the console, where the result of a run stands. */
export function paintConsoleFigure(
  surface: Surface,
  record: RunRecord,
  spec: ConsoleFigureSpec = {},
): Sheet {
  const theme = THEMES[spec.theme ?? 'light'];
  const log = record.trace.console;
  const rows: Placed[][] = [];
  let shown = 0;
  while (shown < Math.min(log.length, spec.lines ?? 48) && rows.length < MOST_ROWS) {
    rows.unshift(...wrap(log.line(log.length - ++shown).runs));
  }

  const title = `Console of ${record.info.title}`;
  const extent = (shown < log.length ? `last ${shown} of ` : '') + counted(log.length, 'line');
  const header = fitText([title, ...settingsOf(record)].join(' · '), 12, WIDTH - 2 * MARGIN - 190);
  const look = { colour: theme.muted, size: 12 };
  surface.rect(0, 0, WIDTH, HEADER_HEIGHT, theme.idle);
  surface.text(header, MARGIN, 22, look);
  surface.text(extent, WIDTH - MARGIN, 22, { ...look, align: 'end' });
  rows.forEach((row, index) => {
    const y = HEADER_HEIGHT + 6 + (index + 1) * LINE_HEIGHT;
    for (const { text, style, column } of row) {
      const colour = terminalColour(style, theme);
      surface.text(text, MARGIN + column * CELL_WIDTH, y, { colour, size: TEXT_SIZE, mono: true });
    }
  });
  const height = HEADER_HEIGHT + rows.length * LINE_HEIGHT + MARGIN;
  return { title, width: WIDTH, height, background: theme.background };
}
