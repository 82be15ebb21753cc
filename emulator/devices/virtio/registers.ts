// The registers of virtio over MMIO, as section 4.2 of the virtio specification lists them.
import type { VirtioVersion } from '../disk';

export const Register = {
  Magic: 0x00,
  Version: 0x04,
  DeviceId: 0x08,
  VendorId: 0x0c,
  DeviceFeatures: 0x10,
  DeviceFeaturesSel: 0x14,
  DriverFeatures: 0x20,
  DriverFeaturesSel: 0x24,
  GuestPageSize: 0x28,
  QueueSel: 0x30,
  QueueNumMax: 0x34,
  QueueNum: 0x38,
  QueueAlign: 0x3c,
  QueuePfn: 0x40,
  QueueReady: 0x44,
  QueueNotify: 0x50,
  InterruptStatus: 0x60,
  InterruptAck: 0x64,
  Status: 0x70,
  QueueDescLow: 0x80,
  QueueDescHigh: 0x84,
  QueueDriverLow: 0x90,
  QueueDriverHigh: 0x94,
  QueueDeviceLow: 0xa0,
  QueueDeviceHigh: 0xa4,
  SharedMemoryFirst: 0xb0,
  SharedMemoryLast: 0xbc,
  Config: 0x100,
  End: 0x200,
} as const;

/** "virt" and "QEMU" in ASCII. Drivers check both. */
export const MAGIC = 0x7472_6976;
export const VENDOR = 0x554d_4551;
const BLOCK_DEVICE = 2;

export const Feature = {
  SegMax: 1 << 2,
  BlockSize: 1 << 6,
  Flush: 1 << 9,
  AnyLayout: 1 << 27,
  IndirectDescriptors: 1 << 28,
  EventIndex: 1 << 29,
} as const;
const LEGACY_FEATURES = Object.values(Feature).reduce((all: number, bit) => all | bit, 0);
/** In words of 32 bits. The one bit of the second word is VIRTIO_F_VERSION_1. */
const OFFERED = { 1: [LEGACY_FEATURES], 2: [LEGACY_FEATURES & ~Feature.AnyLayout, 1] };

export const MAX_QUEUE_SIZE = 1024;

/** The disk's one queue. */
export interface QueueState {
  size: number;
  ready: boolean;
  descriptors: bigint;
  available: bigint;
  used: bigint;
  /** How many requests have been served, modulo 2^16. None is ever left in progress. */
  served: number;
}

export interface RegisterState {
  /** Null until the driver has shown which one it needs. */
  version: VirtioVersion | null;
  pageSize: number;
  status: number;
  /** After a request that cannot even be answered, the device serves none until it is reset. */
  broken: boolean;
  interrupts: number;
  /** The first 32 bits of those that the driver accepted. */
  features: number;
  deviceFeaturesSel: number;
  driverFeaturesSel: number;
  queueSel: number;
  queueAlign: number;
  queuePfn: number;
  queue: QueueState;
}

export function resetRegisters(version: VirtioVersion | null, pageSize = 1): RegisterState {
  return {
    version,
    pageSize,
    status: 0,
    broken: false,
    interrupts: 0,
    features: 0,
    deviceFeaturesSel: 0,
    driverFeaturesSel: 0,
    queueSel: 0,
    queueAlign: 4096,
    queuePfn: 0,
    queue: { size: 256, ready: false, descriptors: 0n, available: 0n, used: 0n, served: 0 },
  };
}

/** The version that has this register, if only one has it. */
export function versionWith(offset: number): VirtioVersion | null {
  const legacy: number[] = [Register.GuestPageSize, Register.QueueAlign, Register.QueuePfn];
  if (legacy.includes(offset)) return 1;
  const isAddress = offset >= Register.QueueDescLow && offset <= Register.SharedMemoryLast;
  return isAddress || offset === Register.QueueReady ? 2 : null;
}

function exists({ version }: RegisterState, offset: number): boolean {
  return (versionWith(offset) ?? version) === version;
}

export function readRegister(state: RegisterState, offset: number): number {
  if (!exists(state, offset)) return 0;
  // A length and a base of all ones say that there is no such region.
  if (offset >= Register.SharedMemoryFirst && offset <= Register.SharedMemoryLast) return -1;
  const queueExists = state.queueSel === 0;
  switch (offset) {
    case Register.Magic:
      return MAGIC;
    case Register.Version:
      return state.version ?? 1;
    case Register.DeviceId:
      return BLOCK_DEVICE;
    case Register.VendorId:
      return VENDOR;
    case Register.DeviceFeatures:
      return OFFERED[state.version ?? 2][state.deviceFeaturesSel] ?? 0;
    case Register.QueueNumMax:
      return queueExists ? MAX_QUEUE_SIZE : 0;
    case Register.QueuePfn:
      return queueExists ? state.queuePfn : 0;
    case Register.QueueReady:
      return Number(queueExists && state.queue.ready);
    case Register.InterruptStatus:
      return state.interrupts;
    case Register.Status:
      return state.status;
    default:
      return 0;
  }
}

/** Changes `state` and nothing else. The device itself acts on QueueNotify. */
export function writeRegister(state: RegisterState, offset: number, value: number): void {
  if (!exists(state, offset)) return;
  switch (offset) {
    case Register.DeviceFeaturesSel:
      state.deviceFeaturesSel = value;
      break;
    case Register.DriverFeaturesSel:
      state.driverFeaturesSel = value;
      break;
    case Register.DriverFeatures:
      if (state.driverFeaturesSel === 0) state.features = value;
      break;
    case Register.GuestPageSize:
      state.pageSize = value;
      break;
    case Register.QueueSel:
      state.queueSel = value;
      break;
    case Register.InterruptAck:
      state.interrupts &= ~value;
      break;
    case Register.Status:
      if (value === 0) Object.assign(state, resetRegisters(state.version, state.pageSize));
      else state.status = value & 0xff;
      break;
    default:
      if (state.queueSel === 0) writeQueueRegister(state, offset, value);
  }
}

const ADDRESSES: Record<number, 'descriptors' | 'available' | 'used' | undefined> = {
  [Register.QueueDescLow]: 'descriptors',
  [Register.QueueDriverLow]: 'available',
  [Register.QueueDeviceLow]: 'used',
};

function writeQueueRegister(state: RegisterState, offset: number, value: number): void {
  const { queue } = state;
  const address = ADDRESSES[offset & ~4];
  if (address) {
    const shift = offset & 4 ? 32n : 0n;
    queue[address] = (queue[address] & ~(0xffff_ffffn << shift)) | (BigInt(value) << shift);
  }
  if (offset === Register.QueueReady) queue.ready = value !== 0;
  if (offset === Register.QueueNum) queue.size = value;
  if (offset === Register.QueueAlign && value !== 0) state.queueAlign = value;
  if (offset === Register.QueuePfn) {
    state.queuePfn = value;
    Object.assign(queue, { ready: value !== 0, served: 0 });
    queue.descriptors = BigInt(value) * BigInt(state.pageSize);
  }
  if (state.version === 1) placeLegacyRings(state);
}

/** A legacy queue is one block: the descriptors, the available ring, padding, the used ring. */
function placeLegacyRings({ queue, queueAlign }: RegisterState): void {
  const align = BigInt(queueAlign);
  queue.available = queue.descriptors + BigInt(16 * queue.size);
  const end = queue.available + BigInt(6 + 2 * queue.size);
  queue.used = ((end + align - 1n) / align) * align;
}
