import { InputError } from '../../src-shared/input-error';
import { A0, A1, A2 } from '../cpu/abi';
import type { Hart } from '../cpu/hart';
import { inRam, KERNEL_BASE, RAM_BASE, RAM_END } from '../cpu/layout';
import { Privilege } from '../cpu/privileged';
import type { Ram } from '../cpu/ram';
import { deviceTree } from '../devices/device-tree';
import { DEVICE_TREE_AT } from '../devices/memory-map';
import { enterSupervisor } from '../devices/sbi';
import type { Program } from '../image/program';

/** Where OpenSBI's fw_dynamic is told what to start. */
const BOOT_INFO_AT = DEVICE_TREE_AT - 0x1000;
const BOOT_INFO_MAGIC = 0x4942_534f;
const BOOT_INFO_VERSION = 2;

/** A program that starts where firmware would is its own firmware, as under `-bios none`. */
export function usesBuiltInSbi(program: Program, firmware: Program | undefined): boolean {
  return !firmware && program.entry >= KERNEL_BASE;
}

/** Fills RAM, and puts each hart at its first instruction. */
export function powerOn(ram: Ram, harts: Hart[], program: Program, firmware?: Program): void {
  ram.bytes.set(deviceTree(harts.length), DEVICE_TREE_AT - RAM_BASE);
  loadProgram(ram, program, 'kernel');
  if (usesBuiltInSbi(program, firmware)) {
    enterSupervisor(harts[0], program.entry, BigInt(DEVICE_TREE_AT));
    harts[0].state = 'running';
    return;
  }

  if (firmware) {
    refuseOverlap(program, firmware);
    loadProgram(ram, firmware, 'firmware');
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
const RAM_EXTENT = `RAM lies from ${hex(RAM_BASE)} to ${hex(RAM_END)}`;

function loadProgram(ram: Ram, { entry, segments }: Program, what: string): void {
  if (!inRam(entry, 2) || entry % 2 !== 0) {
    throw new InputError(`The ${what} cannot start at ${hex(entry)}: ${RAM_EXTENT}.`);
  }
  for (const { physicalAddress, bytes, memorySize } of segments) {
    const end = physicalAddress + memorySize;
    if (memorySize === 0) continue;
    if (end <= RAM_BASE || end > RAM_END) {
      const extent = `${hex(physicalAddress)} to ${hex(end)}`;
      throw new InputError(`The ${what} wants to be loaded from ${extent}, but ${RAM_EXTENT}.`);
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
        throw new InputError(
          `The kernel and the firmware both want to be loaded at ${hex(start)}.`,
        );
      }
    }
  }
}
