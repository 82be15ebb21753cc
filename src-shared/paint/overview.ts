import { sum } from 'd3-array';
import { ENDED, type ThreadLane } from '../trace/lane';
import { rowOrder } from '../trace/opening';
import { hasRounds } from '../trace/rounds';
import type { TimeRange } from '../trace/time';
import { axisSteps } from './axis';
import { flagsOf, runName, type ShownRun } from './captions';
import { DashPainter } from './dashes';
import { FLAG_RADIUS, paintFlag, placeFlags, type PlacedFlag } from './flags';
import { GUTTER, NAME_INDENT, RIGHT_MARGIN, stripAt, type Plot } from './layout';
import { mix, pidColour, standingOut } from './palette';
import { shade, type Pen, type Strip } from './pen';
import { paintRoundLines } from './round-row';
import { paintRowNames } from './row-names';
import { baseline, type Box, type Point, type Surface } from './surface';
import { TimeScale } from './time-scale';

/** Above a run's rows: the times or the run's name, its flags, and where its rounds begin. */
const HEADER_HEIGHT = 21;
const ROUND_MARK_HEIGHT = 4;
/** Under all rows, a funnel widens from the part that the lanes show to the lanes' full width. */
export const FUNNEL_HEIGHT = 11;
const TEXT_SIZE = 10;
const THINNEST_GUIDED_ROW = 5;
const THINNEST_DASH = 2;
const ROUND_LINE_SPACING = 7;
const NARROWEST_WINDOW = 3;
const USUAL_ROW = 14;
const TALLEST_ROW = 36;
const LEAST_SHARE = 0.36;

/** The rows of one run, one for each thread. */
export interface OverviewBand extends Strip {
  record: ShownRun;
  threads: ThreadLane[];
  rowHeight: number;
}

export interface OverviewLayout {
  box: Box;
  plotLeft: number;
  plotRight: number;
  bands: OverviewBand[];
}

export interface Overview extends Pick<Plot, 'theme' | 'words' | 'spotlight'> {
  layout: OverviewLayout;
  /** The whole run. */
  range: TimeRange;
}

/** The height of an overview whose rows are `rowHeight` each. */
export function overviewHeight(records: ShownRun[], rowHeight: number): number {
  const rows = sum(records, ({ trace }) => trace.threads.length);
  return records.length * HEADER_HEIGHT + rows * rowHeight + FUNNEL_HEIGHT;
}

/** How much of `room` the overview takes, above lanes that would like the height `lanes`. */
export function overviewShare(records: ShownRun[], room: number, lanes: number): number {
  const share = Math.max(room - lanes, LEAST_SHARE * room);
  // Room that neither of them needs is shared equally.
  const half = (share + overviewHeight(records, USUAL_ROW)) / 2;
  return Math.round(Math.min(share, half, overviewHeight(records, TALLEST_ROW)));
}

export function layOutOverview(records: ShownRun[], box: Box): OverviewLayout {
  const rows = sum(records, ({ trace }) => trace.threads.length);
  const rowHeight = Math.max(0, box.height - overviewHeight(records, 0)) / (rows || 1);
  let bottom = box.y;
  const bands = records.map((record) => {
    const threads = rowOrder(record);
    const [y, height] = [bottom + HEADER_HEIGHT, threads.length * rowHeight];
    bottom = y + height;
    return { record, threads, rowHeight, y, height };
  });
  return { box, plotLeft: box.x + GUTTER, plotRight: box.x + box.width - RIGHT_MARGIN, bands };
}

export function overviewThreadAt({ bands }: OverviewLayout, y: number): ThreadLane | undefined {
  const band = stripAt(bands, y);
  return band?.threads[Math.floor((y - band.y) / band.rowHeight)];
}

/** The whole run with one row for each thread. Threads that take turns make a staircase each round. */
export function paintOverview(surface: Surface, overview: Overview): void {
  const { layout, theme, words, spotlight } = overview;
  const pen: Pen = { surface, scale: TimeScale.of(overview), theme, words, spotlight };
  const left = layout.box.x + NAME_INDENT;
  layout.bands.forEach((band, run) => {
    const { record, y, height } = band;
    const short = { y: y - ROUND_MARK_HEIGHT - 1, height: ROUND_MARK_HEIGHT };
    const long = { bottom: y + height, spacing: ROUND_LINE_SPACING, fill: theme.waiting };
    if (hasRounds(record)) paintRoundLines(pen, record.trace.roundStarts, short, long);
    paintRowNames(pen, left, band);
    paintRows(pen, band);
    const title = layout.bands.length > 1 ? runName(run, words) : words.text.figures.wholeRun;
    paintHeader(pen, [left, headerMiddle(band)], title, overviewFlags(overview, band), run === 0);
  });
}

function headerMiddle({ y }: OverviewBand): number {
  return y - HEADER_HEIGHT + 8;
}

/** A flag in the idle time that is left out stands at the right edge. */
export function overviewFlags(
  overview: Pick<Overview, 'layout' | 'range' | 'words'>,
  band: OverviewBand,
): (PlacedFlag & { record: ShownRun })[] {
  const { record } = band;
  const flags = placeFlags(
    flagsOf(record, overview.words),
    TimeScale.of(overview),
    headerMiddle(band),
  );
  return flags.map((placed) => ({ ...placed, record }));
}

function paintHeader(
  pen: Pen,
  [x, middle]: Point,
  title: string,
  flags: PlacedFlag[],
  timed: boolean,
): void {
  const { surface, scale, theme } = pen;
  const look = { colour: theme.muted, size: TEXT_SIZE };
  const y = baseline(middle, TEXT_SIZE);
  const covered = flags.map(({ centre: [x] }) => ({
    left: x - FLAG_RADIUS,
    right: x + FLAG_RADIUS,
  }));
  surface.text(title, x, y, look);
  for (const { x, label } of timed ? axisSteps(scale, TEXT_SIZE, covered) : []) {
    if (label) surface.text(label, x, y, { ...look, align: 'middle' });
  }
  for (const placed of flags) paintFlag(pen, placed);
}

function paintRows(pen: Pen, { threads, y, rowHeight }: OverviewBand): void {
  const { surface, scale, theme } = pen;
  const painter = new DashPainter(pen);
  const height = Math.max(
    THINNEST_DASH,
    rowHeight - (rowHeight >= 12 ? 2 : rowHeight >= 6 ? 1 : 0),
  );
  threads.forEach(({ pid, track }, row) => {
    const middle = y + (row + 0.5) * rowHeight;
    if (rowHeight >= THINNEST_GUIDED_ROW) {
      // A faint line leads the eye from a pid to its slices, and ends where the thread ends.
      const end = track.state === ENDED ? track.starts.at(track.length - 1) : Infinity;
      surface.rect(scale.left, middle - 0.5, scale.x(end) - scale.left, 1, theme.grid);
    }
    const fill = shade(pen, pid, standingOut(pidColour(pid), theme));
    const level = { y: middle - height / 2, height, fill };
    painter.paint(track, () => level);
  });
}

/** Where the part that the lanes show lies on the overview, in pixels. */
export function windowOn(
  scale: TimeScale,
  shown: TimeRange,
  least = NARROWEST_WINDOW,
): [number, number] {
  const [from, to] = [scale.x(shown.start), scale.x(shown.end)];
  const padding = Math.max(0, least - (to - from)) / 2;
  return [from - padding, to + padding];
}

/** Frames the part that the lanes show, and joins it to the lanes below. */
export function paintWindow(
  surface: Surface,
  overview: Pick<Overview, 'layout' | 'range' | 'theme'>,
  shown: TimeRange,
): void {
  const { theme, layout } = overview;
  const scale = TimeScale.of(overview);
  const [from, to] = windowOn(scale, shown);
  const above = ROUND_MARK_HEIGHT + 2;
  const top = layout.bands[0].y - above;
  const end = layout.box.y + layout.box.height;
  const bottom = end - FUNNEL_HEIGHT + 1;
  const tint = mix(theme.accent, theme.background, 0.8);
  // prettier-ignore
  surface.polygon([[from, bottom + 1], [to, bottom + 1], [scale.right, end - 1], [scale.left, end - 1]], tint, tint);
  for (const { y, height } of layout.bands) {
    // The sides leave out the header between two runs, where flags stand.
    for (const x of [from - 1.5, to])
      surface.rect(x, y - above, 1.5, height + above + 1, theme.accent);
  }
  for (const y of [top, bottom]) surface.rect(from - 1.5, y, to - from + 3, 1.5, theme.accent);
}
