import {
  RangeSet,
  StateEffect,
  StateField,
  type Extension,
  type Range,
  type Text,
} from '@codemirror/state';
import {
  Decoration,
  EditorView,
  gutter,
  GutterMarker,
  lineNumbers,
  WidgetType,
  type BlockInfo,
  type DecorationSet,
} from '@codemirror/view';

/** A breakpoint or a stop, as it is drawn on one line. */
export interface LineMark {
  line: number;
  kind: 'breakpoint' | 'stop';
  /** Picks the colours and the shape in the style sheet. */
  look: string;
  /** Stands in the gutter. */
  sign: string;
  /** Stands after the line's text. */
  note: string;
  title: string;
}

interface Drawn {
  decorations: DecorationSet;
  breakpoint: RangeSet<GutterMarker>;
  stop: RangeSet<GutterMarker>;
}

export const setLineMarks = StateEffect.define<LineMark[]>();

function elementOf(className: string, text: string, title: string): HTMLElement {
  return Object.assign(document.createElement('span'), { className, textContent: text, title });
}

class Sign extends GutterMarker {
  constructor(readonly mark: LineMark) {
    super();
  }

  override eq({ mark }: Sign): boolean {
    return JSON.stringify(mark) === JSON.stringify(this.mark);
  }

  override toDOM(): Node {
    const { kind, look, sign, title } = this.mark;
    return elementOf(`cm-${kind} cm-${look}`, sign, title);
  }
}

class Note extends WidgetType {
  constructor(readonly mark: LineMark) {
    super();
  }

  override eq({ mark }: Note): boolean {
    return JSON.stringify(mark) === JSON.stringify(this.mark);
  }

  toDOM(): HTMLElement {
    const { kind, look, note, title } = this.mark;
    return elementOf(`cm-${kind}-note cm-${look}`, note, title);
  }
}

function draw(doc: Text, marks: LineMark[]): Drawn {
  const decorations: Range<Decoration>[] = [];
  const signs: Record<LineMark['kind'], Range<GutterMarker>[]> = { breakpoint: [], stop: [] };
  for (const mark of marks.filter(({ line }) => line <= doc.lines)) {
    const { from, to } = doc.line(mark.line);
    if (mark.note)
      decorations.push(Decoration.widget({ widget: new Note(mark), side: 1 }).range(to));
    // Where several CPUs stand on one line, the first gives it its sign and colour.
    if (signs[mark.kind].some((sign) => sign.from === from)) continue;
    signs[mark.kind].push(new Sign(mark).range(from));
    if (mark.kind === 'stop') {
      decorations.push(Decoration.line({ class: `cm-stop-line cm-${mark.look}` }).range(from));
    }
  }
  return {
    decorations: Decoration.set(decorations, true),
    breakpoint: RangeSet.of(signs.breakpoint, true),
    stop: RangeSet.of(signs.stop, true),
  };
}

const drawn = StateField.define<Drawn>({
  create: ({ doc }) => draw(doc, []),
  update({ decorations, breakpoint, stop }, { effects, changes, newDoc }) {
    const marks = effects.find((effect) => effect.is(setLineMarks))?.value;
    if (marks) return draw(newDoc, marks);
    return {
      decorations: decorations.map(changes),
      breakpoint: breakpoint.map(changes),
      stop: stop.map(changes),
    };
  },
  provide: (field) => EditorView.decorations.from(field, ({ decorations }) => decorations),
});

/** Breakpoints, line numbers and stops, from left to right. A click on any sets a breakpoint. */
export function debugGutters(toggleBreakpoint: (line: number) => void): Extension {
  const domEventHandlers = {
    click(view: EditorView, { from }: BlockInfo): boolean {
      toggleBreakpoint(view.state.doc.lineAt(from).number);
      return true;
    },
  };
  const gutterOf = (kind: LineMark['kind']): Extension =>
    gutter({
      class: `cm-${kind}-gutter`,
      markers: ({ state }) => state.field(drawn)[kind],
      renderEmptyElements: true,
      domEventHandlers,
    });
  return [drawn, gutterOf('breakpoint'), lineNumbers({ domEventHandlers }), gutterOf('stop')];
}
