import type { assignments as english } from '../../en/core/assignments';

export const assignments: typeof english = {};
