import { A0, A7 } from '../../cpu/abi';
import type { Address } from '../../image/address';
import type { CodeImage } from '../code/code-image';
import type { CodePlace } from '../code/code-images';
import { isCall, isJump, type Routine } from '../code/control-flow';
import type { RegisterReader } from './unwind';

// GCC gives the failing `assert`s of a function one shared call of `panic`, which has the line of
// just one of them. Each loads its own message or line number first, so the arguments tell which.

/** The constant arguments on one way to a call, by register, with where each is loaded. */
type Way = Map<number, { value: bigint; address: Address } | null>;

const MAX_STEPS = 2000;
const known = new WeakMap<Routine, Map<Address, Way[]>>();

/** Whether the call is one that several statements share. */
export function isMerged(call: CodePlace): boolean {
  return waysTo(call).length > 0;
}

/** An instruction of the statement that made the call, given the arguments that can be recovered. */
export function statementOf(call: CodePlace, argument: RegisterReader): Address | null {
  const fits = (way: Way): boolean =>
    [...way].every(([register, load]) => (argument(register) ?? load!.value) === load!.value);
  const loads = waysTo(call)
    .filter(fits)
    .map((way) => [...way.values()][0]!.address);
  return new Set(loads.map((address) => lineAt(call.image, address))).size === 1 ? loads[0] : null;
}

/** Each keeps only the arguments in which the ways differ. */
function waysTo({ image, address }: CodePlace): Way[] {
  const routine = image.routineAt(address)!;
  if (!known.has(routine)) known.set(routine, new Map());
  const calls = known.get(routine)!;
  if (!calls.has(address)) calls.set(address, findWays(image, routine, address));
  return calls.get(address)!;
}

function findWays(image: CodeImage, routine: Routine, call: Address): Way[] {
  if (!neverReturns(image, routine.targetOf(call))) return [];
  const ways = walkBack(image, routine, call);
  for (let register = A0; register <= A7; register++) {
    const values = new Set(ways.map((way) => way.get(register)?.value));
    if (values.size > 1 && !values.has(undefined)) continue;
    for (const way of ways) way.delete(register);
  }
  // Where no way is on the call's own line, one statement merely chooses between arguments.
  const line = lineAt(image, call);
  const isOwn = (way: Way): boolean =>
    [...way.values()].some((load) => lineAt(image, load!.address) === line);
  return ways.some(isOwn) ? ways : [];
}

function walkBack(image: CodeImage, routine: Routine, call: Address): Way[] {
  const before = new Map<Address, Address[]>();
  for (const [address, instruction] of routine.instructions) {
    if (isCall(instruction) && neverReturns(image, routine.targetOf(address))) continue;
    for (const next of routine.successors(address)) {
      before.set(next, [...(before.get(next) ?? []), address]);
    }
  }
  const ways: Way[] = [];
  const pending: [Address, Way][] = (before.get(call) ?? []).map((at) => [at, new Map()]);
  for (let steps = 0; pending.length > 0; steps++) {
    if (steps === MAX_STEPS) return [];
    const [address, way] = pending.pop()!;
    const instruction = routine.instructions.get(address)!;
    const { rd } = instruction;
    if (rd >= A0 && rd <= A7 && !way.has(rd)) {
      const value = constantLoadedAt(routine, address);
      way.set(rd, value === null ? null : { value, address });
    }
    const ends = isCall(instruction) || instruction.opcode.kind === 'branch';
    const earlier = ends ? [] : (before.get(address) ?? []);
    if (earlier.length === 0) ways.push(way);
    for (const at of earlier) pending.push([at, new Map(way)]);
  }
  return ways;
}

/** For `li` and `la`. */
function constantLoadedAt({ instructions }: Routine, address: Address): bigint | null {
  const { opcode, rs1, imm } = instructions.get(address)!;
  if (opcode.name !== 'addi') return null;
  if (rs1 === 0) return BigInt.asUintN(64, BigInt(imm));
  const upper = instructions.get(address - 4);
  if (upper?.opcode.kind !== 'auipc' || upper.rd !== rs1) return null;
  return BigInt.asUintN(64, BigInt(address - 4 + upper.imm + imm));
}

function neverReturns(image: CodeImage, start: Address | null): boolean {
  const routine = start === null ? null : image.routineAt(start);
  if (!routine) return false;
  return [...routine.instructions].every(
    ([address, one]) => !isJump(one) || isCall(one) || routine.successors(address).length > 0,
  );
}

function lineAt(image: CodeImage, address: Address): number | null {
  return image.sourceMap.placesAt(address)[0].line;
}
