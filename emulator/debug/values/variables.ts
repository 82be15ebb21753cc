import { FP } from '../../cpu/abi';
import { type Address, toAddress } from '../../image/address';
import { AT, TAG } from '../../image/dwarf/constants';
import { locationAt } from '../../image/dwarf/locations';
import { staticAddress } from '../../image/dwarf/types';
import type { Entry } from '../../image/dwarf/unit';
import { findCallSite, mayTailCallItself } from '../code/call-sites';
import type { CodeImage } from '../code/code-image';
import type { SourceFrame } from '../stack/source-frames';
import type { MachineFrame } from '../stack/unwind';
import { compute, type ExpressionFrame, locate, registerNamedBy } from './dwarf-expression';
import { globalsOf } from './globals';
import { constant, optimisedOut, type Value } from './value';

const OP_FBREG = 0x91;
/** A larger argument is passed by its address. */
const MAX_ARGUMENT_BYTES = 16;

// All of these may throw a DwarfError.

/** The arguments and locals that the frame's line can name, outermost first. */
export function variablesIn({ call }: SourceFrame): Entry[] {
  const byName = new Map<string | null, Entry>();
  for (const scope of call?.scopes ?? []) {
    // A variable that has no code at all is listed only in the function's abstract description.
    const listed = scope.reference(AT.abstractOrigin)?.children ?? [];
    const hasCode = (block: Entry): boolean =>
      scope.children.some((one) => one.reference(AT.abstractOrigin) === block);
    const within = (one: Entry): Entry[] =>
      one.tag === TAG.lexicalBlock ? one.children.flatMap(within) : [one];
    const inEmptyBlocks = listed
      .filter((one) => one.tag === TAG.lexicalBlock && !hasCode(one))
      .flatMap(within);
    for (const entry of [
      ...inEmptyBlocks.filter(({ name }) => !byName.has(name)),
      ...listed,
      ...scope.children,
    ]) {
      const isVariable = entry.tag === TAG.variable || entry.tag === TAG.formalParameter;
      if (isVariable && !entry.attribute(AT.declaration)) byName.set(entry.name, entry);
    }
  }
  byName.delete(null);
  return [...byName.values()];
}

/** `stack` is the variable's frame and its callers. For a global, any frame will do. */
export function readVariable(image: CodeImage, variable: Entry, stack: MachineFrame[]): Value {
  const type = globalsOf(image).types.of(variable);
  const fixed = variable.holderOf(AT.constValue);
  if (fixed) {
    const bytes = fixed.block(AT.constValue);
    const number = fixed.bigConstant(AT.constValue);
    if (bytes) return { type, content: [...bytes] };
    return number === null || type.size > 16 ? optimisedOut(type) : constant(type, number);
  }
  const holder = variable.holderOf(AT.location) ?? variable;
  const address = staticAddress(holder);
  if (address !== null) return { type, content: address };

  const at = stack[0].code ? lookupAddress(stack[0]) : NaN;
  const location = locationAt(variable, at);
  if (!location) return optimisedOut(type);
  const content = locate(location.expression, expressionFrame(image, variable, stack));
  if (stack[0].isTailCall && typeof content === 'number') return optimisedOut(type);
  const value = { type, content, isLocal: true };
  const isSlot = !location.range && location.expression[0] === OP_FBREG;
  return isSlot && variable.tag === TAG.formalParameter ? storedPart(value, stack[0]) : value;
}

/** An argument's slot is said to hold it from the start, though it does so only once it is stored. */
function storedPart(value: Value, { code, cfa, memory }: MachineFrame): Value {
  const { type, content } = value;
  // What the caller passed on the stack lies above the CFA.
  if (!code || cfa === null || typeof content !== 'number' || content >= cfa) return value;
  const analysis = code.image.analysisAt(code.address);
  const bytes = memory
    .bytes(content, Math.min(type.size, MAX_ARGUMENT_BYTES))
    .map((byte, at) => (analysis?.hasStored(content - cfa + at, code.address) ? byte : null));
  return bytes.includes(null) ? { ...value, content: bytes } : value;
}

/** A caller's last byte of the call is where compilers describe what survives the call. */
function lookupAddress({ code, isCaller }: MachineFrame): Address {
  const { image, address } = code!;
  return isCaller ? image.addressAfter(address) - 1 : address;
}

function expressionFrame(
  image: CodeImage,
  { unit }: Entry,
  stack: MachineFrame[],
): ExpressionFrame {
  const [{ code, cfa, rule, register, memory, isCaller }] = stack;
  const address = code?.address ?? NaN;
  const owner = (): Entry | undefined => image.debugInfo.scopesAt(address)[0];
  const frame: ExpressionFrame = {
    unit,
    memory,
    register,
    cfa: () => (cfa === null ? null : BigInt(cfa)),
    frameBase() {
      const base = owner()?.block(AT.frameBase);
      // In the prologue and the epilogue, the frame pointer is still, or again, the caller's.
      const isOwn = rule?.cfa?.register === FP || toAddress(register(FP) ?? 0n) === cfa;
      if (!base || (registerNamedBy(base) === FP && !isOwn)) return null;
      return compute(base, { ...frame, frameBase: () => null });
    },
    entryValue(index) {
      const isAtEntry = !isCaller && address === image.routineAt(address)?.start;
      return isAtEntry ? register(index) : passedIn(index, stack);
    },
  };
  return frame;
}

/** What the caller says that it passed in a register, if its call is certainly the one that made the frame. */
function passedIn(register: number, [{ code }, ...callers]: MachineFrame[]): bigint | null {
  const call = callers[0]?.isCaller ? callers[0].code : null;
  const routine = code && code.image.routineAt(code.address);
  const site = routine && call?.image === code.image ? findCallSite(call) : null;
  if (!site || !call || !routine || mayTailCallItself(call.image, routine)) return null;
  const inCaller = (entry: Entry | undefined, name: number, olderName: number): bigint | null => {
    const expression = entry?.block(name) ?? entry?.block(olderName);
    return expression ? compute(expression, expressionFrame(call.image, site, callers)) : null;
  };
  const target =
    call.image.routineAt(call.address)!.targetOf(call.address) ??
    inCaller(site, AT.callTarget, AT.gnuCallSiteTarget);
  if (target === null || toAddress(BigInt(target)) !== routine.start) return null;
  const passed = site.children.find((one) => registerNamedBy(one.block(AT.location)) === register);
  return inCaller(passed, AT.callValue, AT.gnuCallSiteValue);
}
