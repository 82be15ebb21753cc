import type { workspace as english } from '../../en/core/workspace';

export const workspace: typeof english = {};
