import type { stress as english } from '../../en/window/stress';

export const stress: typeof english = {};
