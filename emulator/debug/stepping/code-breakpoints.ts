import type { Hart } from '../../cpu/hart';
import { Privilege } from '../../cpu/privileged';
import type { Address } from '../../image/address';
import { AddressSpace } from '../code/address-space';
import { type CodePlace, isMapped } from '../code/code-images';
import type { Debuggee } from '../debuggee';

/** Called before the instruction runs. True stops the run there. */
export type OnReached = (hart: Hart) => boolean;

interface VirtualBreakpoint {
  address: Address;
  onReached: OnReached;
  /** The physical addresses that are hooked for it so far. */
  hooked: Set<number>;
}

/** A set of breakpoints on code, wherever in physical memory that code turns out to be. */
export class CodeBreakpoints {
  private removers: (() => void)[] = [];
  private virtual: VirtualBreakpoint[] = [];

  constructor(private readonly debuggee: Debuggee) {}

  /** With `maySkip` it cannot stop the run, and is not told of every turn of a waiting loop. */
  add({ image, address }: CodePlace, onReached: OnReached, maySkip = false): void {
    const { machine, images } = this.debuggee;
    if (image !== images.kernel) {
      const runsProgram = (hart: Hart): boolean =>
        hart.privilege === Privilege.User && isMapped(image, this.memoryOf(hart), address);
      return this.addVirtual(address, (hart) => runsProgram(hart) && onReached(hart));
    }
    const physical = image.elf.toPhysical(address) ?? address;
    this.removers.push(
      maySkip
        ? machine.addBreakpoint(physical, onReached, { maySkip })
        : machine.stopBefore(physical, onReached),
    );
  }

  /** Hit whenever a pc has this value, in any address space, including those made later. */
  addVirtual(address: Address, onReached: OnReached): void {
    const { machine, images } = this.debuggee;
    const breakpoint = { address, onReached, hooked: new Set<number>() };
    const loadedAt = images.kernel.elf.toPhysical(address);
    this.hook(breakpoint, loadedAt ?? address);
    for (const hart of machine.harts) this.follow(breakpoint, hart);
    if (loadedAt === null && this.virtual.push(breakpoint) === 1) this.watchAddressSpaces();
  }

  clear(): void {
    for (const remove of this.removers) remove();
    this.removers = [];
    this.virtual = [];
  }

  /** A page is mapped in the kernel, so a hart passes one of these points before it runs there. */
  private watchAddressSpaces(): void {
    const { machine, kernel } = this.debuggee;
    const followAll = (hart: Hart): void => {
      for (const breakpoint of this.virtual) this.follow(breakpoint, hart);
    };
    this.removers.push(machine.observe({ trapReturning: followAll, trapTaken: followAll }));
    const { switchAddress } = kernel.file;
    if (switchAddress !== null) this.removers.push(machine.addBreakpoint(switchAddress, followAll));
  }

  private follow(breakpoint: VirtualBreakpoint, hart: Hart): void {
    const physical = this.memoryOf(hart).toPhysical(breakpoint.address);
    if (physical !== null) this.hook(breakpoint, physical);
  }

  private hook({ address, onReached, hooked }: VirtualBreakpoint, physical: number): void {
    if (hooked.has(physical)) return;
    hooked.add(physical);
    const { machine } = this.debuggee;
    this.removers.push(
      machine.stopBefore(physical, (hart) => hart.pc === address && onReached(hart)),
    );
  }

  private memoryOf(hart: Hart): AddressSpace {
    return new AddressSpace(hart.ram, hart.csr.satp, this.debuggee.images.kernel.elf);
  }
}
