import type { figures as english } from '../../en/core/figures';

export const figures: typeof english = {};
