// The labs change xv6's disk format: its block size, its number of direct blocks, its structs. So
// the compiler works the numbers out from the folder's own headers, into a table that is read back.
import { message } from '../../../../src-shared/messages/message';
import { codeOf, findDefines, textOf, type Sources } from '../sources';
import { NeedsMake } from './plan';

export const FORMAT_PROBE = 'mkfs/disk-format.c';

const MKFS = 'mkfs/mkfs.c';
const HEADERS = ['types.h', 'param.h', 'stat.h', 'fs.h'];
const TABLE_START = 'DISK FORMAT:    ';

const FIELDS = {
  superblock: [
    ...['magic', 'size', 'nblocks', 'ninodes'],
    ...['nlog', 'logstart', 'inodestart', 'bmapstart'],
  ],
  dinode: ['type', 'nlink', 'size', 'addrs'],
  dirent: ['inum', 'name'],
} as const;

const NUMBERS = {
  magic: 'FSMAGIC',
  blockBytes: 'BSIZE',
  blocks: 'FSSIZE',
  inodes: 'NINODES',
  logBlocks: 'LOG_BLOCKS_ON_DISK',
  directBlocks: 'NDIRECT',
  rootInode: 'ROOTINO',
  directoryType: 'T_DIR',
  fileType: 'T_FILE',
  inodeBytes: 'sizeof(struct dinode)',
  entryBytes: 'sizeof(struct dirent)',
};

export interface Field {
  offset: number;
  bytes: number;
}

type Structs = { [S in keyof typeof FIELDS]: Record<(typeof FIELDS)[S][number], Field> };
export type DiskFormat = Record<keyof typeof NUMBERS, number> & Structs;

/** The C file whose object `readFormat` reads. */
export function formatProbe(sources: Sources): Uint8Array {
  const mkfs = textOf(sources.get(MKFS) ?? new Uint8Array());
  refuseOtherFields(mkfs);
  const inodes = findDefines(mkfs, 'NINODES')[0]?.value ?? '200';
  const logBlocks = /\bnlog\s*=\s*([^;]+);/.exec(codeOf(mkfs))?.[1] ?? 'LOGSIZE';
  const fields = Object.entries(FIELDS).flatMap(([struct, names]) =>
    names.flatMap((name) => [
      `__builtin_offsetof(struct ${struct}, ${name})`,
      `sizeof(((struct ${struct} *)0)->${name})`,
    ]),
  );
  const values = [...Object.values(NUMBERS), ...fields];
  const lines = [
    ...HEADERS.map((name) => `#include "kernel/${name}"`),
    `#ifndef NINODES\n#define NINODES (${inodes})\n#endif`,
    `#define LOG_BLOCKS_ON_DISK (${logBlocks.replace(/\s+/g, ' ')})`,
    `struct { char start[${TABLE_START.length}]; unsigned long values[${values.length}]; } format =`,
    `{ "${TABLE_START}", { ${values.join(', ')} } };\n`,
  ];
  return Buffer.from(lines.join('\n'));
}

/** A field that we do not know stays zero, which is wrong if the folder's mkfs sets it. */
function refuseOtherFields(mkfs: string): void {
  const known: string[] = Object.values(FIELDS).flat();
  for (const { 1: field, index } of codeOf(mkfs).matchAll(/\b(?:sb|din|de)\.(\w+)/g)) {
    if (known.includes(field)) continue;
    const line = mkfs.slice(0, index).split('\n').length;
    throw new NeedsMake({ file: MKFS, line }, message('build.otherDiskField', { field }));
  }
}

export function readFormat(probeObject: Uint8Array): DiskFormat {
  const object = Buffer.from(probeObject);
  let offset = object.indexOf(TABLE_START) + TABLE_START.length;
  const next = (): number => Number(object.readBigUInt64LE((offset += 8) - 8));
  const numbers = Object.keys(NUMBERS).map((name) => [name, next()]);
  const structs = Object.entries(FIELDS).map(([struct, names]) => [
    struct,
    Object.fromEntries(names.map((name) => [name, { offset: next(), bytes: next() }])),
  ]);
  return Object.fromEntries([...numbers, ...structs]);
}
