import { language } from '../language.svelte';
import type { BreakpointStatus } from './breakpoints.svelte';

export interface StatusText {
  /** A few words, such as `12 hits`. */
  brief: string;
  /** Why it cannot stop, or cannot be trusted. */
  problem: string | null;
}

export function describeStatus(status: BreakpointStatus): StatusText {
  const text = language.text.debug.breakpoints;
  switch (status.kind) {
    case 'disabled':
    case 'no-run':
      return { brief: '', problem: null };
    case 'searching':
      return { brief: text.searching, problem: null };
    case 'edited':
      return { brief: '', problem: text.edited };
    case 'failed':
      return { brief: '', problem: status.text };
    case 'found': {
      const hits = (status.isLive ? text.hitsSoFar : text.hits)({ count: status.total });
      return {
        brief: status.isSearchedAgain ? text.searching : status.line === null ? '' : hits,
        problem: status.problem && language.words.say(status.problem),
      };
    }
  }
}
