import type { cli as english } from '../../en/core/cli';

export const cli: typeof english = {};
