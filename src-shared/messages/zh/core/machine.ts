import type { machine as english } from '../../en/core/machine';

export const machine: typeof english = {};
