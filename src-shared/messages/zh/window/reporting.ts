import type { reporting as english } from '../../en/window/reporting';

export const reporting: typeof english = {};
