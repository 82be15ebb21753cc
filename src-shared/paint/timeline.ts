import { greatest, ticks, tickStep } from 'd3-array';
import { formatTime } from '../trace/time';
import { paintBars } from './bars';
import { flagsOf, outcomeOf, runName, settingsOf, verdictOf, type Flag } from './captions';
import { AXIS_HEIGHT, barOf, rowOf, TimeScale, type Band, type Row, type Scene } from './layout';
import { paintMarks } from './marks';
import { inkOn, pidColour, type Theme } from './palette';
import { baseline, type Point, type Surface } from './surface';
import { fitText, textWidth } from './text';

const PIXELS_PER_TICK = 110;
const LABEL_SIZE = 11;
export const FLAG_RADIUS = 6.5;

interface PlacedFlag {
  flag: Flag;
  band: Band;
  centre: Point;
}

/** Paints the axis and the lanes on a clear surface. The window and every export come here. */
export function paintTimeline(surface: Surface, scene: Scene): void {
  const { layout, theme, range, spotlight } = scene;
  const { box, bands } = layout;
  const scale = TimeScale.of(scene);
  const top = box.y + AXIS_HEIGHT;
  const bottom = Math.min(box.y + box.height, Math.max(...bands.map((b) => b.y + b.height)));
  const count = Math.max(2, (scale.right - scale.left) / PIXELS_PER_TICK);
  const times = ticks(range.start, range.end, count);

  for (const time of times) surface.rect(scale.x(time) - 0.5, top, 1, bottom - top, theme.grid);
  bands.forEach((band, run) => {
    const rows = band.rows.filter((row) => row.y + row.height > top && row.y < bottom);
    for (const row of rows) {
      paintName(surface, scene, row);
      paintBars({ surface, scale, theme, spotlight, ...barOf(row) }, band.record.trace, row.lane);
    }
    for (const flag of flagsOf(band.record)) paintFlagPole(surface, theme, scale, band, flag);
    for (const row of rows) paintMarks(surface, scene, scale, row);
    paintHeading(surface, scene, band, run);
  });

  // Lanes scroll under the axis.
  surface.rect(box.x, box.y, box.width, AXIS_HEIGHT - 1, theme.background);
  paintAxis(surface, scene, scale, times, tickStep(range.start, range.end, count));
  for (const { flag, centre } of placedFlags(scene)) paintFlag(surface, theme, flag, centre);
}

/** The flags in view, each at the top of its run's lanes. Those that would overlap stand in a row. */
export function placedFlags(scene: Pick<Scene, 'layout' | 'range'>): PlacedFlag[] {
  const scale = TimeScale.of(scene);
  const size = 2 * FLAG_RADIUS + 1;
  const placed: PlacedFlag[] = [];
  for (const band of scene.layout.bands) {
    const y = Math.max(scene.layout.box.y + AXIS_HEIGHT, band.y) - FLAG_RADIUS;
    for (const flag of flagsOf(band.record).filter(({ time }) => scale.shows(time))) {
      let x = scale.x(flag.time);
      const step = x < (scale.left + scale.right) / 2 ? size : -size;
      while (
        placed.some((other) => other.band === band && Math.abs(other.centre[0] - x) < size - 0.5)
      )
        x += step;
      placed.push({ flag, band, centre: [x, y] });
    }
  }
  return placed;
}

export function paintFlag(
  surface: Surface,
  theme: Theme,
  { tone, sign }: Flag,
  [x, y]: Point,
): void {
  const size = 2 * FLAG_RADIUS;
  const look = { colour: theme.background, size: 10, bold: true, align: 'middle' } as const;
  surface.rect(
    x - FLAG_RADIUS,
    y - FLAG_RADIUS,
    size,
    size,
    theme[tone],
    tone === 'warning' ? 2 : 7,
  );
  surface.text(sign, x, baseline(y, look.size), look);
}

/** A line from the flag down through the lane that it is about. */
function paintFlagPole(
  surface: Surface,
  theme: Theme,
  scale: TimeScale,
  band: Band,
  flag: Flag,
): void {
  if (!scale.shows(flag.time)) return;
  const x = scale.x(flag.time);
  const row = rowOf(band, flag);
  const end = row ? row.y : band.y + band.height;
  for (let y = band.y; y < end; y += 6) surface.rect(x - 0.5, y, 1, 3, theme[flag.tone]);
  if (!row) return;
  surface.rect(x - 2, row.y, 4, row.height, theme.background);
  surface.rect(x - 1, row.y, 2, row.height, theme[flag.tone]);
}

function paintAxis(
  surface: Surface,
  scene: Scene,
  scale: TimeScale,
  times: number[],
  step: number,
): void {
  const { theme, layout, covered } = scene;
  const { box } = layout;
  const rule = box.y + AXIS_HEIGHT - 3;
  const look = { colour: theme.muted, size: LABEL_SIZE, align: 'middle' } as const;
  surface.text('guest time', box.x + 12, box.y + 14, { colour: theme.muted, size: 10 });
  surface.rect(scale.left, rule, scale.right - scale.left, 1, theme.rule);
  for (const time of times) {
    const x = scale.x(time);
    const label = formatTime(time, step);
    const half = textWidth(label, LABEL_SIZE) / 2;
    surface.rect(x - 0.5, rule - 5, 1, 5, theme.rule);
    if (covered && x + half > covered.left && x - half < covered.right) continue;
    if (x - half > scale.left + 4 && x + half < box.x + box.width)
      surface.text(label, x, box.y + 14, look);
  }
}

function paintName(surface: Surface, { layout, theme }: Scene, row: Row): void {
  const { lane, height } = row;
  const bar = barOf(row);
  const x = layout.box.x + 12;
  const middle = bar.y + bar.height / 2;
  if (lane.kind === 'cpu') {
    const look = { colour: theme.text, size: 12, bold: true };
    return surface.text(`CPU ${lane.cpu}`, x, baseline(middle, look.size), look);
  }
  const size = height < 16 ? 9 : LABEL_SIZE;
  const chip = paintPidChip(surface, lane.pid, [x, middle], Math.min(16, height - 2));
  const name = fitText(lane.name ?? '', size + 1, layout.plotLeft - x - chip - 10);
  surface.text(name, x + chip + 6, baseline(middle, size + 1), {
    colour: theme.muted,
    size: size + 1,
  });
}

export function pidChipWidth(pid: number): number {
  return Math.max(20, textWidth(`${pid}`, 10) + 6);
}

/** A pid on its colour, from a left middle point. Returns the chip's width. */
export function paintPidChip(surface: Surface, pid: number, [x, y]: Point, height: number): number {
  const fill = pidColour(pid);
  const width = pidChipWidth(pid);
  const size = height < 14 ? 9 : 10;
  surface.rect(x, y - height / 2, width, height, fill, 3);
  const look = { colour: inkOn(fill), size, bold: true, align: 'middle' } as const;
  surface.text(`${pid}`, x + width / 2, baseline(y, size), look);
  return width;
}

function paintHeading(surface: Surface, scene: Scene, band: Band, run: number): void {
  if (band.headingY === null) return;
  const { layout, theme } = scene;
  const { record } = band;
  const y = band.headingY + 14;
  const results = [verdictOf(record), outcomeOf(record)].flatMap((line) => line?.headline ?? []);
  const text = [record.info.title, ...settingsOf(record), ...results].join(' · ');
  const look = { colour: theme.muted, size: LABEL_SIZE };
  surface.text(runName(run), layout.box.x + 12, y, { ...look, bold: true });

  // The words go in the first gap between flags that holds them, or else in the widest.
  const flags = placedFlags(scene).filter((placed) => placed.band === band);
  const xs = flags.map(({ centre }) => centre[0]).sort((a, b) => a - b);
  const gaps = [layout.plotLeft, ...xs.map((x) => x + 2 * FLAG_RADIUS)].map((x, index) => ({
    x,
    width: (xs[index] ?? layout.plotRight) - FLAG_RADIUS - x,
  }));
  const gap = greatest(gaps, ({ width }) => Math.min(width, textWidth(text, LABEL_SIZE)))!;
  surface.text(fitText(text, LABEL_SIZE, gap.width), gap.x, y, look);
}
