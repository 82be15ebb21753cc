import type { timeline as english } from '../../en/window/timeline';

export const timeline: typeof english = {};
