import { obeyCodeKey } from '../../state/code-commands';
import type { Lab } from '../../state/lab';
import type { EditorHooks } from './extensions';

/** A document's editing state outlasts the component, so these must refer to the lab alone. */
export function hooksOf(lab: Lab): EditorHooks {
  const { sources, documents, navigation, breakpoints, builds } = lab;
  return {
    names: () => sources.names,
    edit: (source, text) => void documents.edit(source, text),
    select: (text) => (navigation.selectedText = text),
    obeyKey: (event) => obeyCodeKey(lab, event),
    goToDefinition: () => void navigation.goToDefinition(),
    toggleBreakpoint(file, line) {
      documents.keepTab(file);
      breakpoints.toggle(file, line);
    },
    afterFix: () => void builds.saveAndBuild(),
    // CodeMirror may call this while Svelte is removing the editor, when no state may change.
    hover: (offset) => queueMicrotask(() => (navigation.hoveredOffset = offset)),
  };
}
