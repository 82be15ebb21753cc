import type { Address } from '../../image/address';
import type { CodeImage } from '../code/code-image';
import { findCallSite, tailCallsIn } from '../code/call-sites';
import type { Routine } from '../code/control-flow';
import type { MachineFrame } from './unwind';

const MAX_STEPS = 500;

/**
 * A function that ends by jumping to another leaves no frame. Where the compiler has recorded its
 * calls, and every chain of such jumps that fits has them, this puts those functions back into the stack.
 */
export function withTailCalls(frames: MachineFrame[]): MachineFrame[] {
  return frames.flatMap((frame, index) => {
    const [{ code }, caller] = [frame, frames[index + 1]];
    if (!code || !caller?.isCaller || caller.code?.image !== code.image) return [frame];
    const { image } = code;
    const target = image.routineAt(caller.code.address)!.targetOf(caller.code.address);
    const [from, to] = [
      target === null ? null : image.routineAt(target),
      image.routineAt(code.address),
    ];
    if (!from || !to || from === to || !findCallSite(caller.code)) return [frame];
    const jumps = certainJumps(image, from, to).reverse();
    const shift = caller.pc - image.addressAfter(caller.code.address);
    return [
      frame,
      ...jumps.map((address): MachineFrame => ({
        ...caller,
        pc: image.addressAfter(address) + shift,
        code: { image, address },
        cfa: frame.cfa,
        rule: null,
        isTailCall: true,
      })),
    ];
  });
}

/** The jumps that lie on every way from one function to the other. */
function certainJumps(image: CodeImage, from: Routine, to: Routine): Address[] {
  const chains: Address[][] = [];
  const pending: [Routine, Address[]][] = [[from, []]];
  for (const [steps, [routine, chain]] of pending.entries()) {
    if (routine === to) chains.push(chain);
    for (const { address, target } of tailCallsIn(image, routine)) {
      if (!target || steps > MAX_STEPS || chain.includes(address)) return [];
      pending.push([target, [...chain, address]]);
    }
  }
  return chains[0]?.filter((jump) => chains.every((chain) => chain.includes(jump))) ?? [];
}
