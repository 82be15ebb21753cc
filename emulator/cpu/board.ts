import type { TimingVersion } from '../../src-shared/trace/timing';
import type { Hart } from './hart';
import type { Privilege } from './privileged';
import type { AccessSize } from './ram';

export interface TakenTrap {
  interrupt: boolean;
  cause: number;
  /** The privilege before the trap; the hart holds the new one. */
  from: Privilege;
}

/** What a hart does that others may want to see. None of it depends on the engine or on skipping. */
export interface HartObserver {
  /** The hart stands at the handler's first instruction. Built-in SBI calls are not traps. */
  trapTaken?(hart: Hart, trap: TakenTrap): void;
  /** `sret` or `mret` is about to act. */
  trapReturning?(hart: Hart, level: Privilege): void;
  /** An instruction has just written sepc, or has changed sstatus.SPP or SPIE. */
  returnStateWritten?(hart: Hart, csr: 'sepc' | 'sstatus'): void;
  /** The hart has begun or ceased to wait in `wfi`. */
  waiting?(hart: Hart, waiting: boolean): void;
}

/** All of the machine that lies outside a hart and RAM. */
export interface Board {
  readonly observer: HartObserver;
  readonly timing: TimingVersion;
  /** The `time` register, as the hart's current instruction sees it. */
  ticks(hart: Hart): number;
  /** Null and false mean that nothing answers at that address. */
  readDevice(hart: Hart, physicalAddress: number, size: AccessSize): bigint | null;
  writeDevice(physicalAddress: number, size: AccessSize, value: bigint): boolean;
  /** Serves an `ecall` from S-mode; false leaves it to the guest's own firmware. */
  serveSupervisorCall(hart: Hart): boolean;
  /** The hart is about to run an instruction that has a breakpoint, at this offset into RAM. */
  reachBreakpoint(hart: Hart, offset: number): void;
  /** Another hart or a device is about to change this hart's state. */
  disturb(hart: Hart): void;
  /** For an instruction of an extension that the hart lacks. False lets it trap as illegal. */
  stopAtUnsupported(hart: Hart, encoding: number, extension: string): boolean;
}
