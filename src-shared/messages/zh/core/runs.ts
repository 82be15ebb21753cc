import type { runs as english } from '../../en/core/runs';

export const runs: typeof english = {};
