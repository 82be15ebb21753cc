import type { Phrase } from '../../message';

type Size = { mebibytes: number };

export const elf = {
  empty: 'This file is empty, so it is not an ELF file.',
  notElf: 'This is not an ELF file. A built kernel is usually build/kernel.',
  tooLarge: (p: Size) => `This ELF file is too large: the limit is ${p.mebibytes} MiB.`,
  needsTooMuchMemory: (p: Size) =>
    `This ELF file is too large: it needs over ${p.mebibytes} MiB of memory.`,
  otherMachine: (p: { name: string }) => `This ELF file was built for ${p.name}, not for RISC-V.`,
  unknownMachine: (p: { machine: number }) =>
    `This ELF file was built for another processor (machine ${p.machine}), not for RISC-V.`,
  thirtyTwoBit: 'This is a 32-bit ELF file, and the machine is 64-bit. Build for rv64.',
  bigEndian: 'This ELF file is big-endian, and the machine is little-endian.',
  objectFile: 'This ELF file is an object file. Open the linked kernel instead.',
  nothingToLoad: 'This ELF file holds nothing to load.',
  tooManySegments: (p: { most: number }) =>
    `This ELF file is damaged: it has over ${p.most} segments. Build or copy it again.`,
  truncated: (p: { part: Phrase }) =>
    `This ELF file is truncated: it ends before its ${p.part}. Build or copy it again.`,
  damaged: (p: { part: Phrase }) =>
    `This ELF file is damaged: its ${p.part} cannot be read. Build or copy it again.`,
  partHeader: 'header',
  partProgramHeaders: 'program headers',
  partSectionHeaders: 'section headers',
  partSegments: 'segments',

  unreadableDebugInfo: (p: { why: Phrase }) =>
    `The ELF file's debug information cannot be read: ${p.why}. Build it again.`,
  dwarfDamaged: 'it is damaged',
  dwarfTooLarge: 'it is too large',
  dwarfUnsupported: 'its format is not one that Preempt Lab reads (DWARF 2 to 5, plain or zlib)',
};
