import {
  acceptCompletion,
  autocompletion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import { Prec, type Extension } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import type { NameIndex } from '../../state/navigation/name-index';

/** Without these, Enter after `else` would accept some name that holds the same letters. */
const KEYWORDS = `break case char const continue default do else enum extern for goto if inline int
  long return short sizeof static struct switch typedef union unsigned void volatile while`
  .split(/\s+/)
  .map((label) => ({ label, type: 'keyword' }));

/** Offers the kernel's names as the student types, and a struct's members after `.` or `->`. */
export function nameCompletion(file: string, getNames: () => NameIndex): Extension {
  function complete(context: CompletionContext): CompletionResult | null {
    // The letters that an input method is still turning into characters are not code.
    if (context.view?.compositionStarted) return null;
    const word = context.matchBefore(/\w*/)!;
    const followsSign = context.matchBefore(/(\.|->)\w*/) !== null;
    if (/^\d/.test(word.text) || (!word.text && !followsSign && !context.explicit)) return null;

    const names = getNames();
    const source = names.files.get(file);
    if (!source || source.isProseAt(context.pos) || context.matchBefore(/#.*include.*|#\w*/)) {
      return null;
    }
    // In assembly most words are instructions and registers.
    if (source.syntax !== 'c' && !context.explicit) return null;
    const options = names.completionsAt(file, word.from).map((found) => ({
      label: found.name,
      type: found.kind,
      detail: names.files.get(found.file)!.excerptOf(found).split('\n')[0],
      boost: found.scope ? 2 : found.file === file ? 1 : 0,
    }));
    const all = followsSign ? options : [...options, ...KEYWORDS];
    return { from: word.from, options: all, validFor: /^\w*$/ };
  }

  return [
    autocompletion({ override: [complete], icons: false }),
    Prec.high(keymap.of([{ key: 'Tab', run: acceptCompletion }])),
  ];
}
