import { range } from '../../cpu/csr/csr';
import type { DeviceModel } from '../device';
import { VIRTIO, VIRTIO_SLOT_SIZE } from '../memory-map';
import { nodeAt, wiredToPlic } from '../tree-nodes';

/** The magic "virt", version 1, no device, and the vendor "QEMU". */
const EMPTY_SLOT = [0x7472_6976n, 1n, 0n, 0x554d_4551n];
const SLOT_REGISTERS_END = 0x200;

export const VIRTIO_MODEL: DeviceModel = {
  range: VIRTIO,
  create: () => ({
    read(offset, size) {
      const register = offset % VIRTIO_SLOT_SIZE;
      if (register >= SLOT_REGISTERS_END) return null;
      return BigInt.asUintN(8 * size, EMPTY_SLOT[register / 4] ?? 0n);
    },
    write: (offset) => offset % VIRTIO_SLOT_SIZE < SLOT_REGISTERS_END,
  }),
  describe() {
    const slots = range(0, VIRTIO.size / VIRTIO_SLOT_SIZE - 1, (slot) =>
      nodeAt(
        'virtio_mmio',
        { base: VIRTIO.base + slot * VIRTIO_SLOT_SIZE, size: VIRTIO_SLOT_SIZE },
        { compatible: 'virtio,mmio', ...wiredToPlic(slot + 1) },
      ),
    );
    return Object.assign({}, ...slots);
  },
};
