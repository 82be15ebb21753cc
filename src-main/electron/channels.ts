/** Every IPC channel there is. */
export const CHANNELS = {
  /** Window to main: a method of `LabMethods` and its request. The reply is an `Answer`. */
  call: 'lab:call',
  /** Main to window: an `EventMessage`. */
  event: 'lab:event',
} as const;
