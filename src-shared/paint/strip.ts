import type { Lane } from '../trace/lane';
import type { Summary, Track, TrackVisitor } from '../trace/track';
import type { TimeScale } from './layout';
import type { Theme } from './palette';
import type { Surface } from './surface';

/** Spans are summarised only while all are narrower than this, in a stretch at most this wide. */
const WIDEST_SUMMARISED_SPAN = 1.5;
const WIDEST_SUMMARY = 48;

/** Where and how one lane's bars are drawn. */
export interface Strip {
  surface: Surface;
  scale: TimeScale;
  theme: Theme;
  y: number;
  height: number;
  spotlight: number | null;
  /** Leaves out all but slices, in their threads' colours. */
  miniature?: boolean;
}

interface Stripe {
  state: number;
  share: number;
}

function isSummarised({ timePerPixel }: TimeScale, duration: number, longest: number): boolean {
  return (
    longest < WIDEST_SUMMARISED_SPAN * timePerPixel && duration <= WIDEST_SUMMARY * timePerPixel
  );
}

/** The stripe painted at `time`, `depth` of the way down a bar; null where there are no stripes. */
export function stripeAt(lane: Lane, scale: TimeScale, time: number, depth: number): Stripe | null {
  let stripe: Stripe | null = null;
  lane.track.visit(
    { start: time, end: time + scale.timePerPixel / 1000 },
    {
      accepts: (start, end, longest) => isSummarised(scale, end - start, longest),
      span() {},
      summary({ start, end, states, times }) {
        let bottom = 0;
        const entry = times.findIndex((spent) => (bottom += spent / (end - start)) > depth);
        if (entry >= 0) stripe = { state: states[entry], share: times[entry] / (end - start) };
      },
    },
  );
  return stripe;
}

export abstract class TrackPainter implements TrackVisitor {
  constructor(protected readonly strip: Strip) {}

  abstract summary(summary: Summary): void;
  abstract span(state: number, start: number, end: number): void;

  accepts(start: number, end: number, longest: number): boolean {
    return isSummarised(this.strip.scale, end - start, longest);
  }

  paint(track: Track): void {
    track.visit(this.strip.scale.range, this);
  }
}
