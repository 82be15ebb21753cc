import { core } from '../../src-shared/messages/en/core';
import { windowText } from '../../src-shared/messages/en/window';
import { core as chineseCore } from '../../src-shared/messages/zh/core';
import { windowText as chineseWindowText } from '../../src-shared/messages/zh/window';

/** From now on, `screenText` also gives what is painted on canvases. */
export function recordPaintedText(page) {
  return page.evaluate(() => {
    const { fillText } = CanvasRenderingContext2D.prototype;
    window.paintedText = new Set();
    CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
      if (!this.canvas.closest('[role=figure], figure')) window.paintedText.add(text);
      fillText.call(this, text, ...place);
    };
  });
}

/**
 * Every text of the app's own that a student could read: folded cards, other tabs and tooltips too,
 * but not the kernel's console or its code. Painted text is given once, and then forgotten.
 */
export function screenText(page) {
  return page.evaluate(() => {
    const texts = [document.title, ...(window.paintedText ?? [])];
    window.paintedText?.clear();
    const visit = (element) => {
      if (element.matches('[role=option], script, style')) return;
      for (const name of ['title', 'aria-label', 'placeholder', 'alt']) {
        texts.push(element.getAttribute(name) ?? '');
      }
      for (const node of element.childNodes) {
        if (node instanceof Element) visit(node);
        else if (node instanceof Text) texts.push(node.data);
      }
    };
    visit(document.body);
    return [...new Set(texts.map((text) => text.replace(/\s+/g, ' ').trim()))].filter(Boolean);
  });
}

function entriesOf(catalogue) {
  return Object.values(catalogue).flatMap((entry) =>
    typeof entry === 'object' ? entriesOf(entry ?? {}) : [entry],
  );
}

/** The runs of three or more words in an entry, or in the source of one that is a function. */
function phrasesIn(entry) {
  const text = String(entry).replace(typeof entry === 'string' ? /`[^`]*`/g : /\\`.*?\\`/g, '|');
  return text.match(/\b[A-Za-z][a-z]+(?: [a-z]+\b){2,}/g) ?? [];
}

const english = entriesOf({ core, windowText });
/** Code, and what the kernel prints, stand in both languages. */
const chinese = entriesOf({ chineseCore, chineseWindowText }).join('\n');
const PHRASES = [...new Set(english.flatMap(phrasesIn))].filter((text) => !chinese.includes(text));
const LABELS = new Set(english.filter((entry) => /^[A-Z]/.test(entry) && !chinese.includes(entry)));

/** The English catalogue's phrases and labels that occur in these texts. */
export function englishIn(texts) {
  return [
    ...PHRASES.filter((phrase) => texts.some((text) => text.includes(phrase))),
    ...texts.filter((text) => LABELS.has(text)),
  ];
}
