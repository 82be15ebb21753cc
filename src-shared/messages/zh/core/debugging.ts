import type { debugging as english } from '../../en/core/debugging';

export const debugging: typeof english = {};
