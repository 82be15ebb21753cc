import type { threads as english } from '../../en/window/threads';

export const threads: typeof english = {};
