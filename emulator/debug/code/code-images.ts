import { RAM_BASE } from '../../cpu/layout';
import type { Address } from '../../image/address';
import type { AddressSpace } from './address-space';
import type { CodeImage } from './code-image';

/** An instruction, by its link address. */
export interface CodePlace {
  image: CodeImage;
  address: Address;
}

/** The kernel and the user programs whose files are known. */
export class CodeImages {
  constructor(
    readonly kernel: CodeImage,
    readonly programs: CodeImage[] = [],
  ) {}

  /** Whose code is at `pc`. The kernel's may run at another address: before paging, or in a trampoline. */
  locate(memory: AddressSpace, pc: Address): CodePlace | null {
    const { kernel } = this;
    if (kernel.sourceMap.isCode(pc)) return { image: kernel, address: pc };
    const physical = memory.toPhysical(pc);
    if (physical === null) return null;
    const image = this.programs.find((program) => isMapped(program, memory, pc));
    if (image) return { image, address: pc };
    const address = kernel.elf.toLinked(physical);
    return address !== null && kernel.sourceMap.isCode(address) ? { image: kernel, address } : null;
  }
}

/** Programs share addresses and library code, so every page of code that is mapped is compared. */
export function isMapped(program: CodeImage, memory: AddressSpace, pc: Address): boolean {
  if (!program.sourceMap.isCode(pc)) return false;
  const { bytes: ram } = memory.ram;
  for (const { executable, address, bytes } of program.elf.sections) {
    if (!executable) continue;
    let at = 0;
    for (const { physical, size } of memory.pieces(address, bytes.length)) {
      for (let index = 0; physical !== null && index < size; index++) {
        if (ram[physical - RAM_BASE + index] !== bytes[at + index]) return false;
      }
      at += size;
    }
  }
  return memory.read(pc, 2) !== null;
}
