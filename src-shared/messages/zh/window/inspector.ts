import type { inspector as english } from '../../en/window/inspector';

export const inspector: typeof english = {};
