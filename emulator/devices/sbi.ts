import { A0, A1, A2, A6, A7 } from '../cpu/abi';
import { DELEGABLE_EXCEPTIONS } from '../cpu/csr/machine';
import { SSTC_ENABLED } from '../cpu/csr/state';
import { setSatp, setSupervisorTimer } from '../cpu/csr/supervisor';
import type { Hart } from '../cpu/hart';
import { waitForInterrupt } from '../cpu/instructions/system';
import { KERNEL_BASE, RAM_BASE, RAM_END } from '../cpu/layout';
import { load } from '../cpu/mmu';
import { Interrupt, Privilege, Status, SUPERVISOR_INTERRUPTS } from '../cpu/privileged';
import { noticeInterrupts } from '../cpu/traps';
import type { Bus } from './bus';
import type { Wiring } from './device';
import { CLINT } from './memory-map';
import type { Uart } from './uart';

const SbiError = { NotSupported: -2, InvalidParameter: -3, InvalidAddress: -5, Available: -6 };
const SPEC_VERSION = 2 << 24;
/** "PL", which no firmware has registered. */
const IMPLEMENTATION_ID = 0x504c;
/** The part of RAM that OpenSBI keeps from the supervisor. */
const FIRMWARE_SIZE = 0x8_0000;
const SOFTWARE_INTERRUPT = 1 << Interrupt.SupervisorSoftware;
const HartStatus = { Started: 0, Stopped: 1, Suspended: 4 };
/** A suspend's type: this bit if the hart loses its state, and below it the platform's own kinds. */
const LOSES_STATE = 1 << 31;
const FIRST_PLATFORM_SUSPEND = 0x1000_0000;
/** A write to the debug console may be partial; this keeps one instruction short. */
const MOST_BYTES_A_WRITE = 4096;

/** Returns a value or a negative error; null if the hart does not come back from the call. */
type Call<Result = number | null> = (hart: Hart) => Result;

/** Leaves a hart in S-mode at `entry`, set up as OpenSBI leaves it. */
export function enterSupervisor(hart: Hart, entry: number, argument: bigint): void {
  const closed = [CLINT, { base: RAM_BASE, size: FIRMWARE_SIZE }];
  const POWER_OF_TWO = 0x18;
  closed.forEach(({ base, size }, rule) => {
    hart.pmp.setAddress(rule, BigInt((base + size / 2) / 4 - 1));
    hart.pmp.setConfig(rule, POWER_OF_TWO);
  });
  hart.pmp.setAddress(closed.length, BigInt.asUintN(64, -1n));
  hart.pmp.setConfig(closed.length, POWER_OF_TWO | 7);

  Object.assign(hart.csr, {
    mstatus: Status.FS,
    mie: 0,
    // OpenSBI passes on by hand the exceptions that it does not delegate.
    medeleg: DELEGABLE_EXCEPTIONS,
    mideleg: SUPERVISOR_INTERRUPTS,
    mcounteren: -1,
    scounteren: 7,
    menvcfg: SSTC_ENABLED,
    stvec: BigInt(entry),
    sscratch: 0n,
  });
  hart.privilege = Privilege.Supervisor;
  setSatp(hart, 0n);
  hart.pc = entry;
  hart.setNumber(A0, hart.id);
  hart.x[A1] = argument;
}

/** The firmware's services, given without running any firmware. */
export class Sbi {
  private readonly uart: Uart;

  /** By extension number. These return a0 alone. */
  private readonly legacy: Call<number>[] = [
    (hart) => this.setTimer(hart),
    (hart) => this.putByte(hart),
    () => this.uart.take() ?? -1,
    (hart) => {
      hart.csr.mip &= ~SOFTWARE_INTERRUPT;
      return 0;
    },
    (hart) => this.interrupt(this.legacyTargets(hart)),
    () => 0,
    (hart) => this.flush(this.legacyTargets(hart)),
    (hart) => this.flush(this.legacyTargets(hart)),
    () => this.reset(0, 0),
  ];

  /** By extension, then by function. */
  private readonly extensions: Record<number, Call[]> = {
    0x10: [
      () => SPEC_VERSION,
      () => IMPLEMENTATION_ID,
      () => 1,
      (hart) => Number(hart.getNumber(A0) in this.extensions || hart.getNumber(A0) in this.legacy),
      // The hart's vendor, architecture and implementation.
      () => 0,
      () => 0,
      () => 0,
    ],
    [named('TIME')]: [(hart) => this.setTimer(hart)],
    [named('sPI')]: [(hart) => this.interrupt(this.targets(hart))],
    [named('RFNC')]: [
      (hart) => (this.targets(hart) ? 0 : SbiError.InvalidParameter),
      (hart) => this.flush(this.targets(hart)),
      (hart) => this.flush(this.targets(hart)),
    ],
    [named('HSM')]: [
      (hart) => this.startHart(hart),
      (hart) => this.stopHart(hart),
      (hart) => this.hartStatus(hart),
      (hart) => this.suspend(hart),
    ],
    [named('SRST')]: [(hart) => this.reset(hart.halves[2 * A0], hart.halves[2 * A1])],
    [named('DBCN')]: [
      (hart) => this.withBuffer(hart, (offset, size) => this.writeConsole(hart, offset, size)),
      (hart) => this.withBuffer(hart, (offset, size) => this.readConsole(hart, offset, size)),
      (hart) => this.putByte(hart),
    ],
  };

  constructor(
    private readonly wiring: Wiring,
    { uart, plic, clint }: Bus,
  ) {
    this.uart = uart;
    uart.setUpAsFirmwareDoes();
    plic.maskAll();
    clint.stopMachineTimers();
  }

  serve(hart: Hart): void {
    const extension = hart.getNumber(A7);
    if (extension in this.legacy) {
      hart.setNumber(A0, this.legacy[extension](hart));
    } else {
      const result = this.extensions[extension]?.[hart.getNumber(A6)]?.(hart);
      if (result === null) return;
      hart.setNumber(A0, Math.min(result ?? SbiError.NotSupported, 0));
      hart.setNumber(A1, Math.max(result ?? 0, 0));
    }
    noticeInterrupts(hart);
  }

  private setTimer(hart: Hart): number {
    setSupervisorTimer(hart, hart.unsigned[A0]);
    return 0;
  }

  private putByte(hart: Hart): number {
    this.uart.send(hart.halves[2 * A0] & 0xff);
    return 0;
  }

  /** The running harts that a0 and a1 name as a mask and its base; null for a bad base. */
  private targets(hart: Hart): Hart[] | null {
    const base = hart.getNumber(A1);
    if (base === -1) return this.select(-1n);
    return base in this.wiring.harts ? this.select(hart.unsigned[A0] << BigInt(base)) : null;
  }

  private legacyTargets(hart: Hart): Hart[] {
    return this.select(hart.x[A0] === 0n ? -1n : load(hart, hart.address(A0, 0), 8));
  }

  private select(mask: bigint): Hart[] {
    return this.wiring.harts.filter(
      ({ id, state }) => state !== 'off' && (mask >> BigInt(id)) & 1n,
    );
  }

  private interrupt(targets: Hart[] | null): number {
    return this.change(targets, (target) => (target.csr.mip |= SOFTWARE_INTERRUPT));
  }

  private flush(targets: Hart[] | null): number {
    return this.change(targets, (target) => target.tlb.flush());
  }

  private change(targets: Hart[] | null, act: (target: Hart) => void): number {
    if (!targets) return SbiError.InvalidParameter;
    for (const target of targets) {
      this.wiring.disturb(target);
      act(target);
    }
    return 0;
  }

  private startHart(hart: Hart): number {
    const target = this.wiring.harts[hart.getNumber(A0)];
    if (!target) return SbiError.InvalidParameter;
    if (inFirmware(hart.getNumber(A1))) return SbiError.InvalidAddress;
    if (isSuspended(target)) return SbiError.InvalidParameter;
    if (target.state !== 'off') return SbiError.Available;
    enterSupervisor(target, target.toAddress(hart.x[A1] & ~1n), hart.x[A2]);
    this.wiring.start(target);
    return 0;
  }

  private stopHart(hart: Hart): number {
    hart.state = 'off';
    hart.endTurn();
    return 0;
  }

  private hartStatus(hart: Hart): number {
    const target = this.wiring.harts[hart.getNumber(A0)];
    if (!target) return SbiError.InvalidParameter;
    if (isSuspended(target)) return HartStatus.Suspended;
    return target.state === 'off' ? HartStatus.Stopped : HartStatus.Started;
  }

  /** A `wfi`, after which the hart either returns or starts afresh at an address of its choice. */
  private suspend(hart: Hart): number | null {
    const type = hart.halves[2 * A0];
    if ((type & ~LOSES_STATE) >= FIRST_PLATFORM_SUSPEND) return SbiError.NotSupported;
    if (type & ~LOSES_STATE) return SbiError.InvalidParameter;
    if (type === LOSES_STATE && inFirmware(hart.getNumber(A1))) return SbiError.InvalidAddress;
    waitForInterrupt(hart, true);
    if (type !== LOSES_STATE) return 0;

    const { mie } = hart.csr;
    hart.nextPc = hart.toAddress(hart.x[A1] & ~1n);
    enterSupervisor(hart, hart.nextPc, hart.x[A2]);
    hart.csr.mie = mie;
    hart.endTurn();
    return null;
  }

  private reset(type: number, reason: number): number {
    if (type >>> 0 > 2 || reason >>> 0 > 1) return SbiError.InvalidParameter;
    this.wiring.halt({ kind: type === 0 ? 'shutdown' : 'reboot', code: reason });
    return 0;
  }

  private withBuffer(hart: Hart, use: (offset: number, size: number) => number): number {
    const [size, start] = [hart.getNumber(A0), hart.getNumber(A1)];
    const fits = size >= 0 && start >= KERNEL_BASE && start + size <= RAM_END && hart.x[A2] === 0n;
    return fits ? use(start - RAM_BASE, size) : SbiError.InvalidParameter;
  }

  private writeConsole({ ram }: Hart, offset: number, size: number): number {
    const bytes = ram.bytes.subarray(offset, offset + Math.min(size, MOST_BYTES_A_WRITE));
    for (const byte of bytes) this.uart.send(byte);
    return bytes.length;
  }

  private readConsole({ ram }: Hart, offset: number, size: number): number {
    for (let count = 0; count < size; count++) {
      const byte = this.uart.take();
      if (byte === null) return count;
      ram.write(offset + count, 1, BigInt(byte));
    }
    return size;
  }
}

function inFirmware(address: number): boolean {
  return address >= RAM_BASE && address < RAM_BASE + FIRMWARE_SIZE;
}

function isSuspended({ state, suspended }: Hart): boolean {
  return state === 'waiting' && suspended;
}

/** An extension's number is its name in ASCII. */
function named(name: string): number {
  return [...name].reduce((number, letter) => number * 256 + letter.charCodeAt(0), 0);
}
