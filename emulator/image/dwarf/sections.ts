// Not fflate, which builds its tables on loading, and so would slow the start of every run.
import { Inflate } from 'pako';
import type { Section } from '../elf';
import { Cursor, DwarfError } from './cursor';

/** Records read from one file. A kernel of the course's size needs a few hundredths of this. */
const MAX_RECORDS = 1_000_000;
const MAX_INFLATED_BYTES = 32 * 2 ** 20;
const COMPRESSION_HEADER_SIZE = 24;
const ELFCOMPRESS_ZLIB = 1;

/** A file's `.debug_*` sections, and the bound on how much work they may cause. */
export class DebugSections {
  private readonly contents = new Map<string, Uint8Array>();
  private records = 0;

  constructor(private readonly sections: Section[]) {}

  /** The content of `.debug_<name>`; empty if there is none. */
  bytes(name: string): Uint8Array {
    let bytes = this.contents.get(name);
    if (!bytes) {
      const section = this.sections.find((candidate) => candidate.name === `.debug_${name}`);
      this.contents.set(name, new Uint8Array());
      bytes = section?.compressed ? inflate(section.bytes) : (section?.bytes ?? new Uint8Array());
      this.contents.set(name, bytes);
    }
    return bytes;
  }

  /** The unwinding tables that a program can read itself. They are loaded, and never compressed. */
  get ehFrame(): Section | undefined {
    return this.sections.find(({ name }) => name === '.eh_frame');
  }

  cursor(name: string, at = 0): Cursor {
    return new Cursor(this.bytes(name), at);
  }

  /** Every loop over the file's own counts calls this, so that none can run away. */
  countRecord(): void {
    if (++this.records > MAX_RECORDS) throw new DwarfError('TooLarge');
  }
}

function inflate(compressed: Uint8Array): Uint8Array {
  const header = new Cursor(compressed);
  if (header.unsigned(4) !== ELFCOMPRESS_ZLIB) {
    throw new DwarfError('Unsupported');
  }
  header.skip(4);
  const size = header.unsigned(8);
  if (size > MAX_INFLATED_BYTES) throw new DwarfError('TooLarge');
  const bytes = new Uint8Array(size);
  let length = 0;
  const damaged = new DwarfError('Damaged');
  const stream = new Inflate();
  stream.onData = (chunk: Uint8Array) => {
    if (length + chunk.length > size) throw damaged;
    bytes.set(chunk, length);
    length += chunk.length;
  };
  stream.push(compressed.subarray(COMPRESSION_HEADER_SIZE), true);
  if (stream.err || length < size) throw damaged;
  return bytes;
}
