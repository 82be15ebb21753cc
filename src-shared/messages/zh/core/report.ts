import type { report as english } from '../../en/core/report';

export const report: typeof english = {};
