import type { endings as english } from '../../en/core/endings';

export const endings: typeof english = {};
