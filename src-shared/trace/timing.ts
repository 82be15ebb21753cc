/**
 * The versions of the machine's behaviour that can be replayed. Any change that a guest could
 * notice needs a new one. docs/contributors/formats.md lists how they differ.
 */
export const TIMING_VERSIONS = [1, 2] as const;
export type TimingVersion = (typeof TIMING_VERSIONS)[number];

export const CURRENT_TIMING: TimingVersion = 2;
