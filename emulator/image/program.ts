export interface Segment {
  physicalAddress: number;
  bytes: Uint8Array;
  /** At least `bytes.length`; the rest is zero. */
  memorySize: number;
}

/** What the machine needs of an ELF file. All addresses are physical. */
export interface Program {
  entry: number;
  segments: Segment[];
  /** Where the executable sections are loaded. */
  code?: { start: number; end: number }[];
  /** Where a RISC-V test program writes its result. */
  tohost: number | null;
}
