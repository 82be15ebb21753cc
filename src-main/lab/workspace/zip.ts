// fflate, which writes our zips, would read one without checking sizes, checksums or passwords.
import { isUtf8 } from 'node:buffer';
import { crc32, inflateRawSync } from 'node:zlib';
import { InputError } from '../../../src-shared/input-error';
import { message } from '../../../src-shared/messages/message';

export const ZIP_LIMITS = { entries: 20_000, fileMebibytes: 128, unpackedMebibytes: 256 };

export interface PackedFile {
  /** As the archive gives it, so it is not yet safe to write to. */
  path: string;
  kind: 'file' | 'program' | 'link';
  read(): Uint8Array;
}

/** The format's signatures, and the sizes of the fixed parts of its records. */
const END = { signature: Buffer.from('PK\x05\x06'), size: 22 };
const ENTRY = { signature: 0x02014b50, size: 46 };
const LOCAL_HEADER_SIZE = 30;
const STORED = 0;
const DEFLATED = 8;
const ENCRYPTED = 1;
const UNIX = 3;
const MODE = { type: 0o170000, link: 0o120000, executable: 0o100 };

/** The files of an archive. `name` is what messages call it. */
export function listZip(zip: Buffer, name: string): PackedFile[] {
  return unlessDamaged(name, () => {
    const end = zip.lastIndexOf(END.signature, -END.size);
    if (end < 0) throw new RangeError('no directory');
    const count = zip.readUInt16LE(end + 10);
    if (count > ZIP_LIMITS.entries) {
      const limit = ZIP_LIMITS.entries;
      throw new InputError(message('workspace.tooManyFiles', { path: name, limit }));
    }

    const files: PackedFile[] = [];
    let unpackedBytes = 0;
    let offset = zip.readUInt32LE(end + 16);
    // An archive in the 64-bit form of the format keeps its true numbers elsewhere.
    if (offset === 0xffffffff) throw unsupported(name);
    for (let index = 0; index < count; index++) {
      const entry = zip.subarray(offset);
      if (entry.readUInt32LE(0) !== ENTRY.signature) throw new RangeError('bad entry');
      const nameEnd = ENTRY.size + entry.readUInt16LE(28);
      offset += nameEnd + entry.readUInt16LE(30) + entry.readUInt16LE(32);
      const path = decodeName(entry.subarray(ENTRY.size, nameEnd)).replaceAll('\\', '/');
      if (path.endsWith('/')) continue;

      const size = entry.readUInt32LE(24);
      const isReadable = [STORED, DEFLATED].includes(entry.readUInt16LE(10)) && size < 0xffffffff;
      if (!isReadable || entry.readUInt16LE(8) & ENCRYPTED) throw unsupported(name);
      unpackedBytes += size;
      const mebibytes = ZIP_LIMITS.unpackedMebibytes;
      if (unpackedBytes > mebibytes * 2 ** 20) {
        throw new InputError(message('workspace.unpacksTooLarge', { name, mebibytes }));
      }
      const read = (): Uint8Array => unlessDamaged(name, () => unpack(zip, entry));
      files.push({ path, kind: kindOf(entry), read });
    }
    return files;
  });
}

/** Windows writes names in the system's code page, and macOS in UTF-8, both without saying so. */
function decodeName(bytes: Buffer): string {
  return isUtf8(bytes) ? bytes.toString() : new TextDecoder('gb18030').decode(bytes);
}

function kindOf(entry: Buffer): PackedFile['kind'] {
  const mode = entry[5] === UNIX ? entry.readUInt16LE(40) : 0;
  if ((mode & MODE.type) === MODE.link) return 'link';
  return mode & MODE.executable ? 'program' : 'file';
}

function unpack(zip: Buffer, entry: Buffer): Uint8Array {
  const header = zip.subarray(entry.readUInt32LE(42));
  const start = LOCAL_HEADER_SIZE + header.readUInt16LE(26) + header.readUInt16LE(28);
  const packed = header.subarray(start, start + entry.readUInt32LE(20));
  const size = entry.readUInt32LE(24);
  const bytes =
    entry.readUInt16LE(10) === STORED
      ? packed
      : inflateRawSync(packed, { maxOutputLength: size + 1 });
  if (bytes.length !== size || crc32(bytes) !== entry.readUInt32LE(16)) {
    throw new RangeError('bad checksum');
  }
  return bytes;
}

function unsupported(name: string): InputError {
  return new InputError(message('workspace.zipUnsupported', { name }));
}

function unlessDamaged<T>(name: string, read: () => T): T {
  try {
    return read();
  } catch (cause) {
    if (cause instanceof InputError) throw cause;
    throw new InputError(message('workspace.zipDamaged', { name }), { cause });
  }
}
