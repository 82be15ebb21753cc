import type { guide as english } from '../../en/window/guide';

export const guide: typeof english = {};
