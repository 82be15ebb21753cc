/** Offsets within the header and the program headers of a 64-bit ELF. */
const HEADER = { programTable: 32, sectionTable: 40, entryBytes: 54, entries: 56, sections: 60 };
const SEGMENT = { offset: 8, fileBytes: 32 };
const LOADED = 1;

/** The part of a linked ELF that a kernel loads: its headers and segments, and no sections. */
export function stripElf(elf: Uint8Array): Uint8Array {
  const bytes = Buffer.from(elf);
  const wordAt = (offset: number): number => Number(bytes.readBigUInt64LE(offset));
  const table = wordAt(HEADER.programTable);
  const entryBytes = bytes.readUInt16LE(HEADER.entryBytes);
  const tableEnd = table + bytes.readUInt16LE(HEADER.entries) * entryBytes;

  let end = tableEnd;
  for (let entry = table; entry < tableEnd; entry += entryBytes) {
    if (bytes.readUInt32LE(entry) === LOADED) {
      end = Math.max(end, wordAt(entry + SEGMENT.offset) + wordAt(entry + SEGMENT.fileBytes));
    }
  }
  bytes.writeBigUInt64LE(0n, HEADER.sectionTable);
  // The number of sections, and the index of the one that holds their names.
  bytes.writeUInt32LE(0, HEADER.sections);
  return bytes.subarray(0, end);
}
