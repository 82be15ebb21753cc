import type { Address } from '../../image/address';
import { AT, TAG } from '../../image/dwarf/constants';
import type { Entry } from '../../image/dwarf/unit';
import type { CodeImage } from '../code/code-image';
import { isCall, isJump, isReturn, type Routine } from '../code/control-flow';
import { registerNamedBy } from './dwarf-expression';

/**
 * The caller's own description of what it passed in a register. Null unless it is certain that the
 * call which returns to `returnAddress` entered `callee` directly, and only once.
 */
export function argumentAtCall(
  image: CodeImage,
  callee: Entry,
  returnAddress: Address,
  register: number,
): { site: Entry; expression: Uint8Array } | null {
  const [range] = image.debugInfo.rangesOf(callee);
  const routine = range && image.routineAt(range[0]);
  if (!routine || image.callBefore(returnAddress)?.target !== routine.start) return null;
  if (mayTailCallItself(image, routine)) return null;
  const [caller] = image.debugInfo.scopesAt(returnAddress - 1);
  const site = caller && findSite(caller, returnAddress);
  const passed = site?.children.find((one) => registerNamedBy(one.block(AT.location)) === register);
  const expression = passed?.block(AT.callValue) ?? passed?.block(AT.gnuCallSiteValue);
  return site && expression ? { site, expression } : null;
}

function findSite(scope: Entry, returnAddress: Address): Entry | null {
  for (const entry of scope.children) {
    if (entry.tag === TAG.callSite && entry.address(AT.callReturnPc) === returnAddress)
      return entry;
    if (entry.tag === TAG.gnuCallSite && entry.address(AT.lowPc) === returnAddress) return entry;
    const inner = findSite(entry, returnAddress);
    if (inner) return inner;
  }
  return null;
}

/** A tail call leaves no frame, so a chain of them could have come back with other arguments. */
function mayTailCallItself(image: CodeImage, first: Routine): boolean {
  const reached = new Set([first]);
  for (const routine of reached) {
    for (const [address, instruction] of routine.instructions) {
      if (!isJump(instruction) || isCall(instruction) || isReturn(instruction)) continue;
      const target = routine.targetOf(address);
      // With its own frame still on the stack, a jump through a register is a `switch`.
      if (target === null && !hasFrameAt(image, address)) return true;
      if (target === first.start && (routine !== first || !hasFrameAt(image, address))) return true;
      const next = target === null ? null : image.routineAt(target);
      if (next) reached.add(next);
    }
  }
  return false;
}

function hasFrameAt(image: CodeImage, address: Address): boolean {
  const saved = image.ruleAt(address)?.saved ?? [];
  return saved.some((at) => at && 'offset' in at);
}
