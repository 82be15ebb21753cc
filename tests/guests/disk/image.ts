/** The 16 sectors that the guest expects. No two are alike, and no word is zero. */
export const diskImage = () =>
  Buffer.from(Uint32Array.from({ length: 16 * 128 }, (_, word) => word * 2654435761 + 1).buffer);
