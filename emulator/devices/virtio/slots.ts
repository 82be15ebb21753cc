import { message } from '../../../src-shared/messages/message';
import { range } from '../../cpu/csr/csr';
import type { Hart } from '../../cpu/hart';
import type { AccessSize } from '../../cpu/ram';
import type { Device, DeviceModel, Wiring } from '../device';
import { VIRTIO, VIRTIO_SLOT_SIZE } from '../memory-map';
import { nodeAt, wiredToPlic } from '../tree-nodes';
import { BlockDevice } from './block-device';
import { MAGIC, Register, VENDOR } from './registers';

const interruptOf = (slot: number): number => slot + 1;

export const VIRTIO_MODEL: DeviceModel = {
  range: VIRTIO,
  create: (wiring, interrupt) => new Slots(wiring, () => interrupt(interruptOf(0))),
  describe() {
    const slots = range(0, VIRTIO.size / VIRTIO_SLOT_SIZE - 1, (slot) =>
      nodeAt(
        'virtio_mmio',
        { base: VIRTIO.base + slot * VIRTIO_SLOT_SIZE, size: VIRTIO_SLOT_SIZE },
        { compatible: 'virtio,mmio', ...wiredToPlic(interruptOf(slot)) },
      ),
    );
    return Object.assign({}, ...slots);
  },
};

/** Version 1, and a device id of 0. */
const EMPTY_SLOT = [MAGIC, 1, 0, VENDOR];

/** The board's eight virtio slots. A run's disk is in the first, and the others are empty. */
class Slots implements Device {
  private readonly disk: BlockDevice | undefined;

  constructor(
    private readonly wiring: Wiring,
    interrupt: () => void,
  ) {
    this.disk = wiring.disk && new BlockDevice(wiring, wiring.disk, interrupt);
  }

  get state(): BlockDevice['state'] | undefined {
    return this.disk?.state;
  }

  set state(state) {
    if (this.disk && state) this.disk.state = state;
  }

  get storage(): Device['storage'] {
    return this.disk?.storage;
  }

  read(offset: number, size: AccessSize, reader: Hart): bigint | null {
    const register = offset % VIRTIO_SLOT_SIZE;
    if (register >= Register.End) return null;
    if (this.disk && offset === register) return this.disk.read(register, size, reader);
    if (offset === Register.Magic) {
      this.wiring.notice({ kind: 'no-disk', message: message('machine.noDisk') });
    }
    return BigInt.asUintN(8 * size, BigInt(EMPTY_SLOT[register / 4] ?? 0));
  }

  write(offset: number, size: AccessSize, value: bigint): boolean {
    if (offset % VIRTIO_SLOT_SIZE >= Register.End) return false;
    return offset >= VIRTIO_SLOT_SIZE || (this.disk?.write(offset, size, value) ?? true);
  }
}
