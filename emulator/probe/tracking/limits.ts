export { MAX_ELF_BYTES } from '../../image/elf';

/** A run of the lab prints under 100 KiB, and has a few thousand events. */
export const MAX_CONSOLE_BYTES = 16 * 2 ** 20;
export const MAX_EVENTS = 2_000_000;
export const MAX_GUEST_SECONDS = 86_400;

export interface Limits {
  consoleBytes: number;
  events: number;
}

export const DEFAULT_LIMITS: Limits = { consoleBytes: MAX_CONSOLE_BYTES, events: MAX_EVENTS };
