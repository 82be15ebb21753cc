// xv6's disk holds, in this order: a boot block, the superblock, the log, the inodes, a bitmap of
// the blocks in use, and the data. All numbers are little-endian.
import { MAX_DISK_BYTES, SECTOR_BYTES } from '../../../../emulator/devices/disk';
import { message } from '../../../../src-shared/messages/message';
import { NeedsMake, PlanError } from './plan';
import type { DiskFormat, Field } from './xv6-format';

const SUPERBLOCK = 1;
const LOG_START = 2;
const BLOCK_NUMBER_BYTES = 4;

export interface DiskFile {
  name: string;
  bytes: Uint8Array;
}

/** An image whose root directory holds these files. */
export function writeFileSystem(format: DiskFormat, files: DiskFile[]): Uint8Array {
  const { blockBytes, blocks, inodeBytes, entryBytes, inodes, rootInode } = format;
  const units = [SECTOR_BYTES, inodeBytes, entryBytes];
  if (blockBytes === 0 || units.some((bytes) => blockBytes % bytes !== 0)) {
    throw new NeedsMake({ file: 'kernel/fs.h', line: null }, message('build.otherDiskFormat'));
  }
  if (blocks * blockBytes > MAX_DISK_BYTES) {
    const mebibytes = MAX_DISK_BYTES / 2 ** 20;
    throw new PlanError(null, message('build.diskTooLarge', { mebibytes }));
  }
  if (rootInode + files.length >= inodes) {
    throw new PlanError(null, message('build.tooFewInodes', { inodes }));
  }

  const disk = new DiskWriter(format);
  const inodeOf = (index: number): number => rootInode + 1 + index;
  const entries = new Map([
    ['.', rootInode],
    ['..', rootInode],
    ...files.map(({ name }, index) => [name, inodeOf(index)] as const),
  ]);
  disk.addInode(rootInode, format.directoryType, { name: '/', bytes: directory(format, entries) });
  files.forEach((file, index) => disk.addInode(inodeOf(index), format.fileType, file));
  return disk.finish();
}

function setFields<Name extends string>(
  struct: Buffer,
  fields: Record<NoInfer<Name>, Field>,
  values: Record<Name, number>,
): void {
  for (const [name, value] of Object.entries(values) as [Name, number][]) {
    const bytes = Buffer.alloc(8);
    bytes.writeBigUInt64LE(BigInt(value));
    bytes.copy(struct, fields[name].offset, 0, fields[name].bytes);
  }
}

function directory(format: DiskFormat, entries: Map<string, number>): Uint8Array {
  const { blockBytes, entryBytes, dirent } = format;
  const bytes = Buffer.alloc(Math.ceil((entries.size * entryBytes) / blockBytes) * blockBytes);
  [...entries].forEach(([name, inum], index) => {
    const entry = bytes.subarray(index * entryBytes);
    setFields(entry, dirent, { inum });
    Buffer.from(name).copy(entry, dirent.name.offset, 0, dirent.name.bytes);
  });
  return bytes;
}

class DiskWriter {
  private readonly image: Buffer;
  private readonly inodeStart: number;
  private readonly bitmapStart: number;
  private readonly dataStart: number;
  private nextFree: number;

  constructor(private readonly format: DiskFormat) {
    const { blockBytes, blocks, logBlocks, inodes, inodeBytes } = format;
    this.image = Buffer.alloc(blocks * blockBytes);
    this.inodeStart = LOG_START + logBlocks;
    this.bitmapStart = this.inodeStart + Math.floor((inodes * inodeBytes) / blockBytes) + 1;
    this.dataStart = this.bitmapStart + Math.floor(blocks / (blockBytes * 8)) + 1;
    this.nextFree = this.dataStart;
  }

  addInode(number: number, type: number, { name, bytes }: DiskFile): void {
    const { blockBytes, directBlocks, inodeBytes, dinode } = this.format;
    const limit = (directBlocks + blockBytes / BLOCK_NUMBER_BYTES) * blockBytes;
    if (bytes.length > limit) {
      throw new PlanError(
        null,
        message('build.fileTooLarge', { name, bytes: bytes.length, limit }),
      );
    }
    const inode = this.block(this.inodeStart).subarray(number * inodeBytes);
    // The inode lists the first blocks, and then one block that lists the others.
    let list = inode.subarray(dinode.addrs.offset);
    const append = (): Buffer => {
      const block = this.allocate();
      list = list.subarray(list.writeUInt32LE(block));
      return this.block(block);
    };
    for (let index = 0; index * blockBytes < bytes.length; index++) {
      if (index === directBlocks) list = append();
      append().set(bytes.subarray(index * blockBytes, (index + 1) * blockBytes));
    }
    setFields(inode, dinode, { type, nlink: 1, size: bytes.length });
  }

  finish(): Uint8Array {
    const { superblock, magic, blocks, inodes, logBlocks } = this.format;
    setFields(this.block(SUPERBLOCK), superblock, {
      magic,
      size: blocks,
      nblocks: blocks - this.dataStart,
      ninodes: inodes,
      nlog: logBlocks,
      logstart: LOG_START,
      inodestart: this.inodeStart,
      bmapstart: this.bitmapStart,
    });
    const bitmap = this.block(this.bitmapStart);
    for (let block = 0; block < this.nextFree; block++) bitmap[block >> 3] |= 1 << (block & 7);
    return new Uint8Array(this.image.buffer);
  }

  private allocate(): number {
    const { blocks } = this.format;
    if (this.nextFree >= blocks) throw new PlanError(null, message('build.diskFull', { blocks }));
    return this.nextFree++;
  }

  /** The image from this block to its end. */
  private block(number: number): Buffer {
    return this.image.subarray(number * this.format.blockBytes);
  }
}
