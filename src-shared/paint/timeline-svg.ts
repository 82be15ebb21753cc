import { ENGLISH, type Words } from '../messages/words';
import { USUAL_MARKS } from '../trace/lane';
import { openingRange } from '../trace/opening';
import { activeRange } from '../trace/statistics';
import { durationOf, formatTime, type TimeRange } from '../trace/time';
import type { RunRecord } from '../trace/trace';
import {
  isAsExpected,
  outcomeOf,
  provenanceOf,
  runName,
  verdictOf,
  withoutCauses,
  type ShownRun,
} from './captions';
import { writeFlags, writeShares, writeWaiting } from './figure-notes';
import type { FigureSpec } from './figure-spec';
import { FigureWriter, LINE_HEIGHT, MARGIN, TEXT_SIZE, WIDTH } from './figure-writer';
import { lanesHeight, layOut, NAME_INDENT, RIGHT_MARGIN } from './layout';
import { barKeys, markKeys } from './legend';
import {
  FUNNEL_HEIGHT,
  layOutOverview,
  overviewHeight,
  paintOverview,
  paintWindow,
} from './overview';
import { THEMES } from './palette';
import type { Box, FigureFrame, Surface } from './surface';
import { svgOf, type Picture } from './svg-surface';
import { fitText, textWidth } from './text';
import { paintTimeline } from './timeline';

const ROW_HEIGHT = { cpu: 44, thread: 20 };
const OVERVIEW_ROW_HEIGHT = 12;
const TALLEST_OVERVIEW = 440;
/** The height for threads that are too many to be named one by one. */
const CROWDED_OVERVIEW = 260;
const MOST_LANES = 64;

export function timelineSvg(records: RunRecord[], spec: FigureSpec = {}, words = ENGLISH): Picture {
  return svgOf((surface) => paintTimelineFigure(surface, records, spec, words));
}

/** A print-ready figure of one run, or of two on one time axis. */
export function paintTimelineFigure(
  surface: Surface,
  records: RunRecord[],
  spec: FigureSpec,
  words = ENGLISH,
): FigureFrame {
  const text = words.text.figures;
  const writer = new FigureWriter(surface, THEMES[spec.theme ?? 'light'], words);
  const runs = records.map((record, index) => shownRun(record, index, spec, words));
  const names = [...new Set(runs.map(({ info }) => info.title))];
  const title = spec.title?.trim() || text.timelineTitle({ names });
  const look = { colour: writer.theme.text, size: 17, bold: true };
  writer.y += LINE_HEIGHT;
  surface.text(fitText(title, 18, WIDTH - 2 * MARGIN), MARGIN, writer.y, look);
  writer.y += 2;
  runs.forEach((run, index) => describeRun(writer, run, runs.length > 1 ? index : null));
  writer.y += 12;

  if (runs.some(({ trace }) => trace.sliceCount > 0)) plot(writer, runs, spec);
  else writer.paragraph(words.translate(runs[0].summary)?.noTimeline ?? text.noDispatch);
  const height = Math.ceil(writer.y + MARGIN - 4);
  return { title, width: WIDTH, height, background: writer.theme.background };
}

function shownRun(record: RunRecord, index: number, spec: FigureSpec, words: Words): ShownRun {
  const { info, trace } = record;
  const outcome = spec.outcomes?.[index];
  const summary =
    record.summary &&
    (spec.causes === false ? withoutCauses(record.summary, words) : record.summary);
  const findingTones = isAsExpected({ outcome })
    ? summary?.findings.map(() => 'accent' as const)
    : undefined;
  return {
    info,
    trace,
    summary,
    outcome,
    findingTones,
    hidesRoundRobin: spec.roundRobin === false,
  };
}

function describeRun(writer: FigureWriter, run: ShownRun, index: number | null): void {
  const { words } = writer;
  if (index) writer.y += 6;
  const name = index === null ? [] : [runName(index, words), run.info.title];
  writer.paragraph([...name, provenanceOf(run, words)].join(' · '));
  writer.y += 4;
  const captions = [verdictOf(run, words), outcomeOf(run, words)].filter((line) => line !== null);
  const indent = Math.max(...captions.map(({ headline }) => textWidth(headline, TEXT_SIZE))) + 16;
  for (const caption of captions) writer.caption(caption, indent);
}

function boxAt(y: number, height: number): Box {
  return {
    x: MARGIN - NAME_INDENT,
    y,
    width: WIDTH - 2 * MARGIN + NAME_INDENT + RIGHT_MARGIN,
    height,
  };
}

function plot(writer: FigureWriter, runs: ShownRun[], spec: FigureSpec): void {
  const { surface, theme, words } = writer;
  const { lanes: kind = 'cpu', marks = USUAL_MARKS } = spec;
  const traces = runs.map(({ trace }) => trace);
  const whole = activeRange(traces);
  const range = spec.range && durationOf(spec.range) > 0 ? spec.range : openingRange(runs);
  const zoomed = range.start > whole.start || range.end < whole.end;
  // Lanes by thread of the whole run would only repeat the overview.
  if (zoomed || kind === 'cpu') plotOverview(writer, runs, whole, zoomed ? range : null);

  const options = { mostLanes: MOST_LANES, rowHeight: ROW_HEIGHT[kind] };
  const layout = layOut(runs, kind, boxAt(writer.y, lanesHeight(runs, kind, options)), options);
  paintTimeline(surface, { layout, range, theme, words, marks, spotlight: null });
  writer.y += layout.contentHeight;

  if (runs.length === 1) {
    if (range.end < whole.end) writeWaiting(writer, traces[0], range);
    writeShares(writer, traces[0], range);
  }
  const shown = markKeys(runs, range, words).filter((key) => key.count && marks.includes(key.mark));
  const keys = [...barKeys(runs, kind, range, words), ...shown];
  writer.flow(
    keys.map((key) => writer.key(key)),
    14,
  );
  const count = Math.max(...traces.map((trace) => trace.lanes(kind).length));
  if (count > MOST_LANES)
    writer.paragraph(words.text.figures.firstThreads({ shown: MOST_LANES, count }));
  for (const time of runs.flatMap(({ summary }) => summary?.timelineEndsAt ?? [])) {
    writer.paragraph(words.text.figures.endsEarly({ time: formatTime(time, 1e6) }));
  }
  writeFlags(writer, runs);
}

function plotOverview(
  writer: FigureWriter,
  runs: ShownRun[],
  range: TimeRange,
  shown: TimeRange | null,
): void {
  const { surface, theme, words } = writer;
  const wanted = overviewHeight(runs, OVERVIEW_ROW_HEIGHT);
  const height =
    wanted > 2 * TALLEST_OVERVIEW ? CROWDED_OVERVIEW : Math.min(wanted, TALLEST_OVERVIEW);
  const layout = layOutOverview(runs, boxAt(writer.y, height));
  const overview = { layout, range, theme, words, spotlight: null };
  paintOverview(surface, overview);
  if (shown) paintWindow(surface, overview, shown);
  writer.y += height - (shown ? 0 : FUNNEL_HEIGHT - 6);
}
