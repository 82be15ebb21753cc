import type { build as english } from '../../en/core/build';

export const build: typeof english = {};
