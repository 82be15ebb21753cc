import { MARK_KINDS } from '../trace/lane';
import { activeRange } from '../trace/statistics';
import { formatCount, formatTime } from '../trace/time';
import type { RunRecord, Trace } from '../trace/trace';
import { isCrowded } from './bars';
import { flagsOf, outcomeOf, provenanceOf, runName, verdictOf } from './captions';
import type { FigureSpec } from './figure-spec';
import { AXIS_HEIGHT, companionsOf, HEADING_HEIGHT, layOut, TimeScale, type Scene } from './layout';
import { barKeys, KEY_SIZE, markKeys, pidsOf } from './legend';
import { paintOverview } from './overview';
import { LINE_HEIGHT, MARGIN, Page, TEXT_SIZE, WIDTH, type Item } from './page';
import { THEMES } from './palette';
import { baseline, type Sheet, type Surface } from './surface';
import { svgOf, type Picture } from './svg-surface';
import { fitText, textWidth } from './text';
import { paintFlag, paintPidChip, paintTimeline, pidChipWidth } from './timeline';

const ROW_HEIGHT = { cpu: 60, thread: 20 };
const COMPANION_HEIGHT = 16;
const MOST_LANES = 64;
const MOST_TURN_ROWS = 32;
const MOST_LEGEND_PIDS = 64;

export function timelineSvg(records: RunRecord[], spec: FigureSpec = {}): Picture {
  return svgOf((surface) => paintTimelineFigure(surface, records, spec));
}

/** A print-ready figure of one run, or of two on one time axis. */
export function paintTimelineFigure(
  surface: Surface,
  records: RunRecord[],
  spec: FigureSpec,
): Sheet {
  const page = new Page(surface, THEMES[spec.theme ?? 'light']);
  const names = [...new Set(records.map(({ info }) => info.title))].join(' and ');
  const title = spec.title?.trim() || `Scheduler timeline of ${names}`;
  const look = { colour: page.theme.text, size: 17, bold: true };
  page.y += LINE_HEIGHT;
  surface.text(fitText(title, 18, WIDTH - 2 * MARGIN), MARGIN, page.y, look);
  page.y += 2;
  records.forEach((record, run) => describeRun(page, record, records.length > 1 ? run : null));
  page.y += 12;

  const drawn = records.filter(({ trace }) => trace.sliceCount > 0);
  if (drawn.length > 0) plot(page, records, spec);
  else page.paragraph(records[0].summary?.noTimeline ?? 'No thread was dispatched in this run.');
  const height = Math.ceil(page.y + MARGIN - 4);
  return { title, width: WIDTH, height, background: page.theme.background };
}

function describeRun(page: Page, record: RunRecord, run: number | null): void {
  if (run) page.y += 6;
  const name = run === null ? '' : `${runName(run)}: ${record.info.title} · `;
  page.paragraph(name + provenanceOf(record));
  page.y += 4;
  const captions = [verdictOf(record), outcomeOf(record)].filter((caption) => caption !== null);
  const indent = Math.max(...captions.map(({ headline }) => textWidth(headline, TEXT_SIZE))) + 16;
  for (const caption of captions) page.caption(caption, indent);
}

function plot(page: Page, records: RunRecord[], spec: FigureSpec): void {
  const { surface, theme } = page;
  const { lanes = 'cpu', marks = MARK_KINDS } = spec;
  const traces = records.map(({ trace }) => trace);
  const range = spec.range && spec.range.end > spec.range.start ? spec.range : activeRange(traces);
  const counts = traces.map((trace) => trace.lanes(lanes).length);
  const rows = counts.reduce((sum, count) => sum + Math.min(count, MOST_LANES), 0);
  const headings = records.length > 1 ? records.length * HEADING_HEIGHT : 0;
  const companions = companionsOf(records, lanes).length * COMPANION_HEIGHT;
  const height = AXIS_HEIGHT + headings + rows * ROW_HEIGHT[lanes] + companions;
  const box = { x: MARGIN - 12, y: page.y, width: WIDTH - 2 * MARGIN + 26, height };
  const layout = layOut(records, lanes, box, { mostLanes: MOST_LANES });
  const scene: Scene = { layout, range, theme, marks, spotlight: null };
  paintTimeline(surface, scene);
  page.y += layout.contentHeight;

  const showsThreads = layout.kinds.includes('thread');
  if (records.length === 1 && !showsThreads) paintTurns(page, traces[0], TimeScale.of(scene));
  page.y += 4;
  if (!showsThreads) paintPids(page, pidsOf(traces));
  const shown = markKeys(traces, range).filter(({ mark, count }) => count && marks.includes(mark));
  page.flow(
    [...barKeys(traces, layout.kinds), ...shown].map((key) => page.key(key)),
    14,
  );
  if (Math.max(...counts) > MOST_LANES) {
    page.paragraph(
      `The first ${MOST_LANES} of ${formatCount(Math.max(...counts))} threads are shown.`,
    );
  }
  listFlags(page, records, scene);
}

/** Under crowded CPUs, a row for each thread shows at a glance whether they took turns. */
function paintTurns(page: Page, trace: Trace, scale: TimeScale): void {
  const { surface, theme } = page;
  const threads = trace.threadsInPidOrder;
  if (threads.length > MOST_TURN_ROWS || !isCrowded(trace, scale)) return;
  const y = page.y + 6;
  const height = 6 * threads.length;
  const look = { colour: theme.muted, size: 10, align: 'end' } as const;
  surface.text('Turns', MARGIN, baseline(y + height / 2, 12), {
    colour: theme.text,
    size: 12,
    bold: true,
  });
  surface.text(`pid ${threads[0].pid}`, scale.left - 6, y + 7, look);
  surface.text(`pid ${threads.at(-1)!.pid}`, scale.left - 6, y + height, look);
  paintOverview(surface, trace, { scale, theme, y, height });
  page.y = y + height + 6;
}

function paintPids(page: Page, pids: number[]): void {
  const chips = pids.slice(0, MOST_LEGEND_PIDS).map((pid): Item => ({
    width: pidChipWidth(pid),
    paint: (at) => paintPidChip(page.surface, pid, at, 16),
  }));
  const more = pids.length - chips.length;
  page.flow(
    [page.word('pid '), ...chips, ...(more ? [page.word(`and ${formatCount(more)} more`)] : [])],
    3,
  );
}

function listFlags(page: Page, records: RunRecord[], { range }: Scene): void {
  records.forEach((record, run) => {
    for (const flag of flagsOf(record)) {
      if (flag.time < range.start || flag.time > range.end) continue;
      const where = records.length > 1 ? `${runName(run)}, ` : '';
      const detail = flag.tone === 'warning' ? '' : ` ${flag.detail}`;
      page.y += 6;
      paintFlag(page.surface, page.theme, flag, [MARGIN + KEY_SIZE / 2, page.y + LINE_HEIGHT - 4]);
      const text = `${where}${formatTime(flag.time)}: ${flag.headline}.${detail}`;
      page.paragraph(text, { colour: page.theme.text }, MARGIN + KEY_SIZE + 6);
    }
  });
}
