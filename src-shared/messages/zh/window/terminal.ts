import type { terminal as english } from '../../en/window/terminal';

export const terminal: typeof english = {};
