import CircleCheck from '@lucide/svelte/icons/circle-check';
import CircleX from '@lucide/svelte/icons/circle-x';
import Info from '@lucide/svelte/icons/info';
import TriangleAlert from '@lucide/svelte/icons/triangle-alert';

/** Each tone has a shape as well as a colour; its name is also the name of its colour token. */
export const TONE_ICONS = {
  accent: Info,
  success: CircleCheck,
  warning: TriangleAlert,
  danger: CircleX,
};

export type Tone = keyof typeof TONE_ICONS;
