import type { Address } from '../../image/address';
import { AT, TAG } from '../../image/dwarf/constants';
import type { Entry } from '../../image/dwarf/unit';
import type { CodeImage } from './code-image';
import type { CodePlace } from './code-images';
import { isCall, isJump, isReturn, type Routine } from './control-flow';

/** The compiler's record of a call, which says what it passes. */
export function findCallSite({ image, address }: CodePlace): Entry | null {
  const after = image.addressAfter(address);
  const search = (scope: Entry): Entry | null => {
    for (const entry of scope.children) {
      if (entry.tag === TAG.callSite && entry.address(AT.callReturnPc) === after) return entry;
      if (entry.tag === TAG.gnuCallSite && entry.address(AT.lowPc) === after) return entry;
      const inner = search(entry);
      if (inner) return inner;
    }
    return null;
  };
  return image.debugInfo.attempt(() => {
    const [caller] = image.debugInfo.scopesAt(address);
    // GCC sometimes records the calls under the abstract description of the function.
    const origin = caller?.reference(AT.abstractOrigin);
    return caller ? (search(caller) ?? (origin && search(origin))) : null;
  });
}

/** The jumps by which a function hands over to another. `target` is null for one through a pointer. */
export function tailCallsIn(
  image: CodeImage,
  routine: Routine,
): { address: Address; target: Routine | null }[] {
  return [...routine.instructions].flatMap(([address, instruction]) => {
    if (!isJump(instruction) || isCall(instruction) || isReturn(instruction)) return [];
    const target = routine.targetOf(address);
    if (target !== null && routine.instructions.has(target)) return [];
    // With the function's frame still on the stack, a jump through a register is a `switch`.
    if (target === null && image.ruleAt(address)?.saved.some((at) => at && 'offset' in at))
      return [];
    return [{ address, target: target === null ? null : image.routineAt(target) }];
  });
}

/** If it may, then a chain of tail calls could have entered it again with other arguments. */
export function mayTailCallItself(image: CodeImage, first: Routine): boolean {
  const reached = new Set([first]);
  for (const routine of reached) {
    for (const { target } of tailCallsIn(image, routine)) {
      if (!target || target === first) return true;
      reached.add(target);
    }
  }
  return false;
}
