import type { ExportRequest } from '../../../src-shared/api/lab-api';
import { paintConsoleFigure } from '../../../src-shared/paint/console-svg';
import type { FigureSpec, ThemeName } from '../../../src-shared/paint/figure-spec';
import type { Figure } from '../../../src-shared/paint/surface';
import { paintTimelineFigure } from '../../../src-shared/paint/timeline-svg';
import type { RunSession } from '../../state/run-session.svelte';

type Format = 'png' | 'svg' | 'txt';

/** What the export dialog's controls add up to. */
export class ExportChoice {
  what = $state<ExportRequest['what']>('timeline');
  extent = $state<'whole' | 'visible' | 'measured'>('whole');
  theme = $state<ThemeName>('light');
  scale = $state(2);
  title = $state('');
  #format = $state<Format>('png');

  constructor(private readonly session: RunSession) {
    if (session.viewport.zoomed) this.extent = 'visible';
    if (!session.record?.trace.sliceCount) this.what = 'console';
  }

  get format(): Format {
    return this.what === 'timeline' && this.#format === 'txt' ? 'png' : this.#format;
  }

  set format(format: Format) {
    this.#format = format;
  }

  get runIds(): number[] {
    return this.session.stacked.map(({ id }) => id);
  }

  get figure(): FigureSpec {
    const { lanes, marks, range, measured } = this.session.viewport;
    const ranges = { whole: undefined, visible: range, measured: measured ?? undefined };
    return { lanes, marks, range: ranges[this.extent], theme: this.theme, title: this.title };
  }

  get request(): ExportRequest {
    const { what, format, scale, runIds, figure } = this;
    const runId = this.session.focused!.id;
    if (what === 'console') return { what, runId, format, scale };
    if (what !== 'timeline') return { what, runId };
    return { what, runIds, figure, format: format === 'svg' ? 'svg' : 'png', scale };
  }

  /** Null where the export is no picture. */
  get preview(): Figure | null {
    const { what, format, figure, session } = this;
    if (what === 'timeline')
      return (surface) => paintTimelineFigure(surface, session.stacked, figure);
    if (what !== 'console' || format === 'txt') return null;
    return (surface) => paintConsoleFigure(surface, session.focused!);
  }
}
