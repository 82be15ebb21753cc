import { message } from '../../../src-shared/messages/message';
import type { InstructionView, MemoryView, PageWalk } from '../../../src-shared/trace/debugging';
import { disassemble } from '../../cpu/disassemble';
import { type Address, formatAddress } from '../../image/address';
import { type AddressSpace, PTE_FLAGS } from '../code/address-space';
import type { CodeImages } from '../code/code-images';
import { Routine } from '../code/control-flow';
import { sourceIndexOf } from '../code/source-index';
import { unreadable } from '../values/value';
import type { MachineFrame } from '../stack/unwind';

/** How much is shown of code that no symbol names, and at most of a function. */
const UNKNOWN_CODE_BYTES = 256;
const MAX_INSTRUCTIONS = 2000;

export function viewMemory(memory: AddressSpace, address: Address, size: number): MemoryView {
  return { address: formatAddress(address), bytes: memory.bytes(address, size) };
}

export function viewPageWalk(memory: AddressSpace, address: Address): PageWalk {
  const { steps, result } = memory.walk(address);
  const isMapped = typeof result === 'number';
  return {
    address: formatAddress(address),
    root: memory.root === null ? null : formatAddress(memory.root),
    steps: steps.map(({ level, index, entryAddress, entry }) => ({
      level,
      index,
      entryAddress: formatAddress(entryAddress),
      entry: `0x${entry.toString(16)}`,
      flags: PTE_FLAGS.filter((_, bit) => (entry >> BigInt(bit)) & 1n),
    })),
    physicalAddress: isMapped ? formatAddress(result) : null,
    problem: isMapped ? null : message(`debugging.walk${result}`),
  };
}

/** It shows what is in memory now, which a faulty kernel may have overwritten. */
export function viewInstructions(
  images: CodeImages,
  frame: MachineFrame,
  where: Address | null,
): InstructionView[] {
  const { memory, pc, isCaller } = frame;
  const at = where ?? (isCaller ? pc - 2 : pc);
  const code = images.locate(memory, at);
  const known = code && code.image.routineAt(code.address);
  const shift = code ? at - code.address : 0;
  const start = known ? known.start + shift : at;
  const [last, { length }] = [...(known?.instructions ?? [])].at(-1) ?? [null, { length: 0 }];
  const bytes = memory.bytes(
    start,
    last === null ? UNKNOWN_CODE_BYTES : last + length - known!.start,
  );
  const readable = bytes.includes(null) ? bytes.slice(0, bytes.indexOf(null)) : bytes;
  if (readable.length === 0) throw unreadable(at);

  const routine = new Routine(start, Uint8Array.from(readable));
  const all = [...routine.instructions];
  const first = Math.max(all.findIndex(([address]) => address >= at) - MAX_INSTRUCTIONS / 2, 0);
  return all.slice(first, first + MAX_INSTRUCTIONS).map(([address, { encoding, length }]) => {
    const target = routine.targetOf(address);
    const leaves = code && target !== null && !routine.instructions.has(target);
    const place =
      code &&
      sourceIndexOf(code.image)
        .callsAt(address - shift)
        .at(-1)!.place;
    return {
      address: formatAddress(address),
      bits: (encoding >>> 0).toString(16).padStart(2 * length, '0'),
      text: disassemble(encoding, BigInt(address)),
      target: (leaves && code.image.elf.symbols.functionAt(target - shift)?.name) || null,
      place: { function: null, file: null, line: null, ...place, address: formatAddress(address) },
      current: address + (isCaller ? length : 0) === pc,
    };
  });
}
