import type { checkpoints as english } from '../../en/window/checkpoints';

export const checkpoints: typeof english = {};
