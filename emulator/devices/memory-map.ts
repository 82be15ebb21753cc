// QEMU's `virt` board.

export interface AddressRange {
  base: number;
  size: number;
}

export const FINISHER = { base: 0x10_0000, size: 0x1000 };
export const CLINT = { base: 0x200_0000, size: 0x1_0000 };
export const PLIC = { base: 0xc00_0000, size: 0x60_0000 };
export const UART = { base: 0x1000_0000, size: 0x100 };
export const VIRTIO = { base: 0x1000_1000, size: 0x8000 };
export const VIRTIO_SLOT_SIZE = 0x1000;

export const UART_INTERRUPT = 10;
export const PLIC_SOURCES = 96;
export const DEVICE_TREE_AT = 0x9fe0_0000;

export const TICKS_PER_SECOND = 10_000_000;
export const NANOSECONDS_PER_TICK = 1e9 / TICKS_PER_SECOND;
