import { max } from 'd3-array';
import type { ThreadLane } from '../trace/lane';
import { paintChip, usualChip } from './chips';
import type { Pen } from './pen';
import { baseline } from './surface';
import { fitText } from './text';

/** The pids of thinner rows stand in several columns by turns, so that each still has this height. */
const LEAST_HEIGHT = 10;
const USUAL_HEIGHT = 14;
const MOST_COLUMNS = 3;

interface Rows {
  threads: ThreadLane[];
  y: number;
  rowHeight: number;
}

/** Names the rows of an overview: all where there is room, and otherwise those of the longest lives. */
export function paintRowNames(pen: Pen, left: number, { threads, y, rowHeight }: Rows): void {
  const { surface, scale, theme } = pen;
  if (rowHeight === 0 || threads.length === 0) return;
  const columns = Math.ceil(LEAST_HEIGHT / rowHeight);
  const namesAll = columns <= MOST_COLUMNS;
  const height = namesAll ? Math.min(USUAL_HEIGHT, columns * rowHeight - 1) : USUAL_HEIGHT - 1;
  const chip = usualChip(
    max(threads, ({ pid }) => pid)!,
    height,
  );
  const rows = namesAll
    ? threads.keys()
    : longestLived(threads, Math.ceil(USUAL_HEIGHT / rowHeight));

  for (const row of rows) {
    const { pid, name } = threads[row];
    const middle = y + (row + 0.5) * rowHeight;
    if (namesAll && columns > 1) {
      const x = scale.left - 4 - (chip.width + 3) * (columns - (row % columns));
      surface.rect(x, middle - 0.5, scale.left - x, 1, theme.waiting);
      paintChip(pen, pid, [x, middle], chip);
      continue;
    }
    paintChip(pen, pid, [left, middle], chip);
    const x = left + chip.width + 4;
    const size = height < 11 ? 9 : 10;
    const text = fitText(name ?? '', size, scale.left - x - 4);
    if (text) surface.text(text, x, baseline(middle, size), { colour: theme.muted, size });
  }
}

/** The rows of the threads that lived longest, each at least `spacing` rows from the others. */
function longestLived(threads: ThreadLane[], spacing: number): number[] {
  const lives = threads.map(
    ({ track: { starts } }) => starts.at(starts.length - 1) - starts.at(0) || 0,
  );
  const chosen: number[] = [];
  for (const row of [...threads.keys()].sort((a, b) => lives[b] - lives[a])) {
    if (chosen.every((other) => Math.abs(other - row) >= spacing)) chosen.push(row);
  }
  return chosen;
}
