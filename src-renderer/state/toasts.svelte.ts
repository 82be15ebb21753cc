import { wordFailure } from '../../src-shared/api/refusal';
import { language } from './language.svelte';
import type { Tone } from './tone';

interface Toast {
  text: string;
  tone: Tone;
}

const LIFETIME_MS = 5000;
const MOST_SHOWN = 4;

/** The text of whatever was thrown. The service's refusals are fit to show as they are. */
export function messageOf(error: unknown): string {
  return wordFailure(error, language.words);
}

/** Short messages in a corner of the window. Errors and warnings stay until dismissed. */
class Toasts {
  list = $state.raw<Toast[]>([]);

  show(text: string, tone: Tone = 'success'): void {
    const toast = { text, tone };
    this.list = [...this.list.filter((other) => other.text !== text), toast].slice(-MOST_SHOWN);
    if (tone === 'success' || tone === 'accent') setTimeout(() => this.dismiss(toast), LIFETIME_MS);
  }

  error(error: unknown): void {
    this.show(messageOf(error), 'danger');
  }

  dismiss(toast: Toast): void {
    this.list = this.list.filter((other) => other !== toast);
  }
}

export const toasts = new Toasts();
