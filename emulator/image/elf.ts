import { InputError } from '../../src-shared/input-error';
import { message } from '../../src-shared/messages/message';
import { type Address, readAddress } from './address';
import type { Program, Segment } from './program';
import { stringAt } from './strings';
import { Symbols } from './symbols';

export const MAX_ELF_BYTES = 128 * 2 ** 20;
const MAX_MEMORY_BYTES = 512 * 2 ** 20;
const MAX_SEGMENTS = 256;

const MAGIC = [0x7f, 0x45, 0x4c, 0x46];
const HEADER_SIZE = 64;
const PROGRAM_HEADER_SIZE = 56;
const SECTION_HEADER_SIZE = 64;
const ET_REL = 1;
const EM_RISCV = 243;
const PT_LOAD = 1;
const PF_X = 1;
const SHT_SYMTAB = 2;
const SHT_NOBITS = 8;
const SHF_EXECINSTR = 0x4;
const SHF_COMPRESSED = 0x800;

const OTHER_MACHINES: Record<number, string> = {
  3: 'x86',
  8: 'MIPS',
  40: 'ARM',
  62: 'x86-64',
  183: 'ARM64',
  258: 'LoongArch',
};

export interface LinkedSegment extends Segment {
  linkAddress: Address;
  executable: boolean;
}

export interface Section {
  name: string;
  type: number;
  link: number;
  address: Address;
  executable: boolean;
  compressed: boolean;
  bytes: Uint8Array;
}

export interface Elf {
  program: Program;
  segments: LinkedSegment[];
  sections: Section[];
  symbols: Symbols;
  /** Where a link address is loaded, or null outside every segment. */
  toPhysical(address: Address): number | null;
  /** The link address of what is loaded at `physical`, or null outside every segment. */
  toLinked(physical: number): Address | null;
}

/** Reads a 64-bit RISC-V executable. The result refers to `bytes`, and copies none of them. */
export function readElf(bytes: Uint8Array): Elf {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  checkHeader(bytes, view);
  const segments = readSegments(bytes, view);
  const sections = readSections(bytes, view);
  const symbols = readSymbols(sections);

  const translate = (address: number, from: AddressKind, to: AddressKind): number | null => {
    const segment = segments.find((s) => address >= s[from] && address < s[from] + s.memorySize);
    return segment ? address - segment[from] + segment[to] : null;
  };
  const toPhysical: Elf['toPhysical'] = (at) => translate(at, 'linkAddress', 'physicalAddress');
  const toLinked: Elf['toLinked'] = (at) => translate(at, 'physicalAddress', 'linkAddress');

  const linkedEntry = readAddress(view, 24);
  // A linker script may name no entry. QEMU starts at the lowest address in any case.
  const lowest = Math.min(...segments.map((segment) => segment.physicalAddress));
  const entry = toPhysical(linkedEntry) ?? (toLinked(linkedEntry) === null ? lowest : linkedEntry);
  const tohost = symbols.named('tohost');
  const code = sections.flatMap(({ executable, address, bytes }) => {
    const start = executable ? toPhysical(address) : null;
    return start === null ? [] : { start, end: start + bytes.length };
  });
  const program = { entry, segments, code, tohost: tohost && toPhysical(tohost.address) };
  return { program, segments, sections, symbols, toPhysical, toLinked };
}

type Part = 'Header' | 'ProgramHeaders' | 'SectionHeaders' | 'Segments';
type AddressKind = 'linkAddress' | 'physicalAddress';

function checkHeader(bytes: Uint8Array, view: DataView): void {
  if (bytes.length > MAX_ELF_BYTES) {
    throw new InputError(message('elf.tooLarge', { mebibytes: MAX_ELF_BYTES / 2 ** 20 }));
  }
  if (bytes.length === 0) throw new InputError(message('elf.empty'));
  if (MAGIC.some((byte, index) => index < bytes.length && bytes[index] !== byte)) {
    throw new InputError(message('elf.notElf'));
  }
  if (bytes.length < HEADER_SIZE) throw truncated('Header');
  const littleEndian = bytes[5] !== 2;
  const machine = view.getUint16(18, littleEndian);
  if (machine !== EM_RISCV) {
    const name = OTHER_MACHINES[machine];
    throw new InputError(
      name ? message('elf.otherMachine', { name }) : message('elf.unknownMachine', { machine }),
    );
  }
  if (bytes[4] === 1) {
    throw new InputError(message('elf.thirtyTwoBit'));
  }
  if (!littleEndian) {
    throw new InputError(message('elf.bigEndian'));
  }
  if (bytes[4] !== 2) throw damaged('Header');
  if (view.getUint16(16, true) === ET_REL) {
    throw new InputError(message('elf.objectFile'));
  }
}

function readSegments(bytes: Uint8Array, view: DataView): LinkedSegment[] {
  const segments: LinkedSegment[] = [];
  for (const at of tableEntries(view, 32, 54, PROGRAM_HEADER_SIZE, 'ProgramHeaders')) {
    const memorySize = readAddress(view, at + 40);
    if (view.getUint32(at, true) !== PT_LOAD || memorySize === 0) continue;
    const content = slice(bytes, readAddress(view, at + 8), readAddress(view, at + 32));
    if (memorySize < content.length) throw damaged('Segments');
    segments.push({
      linkAddress: readAddress(view, at + 16),
      physicalAddress: readAddress(view, at + 24),
      bytes: content,
      memorySize,
      executable: (view.getUint32(at + 4, true) & PF_X) !== 0,
    });
  }
  if (segments.length === 0) throw new InputError(message('elf.nothingToLoad'));
  if (segments.length > MAX_SEGMENTS)
    throw new InputError(message('elf.tooManySegments', { most: MAX_SEGMENTS }));
  if (segments.reduce((sum, segment) => sum + segment.memorySize, 0) > MAX_MEMORY_BYTES) {
    throw new InputError(
      message('elf.needsTooMuchMemory', { mebibytes: MAX_MEMORY_BYTES / 2 ** 20 }),
    );
  }
  return segments;
}

/** Sections do not affect the run, so one that points outside the file merely reads as empty. */
function readSections(bytes: Uint8Array, view: DataView): Section[] {
  const entries = tableEntries(view, 40, 58, SECTION_HEADER_SIZE, 'SectionHeaders');
  const contentOf = (at: number | undefined): Uint8Array => {
    if (at === undefined || view.getUint32(at + 4, true) === SHT_NOBITS) return new Uint8Array();
    const offset = readAddress(view, at + 24);
    const size = readAddress(view, at + 32);
    return fits(bytes.length, offset, size)
      ? bytes.subarray(offset, offset + size)
      : new Uint8Array();
  };
  const names = contentOf(entries[view.getUint16(62, true)]);
  return entries.map((at) => ({
    name: stringAt(names, view.getUint32(at, true)),
    type: view.getUint32(at + 4, true),
    link: view.getUint32(at + 40, true),
    address: readAddress(view, at + 16),
    executable: (view.getUint32(at + 8, true) & SHF_EXECINSTR) !== 0,
    compressed: (view.getUint32(at + 8, true) & SHF_COMPRESSED) !== 0,
    bytes: contentOf(at),
  }));
}

function readSymbols(sections: Section[]): Symbols {
  const table = sections.find((section) => section.type === SHT_SYMTAB);
  const names = table && sections[table.link];
  return new Symbols(
    table?.bytes ?? new Uint8Array(),
    names?.bytes ?? new Uint8Array(),
    (index) => sections[index]?.executable ?? false,
  );
}

/** The file offsets of a header table's entries, given where the ELF header describes it. */
function tableEntries(
  view: DataView,
  offsetField: number,
  sizeField: number,
  entrySize: number,
  what: Part,
): number[] {
  const offset = readAddress(view, offsetField);
  const count = view.getUint16(sizeField + 2, true);
  if (count === 0) return [];
  if (view.getUint16(sizeField, true) !== entrySize) throw damaged(what);
  if (!fits(view.byteLength, offset, count * entrySize)) throw truncated(what);
  return Array.from({ length: count }, (_, index) => offset + index * entrySize);
}

function slice(bytes: Uint8Array, offset: number, size: number): Uint8Array {
  if (size !== 0 && !fits(bytes.length, offset, size)) throw truncated('Segments');
  return bytes.subarray(offset, offset + size);
}

function fits(length: number, offset: number, size: number): boolean {
  return offset >= 0 && size >= 0 && offset + size <= length;
}

function truncated(part: Part): InputError {
  return new InputError(message('elf.truncated', { part: message(`elf.part${part}`) }));
}

function damaged(part: Part): InputError {
  return new InputError(message('elf.damaged', { part: message(`elf.part${part}`) }));
}
