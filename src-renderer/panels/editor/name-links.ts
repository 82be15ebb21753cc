import { StateEffect, StateField, type Extension } from '@codemirror/state';
import { Decoration, EditorView, type DecorationSet } from '@codemirror/view';
import { onMac } from '../../state/accelerator';
import type { Span } from '../../state/navigation/tokens';

const showLink = StateEffect.define<Span | null>();
const LINK = Decoration.mark({ class: 'cm-name-link' });

const link = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(shown, { effects, docChanged }) {
    const effect = effects.find((effect) => effect.is(showLink));
    if (effect?.value) return Decoration.set(LINK.range(effect.value.from, effect.value.to));
    return effect || docChanged ? Decoration.none : shown;
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** While Ctrl is held, or ⌘ on a Mac, a name is a link to its definition. */
export function nameLinks(linkAt: (offset: number) => Span | null, follow: () => void): Extension {
  function linkUnder(event: MouseEvent, view: EditorView): Span | null {
    const offset = (onMac ? event.metaKey : event.ctrlKey) ? view.posAtCoords(event) : null;
    return offset === null ? null : linkAt(offset);
  }

  function show(span: Span | null, view: EditorView): void {
    const shown = view.state.field(link).iter();
    if (span?.from === (shown.value ? shown.from : undefined)) return;
    view.dispatch({ effects: showLink.of(span) });
  }

  return [
    link,
    EditorView.clickAddsSelectionRange.of((event) => event.altKey),
    EditorView.domEventHandlers({
      mousemove: (event, view) => show(linkUnder(event, view), view),
      keyup: (_, view) => show(null, view),
      mousedown(event, view) {
        const span = event.button === 0 ? linkUnder(event, view) : null;
        if (!span) return false;
        view.dispatch({ selection: { anchor: span.from }, effects: showLink.of(null) });
        follow();
        return true;
      },
    }),
  ];
}
