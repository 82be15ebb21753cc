/** Every IPC channel there is. */
export const CHANNELS = {
  /** Window to main: a method of `LabMethods` and its request. The reply is an `Answer`. */
  call: 'lab:call',
  /** Main to window: an `EventMessage`. */
  event: 'lab:event',
  /** Preload to main: the path of a file that the user dropped. The page cannot send on it. */
  dropped: 'lab:dropped',
} as const;
