import type { ExportRequest } from '../../../src-shared/api/lab-api';
import { paintConsoleFigure } from '../../../src-shared/paint/console-svg';
import type { FigureSpec, ThemeName } from '../../../src-shared/paint/figure-spec';
import type { Figure } from '../../../src-shared/paint/surface';
import { paintTimelineFigure } from '../../../src-shared/paint/timeline-svg';
import type { Trace } from '../../../src-shared/trace/trace';
import { language } from '../../state/language.svelte';
import type { Presenter } from '../../state/presentation.svelte';
import type { RunSession } from '../../state/run-session.svelte';

type Format = 'png' | 'svg' | 'txt';

class TypedText {
  title = $state('');
  caption = $state('');
}

/** What was typed for each run, so that a figure can be saved first and pinned afterwards. */
const typedTexts = new WeakMap<Trace, TypedText>();

/** What the export dialog's controls add up to. */
export class ExportChoice {
  what = $state<ExportRequest['what']>('timeline');
  extent = $state<'opening' | 'visible' | 'whole' | 'measured'>('opening');
  theme = $state<ThemeName>('light');
  scale = $state(2);
  readonly typed: TypedText;
  #format = $state<Format>('png');

  constructor(
    private readonly session: RunSession,
    private readonly presenter: Presenter,
  ) {
    const trace = session.record?.trace;
    this.typed = (trace && typedTexts.get(trace)) ?? new TypedText();
    if (trace) typedTexts.set(trace, this.typed);
    if (!session.viewport.showsOpening) this.extent = 'visible';
    if (!trace?.sliceCount) this.what = 'console';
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
    const { lanes, marks, range, whole, measured } = this.session.viewport;
    const ranges = { opening: undefined, visible: range, whole, measured: measured ?? undefined };
    const shown = this.session.stacked.map((run) => this.presenter.of(run));
    return {
      lanes,
      marks,
      range: ranges[this.extent],
      theme: this.theme,
      title: this.typed.title,
      causes: shown.every(({ findings }) => findings.every(({ detail }) => detail === 'cause')),
      outcomes: shown.map(({ outcome, assessment }) =>
        assessment.kind === 'plain' ? null : outcome,
      ),
    };
  }

  get request(): ExportRequest {
    const { what, format, scale, runIds, figure } = this;
    const runId = this.session.focused!.id;
    if (what === 'console') return { what, runId, format, scale, language: language.code };
    if (what !== 'timeline') return { what, runId };
    return {
      what,
      runIds,
      figure,
      format: format === 'svg' ? 'svg' : 'png',
      scale,
      language: language.code,
    };
  }

  /** Null where the export is no picture. */
  get preview(): Figure | null {
    const { what, format, figure, session } = this;
    if (what === 'timeline')
      return (surface) => paintTimelineFigure(surface, session.stacked, figure, language.words);
    if (what !== 'console' || format === 'txt') return null;
    return (surface) => paintConsoleFigure(surface, session.focused!, {}, language.words);
  }
}
