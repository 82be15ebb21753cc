import { FP } from '../../cpu/abi';
import type { Address } from '../../image/address';
import { AT, TAG } from '../../image/dwarf/constants';
import { locationAt } from '../../image/dwarf/locations';
import { staticAddress } from '../../image/dwarf/types';
import type { Entry } from '../../image/dwarf/unit';
import type { CodeImage } from '../code/code-image';
import type { SourceFrame } from '../stack/source-frames';
import type { MachineFrame } from '../stack/unwind';
import { argumentAtCall } from './call-sites';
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
    const origin = scope.reference(AT.abstractOrigin);
    for (const entry of [...(origin?.children ?? []), ...scope.children]) {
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
  return isCaller
    ? address + image.routineAt(address)!.instructions.get(address)!.length - 1
    : address;
}

function expressionFrame(
  image: CodeImage,
  { unit }: Entry,
  stack: MachineFrame[],
): ExpressionFrame {
  const [{ code, cfa, rule, register, memory, isCaller }, caller] = stack;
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
      if (!base || (registerNamedBy(base) === FP && rule?.cfa?.register !== FP)) return null;
      return compute(base, { ...frame, frameBase: () => null });
    },
    entryValue(index) {
      const callee = owner();
      if (!isCaller && address === image.routineAt(address)?.start) return register(index);
      if (!callee || !caller?.isCaller || caller.code?.image !== image) return null;
      const passed = argumentAtCall(image, callee, lookupAddress(caller) + 1, index);
      return (
        passed && compute(passed.expression, expressionFrame(image, passed.site, stack.slice(1)))
      );
    },
  };
  return frame;
}
