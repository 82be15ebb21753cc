import type { grading as english } from '../../en/core/grading';

export const grading: typeof english = {};
