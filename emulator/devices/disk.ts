export const SECTOR_BYTES = 512;
export const MAX_DISK_BYTES = 256 * 2 ** 20;

/** Of the virtio MMIO registers. Version 1 is also called legacy. */
export type VirtioVersion = 1 | 2;

/** A disk to attach to the machine. The guest's writes never change `image`. */
export interface Disk {
  image: Uint8Array;
  /** Without it, the version is the one that the guest's driver needs. */
  virtio?: VirtioVersion;
}
