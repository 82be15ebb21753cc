import type { app as english } from '../../en/window/app';

export const app: typeof english = {};
