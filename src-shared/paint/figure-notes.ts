// What stands under the lanes of an exported timeline.
import { waitingAt } from '../trace/rounds';
import { cpuShare, rangeTotals, ticksPerTurn } from '../trace/statistics';
import { formatPercent, formatTime, type TimeRange } from '../trace/time';
import type { RunRecord, Trace } from '../trace/trace';
import { flagsOf } from './captions';
import { LINE_HEIGHT, MARGIN, WIDTH, type FigureWriter } from './figure-writer';
import { paintFlag } from './flags';
import { KEY_SIZE } from './legend';

const MOST_WAITING = 24;
const SHARE_LABEL_WIDTH = 88;
const SHARE_COLUMN_WIDTH = 40;
/** Under plain round-robin, a turn has one tick. */
const LONG_TURN = 1.5;

/** Who is waiting at the right edge of the lanes. Under round-robin, the first of them runs next. */
export function writeWaiting(writer: FigureWriter, trace: Trace, { end }: TimeRange): void {
  const text = writer.words.text.figures;
  const waiting = waitingAt(trace, end);
  if (waiting.length === 0) return;
  const more = waiting.length - MOST_WAITING;
  const items = [
    writer.word(text.waitingAtEdge, 0, writer.theme.text),
    ...waiting.slice(0, MOST_WAITING).map(({ pid }) => writer.chip(pid)),
    ...(more > 0 ? [writer.word(text.andMore({ count: more }))] : []),
  ];
  writer.flow(items, 3);
}

/** A table by which a priority scheduler can be read. Plain round-robin needs none. */
export function writeShares(writer: FigureWriter, trace: Trace, range: TimeRange): void {
  const { surface, theme } = writer;
  const text = writer.words.text.figures;
  const threads = rangeTotals(trace, range).threads.filter(({ preemptions }) => preemptions > 0);
  if (threads.length < 2 || threads.every((thread) => ticksPerTurn(thread) < LONG_TURN)) return;

  const top = writer.y + LINE_HEIGHT;
  const write = (line: number, x: number, value: string, align: 'start' | 'middle'): void =>
    surface.text(value, x, top + 4 + line * LINE_HEIGHT, {
      colour: align === 'start' ? theme.muted : theme.text,
      size: 11,
      align,
    });
  ['pid', text.ticksPerTurn, text.cpuShare].forEach((label, line) =>
    write(line, MARGIN, label, 'start'),
  );
  const columns = Math.floor((WIDTH - 2 * MARGIN - SHARE_LABEL_WIDTH) / SHARE_COLUMN_WIDTH);
  threads.slice(0, columns).forEach((thread, column) => {
    const x = MARGIN + SHARE_LABEL_WIDTH + (column + 0.5) * SHARE_COLUMN_WIDTH;
    const chip = writer.chip(thread.pid);
    chip.paint([x - chip.width / 2, top]);
    write(1, x, ticksPerTurn(thread).toFixed(1), 'middle');
    write(2, x, formatPercent(cpuShare(thread)), 'middle');
  });
  writer.y = top + 4 + 2 * LINE_HEIGHT;
  if (threads.length > columns)
    writer.paragraph(text.firstThreads({ shown: columns, count: threads.length }));
  writer.paragraph(text.cpuShareNote, { size: 11 });
}

export function writeFlags(writer: FigureWriter, records: RunRecord[]): void {
  const { theme, words } = writer;
  const { flagNote, flagNoteOfRun, titledText } = words.text.figures;
  records.forEach((record, index) => {
    for (const flag of flagsOf(record, words)) {
      const { headline: title, detail } = flag;
      const when = formatTime(flag.time);
      const text = title
        ? titledText({ title, text: flag.kind === 'breach' ? '' : detail })
        : detail;
      const note =
        records.length > 1
          ? flagNoteOfRun({ run: index + 1, when, text })
          : flagNote({ when, text });
      writer.y += 6;
      paintFlag(writer, { flag, centre: [MARGIN + KEY_SIZE / 2, writer.y + LINE_HEIGHT - 4] });
      writer.paragraph(note, { colour: theme.text }, MARGIN + KEY_SIZE + 6);
    }
  });
}
