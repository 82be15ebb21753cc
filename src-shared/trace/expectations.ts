/** What an assignment tells the emulator about its kernel. The emulator has none of its own. */
export interface KernelExpectations {
  /** The line with which the kernel says that it has done all its work. */
  lastLine: {
    /** A kernel whose file holds this text is meant to end. */
    text: string;
    /** Matches the whole line, without colour codes. */
    pattern: RegExp;
  };
  /** Matches the panics with which a correct kernel stops, after its last line. */
  allowedPanics: RegExp;
  /** The member of `struct cpu` that counts the open trap handlers. */
  trapCounter: string;
  /** A counter that all workers raise, and whose total the kernel prints. */
  sharedCounter: {
    variable: string;
    /** Its first group is the total. */
    totalLine: RegExp;
    incrementsPerWorker: number;
  };
}
