import type { Hart } from '../cpu/hart';
import type { AccessSize } from '../cpu/ram';

/** Registers on the bus. Null and false make the access fault. */
export interface Device {
  read(offset: number, size: AccessSize, reader: Hart): bigint | null;
  write(offset: number, size: AccessSize, value: bigint): boolean;
}

/** Why the machine stopped for good. A code of 0 means success. */
export type Halt =
  | { kind: 'shutdown' | 'reboot' | 'tohost'; code: number }
  | { kind: 'floating-point'; hart: number; pc: bigint; encoding: number };

/** What devices need of the machine around them. */
export interface Wiring {
  readonly harts: readonly Hart[];
  /** The guest time of the instruction being executed. */
  now(): number;
  /** The current hart sends a console byte, which costs it time. */
  print(byte: number): void;
  /** How long after its deadline a timer that is being set now will fire. */
  timerLatency(hart: Hart, deadline: number): number;
  halt(reason: Halt): void;
  /** Call before changing anything that this hart reads or waits for. */
  disturb(hart: Hart): void;
  /** A stopped hart begins to run, a little later. */
  start(hart: Hart): void;
}
