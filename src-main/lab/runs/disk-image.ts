import { readFile } from 'node:fs/promises';
import { type Disk, MAX_DISK_BYTES, SECTOR_BYTES } from '../../../emulator/devices/disk';
import { InputError } from '../../../src-shared/input-error';
import { message } from '../../../src-shared/messages/message';
import { checkRegularFile } from '../build/regular-file';
import { withFileErrors } from '../storage';

export interface DiskFlags {
  disk?: string;
  virtio?: string;
}

/** How files start that are easily mistaken for a raw image. */
const OTHER_FORMATS = {
  qcow2: 'QFI\xfb',
  VMDK: 'KDMV',
  gzip: '\x1f\x8b\x08',
  xz: '\xfd7zXZ\0',
  zip: 'PK\x03\x04',
  ELF: '\x7fELF',
};

/** What the flags say of the run's disk. The rest comes from the folder, or from the driver. */
export async function chosenDisk({ disk, virtio }: DiskFlags): Promise<Partial<Disk>> {
  return {
    image: disk === undefined ? undefined : await readDiskImage(disk),
    virtio: virtio === undefined ? undefined : virtio === '1' ? 1 : 2,
  };
}

async function readDiskImage(path: string): Promise<Uint8Array> {
  if (!path) throw new InputError(message('runs.flagNeedsFile', { flag: '--disk' }));
  await checkRegularFile(path, MAX_DISK_BYTES);
  const image = await withFileErrors('open', path, () => readFile(path));
  const start = image.toString('latin1', 0, 8);
  const [format] = Object.entries(OTHER_FORMATS).find(([, magic]) => start.startsWith(magic)) ?? [];
  if (format) throw new InputError(message('runs.diskNotRaw', { path, format }));
  if (image.length === 0) throw new InputError(message('runs.diskEmpty', { path }));
  if (image.length % SECTOR_BYTES !== 0) {
    throw new InputError(message('runs.diskCutShort', { path, bytes: image.length }));
  }
  return image;
}
