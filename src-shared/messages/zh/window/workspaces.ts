import type { workspaces as english } from '../../en/window/workspaces';

export const workspaces: typeof english = {};
