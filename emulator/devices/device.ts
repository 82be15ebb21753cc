import type { Message } from '../../src-shared/messages/message';
import type { TimingVersion } from '../../src-shared/trace/timing';
import type { Hart } from '../cpu/hart';
import type { AccessSize, Ram } from '../cpu/ram';
import type { Disk } from './disk';
import type { TreeNode } from './flat-tree';
import type { AddressRange } from './memory-map';

/** Registers on the bus. Null and false make the access fault. */
export interface Device {
  /** Plain data, which snapshots copy whole. */
  state?: unknown;
  /** For what is too large to copy into every snapshot. */
  readonly storage?: { snapshot(): unknown; restore(snapshot: unknown): void };
  read(offset: number, size: AccessSize, reader: Hart): bigint | null;
  write(offset: number, size: AccessSize, value: bigint): boolean;
}

/** One kind of device, as list.ts lists it. */
export interface DeviceModel<Made extends Device = Device> {
  range: AddressRange;
  /** `interrupt` makes a request of the PLIC for one of its sources. */
  create(wiring: Wiring, interrupt: (source: number) => void): Made;
  /** Its nodes in the device tree. */
  describe(cpus: number): TreeNode;
}

/** Why the machine stopped for good. A code of 0 means success. */
export type Halt =
  | { kind: 'shutdown' | 'reboot' | 'tohost'; code: number }
  /** The kernel reached an instruction that this machine lacks. That is no fault of the kernel. */
  | { kind: 'unsupported'; hart: number; pc: bigint; message: Message };

/** Something that the guest did, and that the machine explains. The run goes on. */
export interface Notice {
  kind: 'bad-disk-request' | 'no-disk' | 'unsupported-instruction';
  message: Message;
}

/** What devices need of the machine around them. */
export interface Wiring {
  readonly harts: readonly Hart[];
  readonly ram: Ram;
  readonly timing: TimingVersion;
  readonly disk: Disk | undefined;
  /** The guest time of the instruction being executed. */
  now(): number;
  /** The current hart sends a console byte, which costs it time. */
  print(byte: number): void;
  /** How long after its deadline a timer that is being set now will fire. */
  timerLatency(hart: Hart, deadline: number): number;
  halt(reason: Halt): void;
  notice(notice: Notice): void;
  /** Call before changing anything that this hart reads or waits for. */
  disturb(hart: Hart): void;
  /** A stopped hart begins to run, a little later. */
  start(hart: Hart): void;
}
