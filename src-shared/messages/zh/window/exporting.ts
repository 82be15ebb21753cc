import type { exporting as english } from '../../en/window/exporting';

export const exporting: typeof english = {};
