import { USER } from '../trace/lane';
import type { Summary } from '../trace/track';
import { TrackPainter } from './strip';

const USER_BAND_HEIGHT = 4;

/** Underlines the time spent in user mode. A summary's line is as thick as that time's share. */
export class UserModePainter extends TrackPainter {
  span(state: number, start: number, end: number): void {
    if (state === USER) this.underline(start, end, 1);
  }

  summary({ start, end, states, times }: Summary): void {
    const entry = states.indexOf(USER);
    if (entry >= 0) this.underline(start, end, times[entry] / (end - start));
  }

  private underline(start: number, end: number, share: number): void {
    const { surface, scale, y, height, theme } = this.strip;
    const left = scale.x(start);
    const width = scale.x(end) - left;
    const band = Math.min(USER_BAND_HEIGHT, height / 7) * share;
    surface.rect(left, y + height - band - 1, width, 1, theme.background);
    surface.rect(left, y + height - band, width, band, theme.text);
  }
}
