/** Register numbers, by their names in the calling convention. */
export const [RA, SP, TP, FP] = [1, 2, 4, 8];
export const [A0, A1, A2, A6, A7] = [10, 11, 12, 16, 17];
