import { InputError } from '../../src-shared/input-error';
import { message, type Message } from '../../src-shared/messages/message';
import { A0, A1, A2 } from '../cpu/abi';
import { inRam, KERNEL_BASE, RAM_BASE, RAM_END } from '../cpu/layout';
import { Privilege } from '../cpu/privileged';
import type { Ram } from '../cpu/ram';
import type { Wiring } from '../devices/device';
import { deviceTree } from '../devices/device-tree';
import { DEVICE_TREE_AT } from '../devices/memory-map';
import { enterSupervisor } from '../devices/sbi';
import type { Program } from '../image/program';

/** Where OpenSBI's fw_dynamic is told what to start. */
const BOOT_INFO_AT = DEVICE_TREE_AT - 0x1000;
const BOOT_INFO_MAGIC = 0x4942_534f;
const BOOT_INFO_VERSION = 2;

export interface BootPrograms {
  program: Program;
  /** Runs in place of the built-in SBI. */
  firmware?: Program;
}

/** A program that starts where firmware would is its own firmware, as under `-bios none`. */
export function usesBuiltInSbi(program: Program, firmware: Program | undefined): boolean {
  return !firmware && program.entry >= KERNEL_BASE;
}

/** Fills RAM, and puts each hart at its first instruction. */
export function powerOn({ ram, harts, timing }: Wiring, { program, firmware }: BootPrograms): void {
  ram.bytes.set(deviceTree(harts.length, timing), DEVICE_TREE_AT - RAM_BASE);
  loadProgram(ram, program, message('machine.kernel'));
  if (usesBuiltInSbi(program, firmware)) {
    enterSupervisor(harts[0], program.entry, BigInt(DEVICE_TREE_AT));
    harts[0].state = 'running';
    return;
  }

  if (firmware) {
    refuseOverlap(program, firmware);
    loadProgram(ram, firmware, message('machine.firmware'));
  }
  const bootInfo = [BOOT_INFO_MAGIC, BOOT_INFO_VERSION, program.entry, Privilege.Supervisor, 0, 0];
  bootInfo.forEach((field, i) => ram.write(BOOT_INFO_AT - RAM_BASE + 8 * i, 8, BigInt(field)));
  for (const hart of harts) {
    hart.state = 'running';
    hart.pc = (firmware ?? program).entry;
    hart.setNumber(A0, hart.id);
    hart.setNumber(A1, DEVICE_TREE_AT);
    hart.setNumber(A2, BOOT_INFO_AT);
  }
}

const hex = (address: number): string => `0x${address.toString(16)}`;
const RAM_EXTENT = { ramStart: hex(RAM_BASE), ramEnd: hex(RAM_END) };

function loadProgram(ram: Ram, { entry, segments }: Program, what: Message): void {
  if (!inRam(entry, 2) || entry % 2 !== 0) {
    throw new InputError(message('machine.badEntry', { what, entry: hex(entry), ...RAM_EXTENT }));
  }
  for (const { physicalAddress, bytes, memorySize } of segments) {
    const end = physicalAddress + memorySize;
    if (memorySize === 0) continue;
    if (end <= RAM_BASE || end > RAM_END) {
      const extent = { start: hex(physicalAddress), end: hex(end) };
      throw new InputError(message('machine.outsideRam', { what, ...extent, ...RAM_EXTENT }));
    }
    // Linkers often put the ELF's own header just below the first section.
    const belowRam = Math.max(RAM_BASE - physicalAddress, 0);
    ram.bytes.set(bytes.subarray(belowRam), physicalAddress + belowRam - RAM_BASE);
  }
}

function refuseOverlap(program: Program, firmware: Program): void {
  for (const ours of program.segments) {
    for (const theirs of firmware.segments) {
      const start = Math.max(ours.physicalAddress, theirs.physicalAddress);
      if ([ours, theirs].every((segment) => start < segment.physicalAddress + segment.memorySize)) {
        throw new InputError(message('machine.overlap', { address: hex(start) }));
      }
    }
  }
}
