import type { editor as english } from '../../en/window/editor';

export const editor: typeof english = {};
