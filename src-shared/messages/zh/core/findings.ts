import type { findings as english } from '../../en/core/findings';

export const findings: typeof english = {};
