// Finds the code that a region will hold, as a graph of single instructions.

import { RA } from '../../cpu/abi';
import type { Hart } from '../../cpu/hart';
import type { Instruction } from '../../cpu/instructions/opcode';
import { inRam, PAGE_SIZE, pageOffset, RAM_BASE, RAM_END, SINK } from '../../cpu/layout';
import { resolve } from '../../cpu/mmu';
import { isControl, operationName, OPERATIONS } from '../emit/operations';

const MOST_STEPS = 1200;
const MOST_INLINED_STEPS = 160;
const DEEPEST_INLINING = 5;
/** Each makes a loop within a loop, and V8 compiles deep nests of loops very slowly. */
const MOST_RECURSIONS = 4;
/** Functions that call each other through pointers share a region, if they are this few. */
const MOST_POINTER_CALLS = 8;
const MOST_POINTER_CALLEES = 6;
/** Without paging, a function's own jumps reach this far. */
const FARTHEST_JUMP = 0x4000;
/** A bail-out gives its pc as a distance from the region's start, in 24 bits. */
const FARTHEST_CALL = 0x40_0000;

export interface Step {
  pc: number;
  /** Where in RAM it is. */
  offset: number;
  instruction: Instruction;
  /** It belongs to the region's own function, and not to one that is inlined there. */
  isOwn: boolean;
  /** For a branch, the taken way and then the other. For `jalr`, the targets to expect. */
  ways: Way[];
}

type Start = Pick<Step, 'pc' | 'offset'>;

export interface Way {
  pc: number;
  /** Null if the way leads out of the region. */
  step: Step | null;
  /** It leads into another page, whose mapping must be checked each time. */
  changesPage?: boolean;
}

export interface Exploration {
  /** The start, and each place that a call or the interpreter comes back to. */
  entries: Set<Step>;
  /** It holds a call to a fixed address. */
  hasFixedCalls: boolean;
  hasPointerCalls: boolean;
}

export interface Knowledge {
  inlines: boolean;
  /** Code after a call is left out if it has been translated before. */
  hasEntry(pc: number): boolean;
  /** So is code that control has never reached, until it gets hot by itself. */
  wasReached(offset: number): boolean;
  isWarm(offset: number): boolean;
  /** The pcs in the start's page that a call through a pointer may lead to. */
  pointerCallees(): number[];
}

/** One activation of a guest function: the region's own, or an inlined one. */
interface Scope {
  lowest: number;
  highest: number;
  /** What to add to a pc, to get its offset into RAM. */
  toOffset: number;
  /** Where it and each function around it starts. */
  callChain: number[];
  /** Neither it nor its callers lie in another page than the region's start. */
  isAtHome: boolean;
  steps: Map<number, Step>;
  /** Its own steps, and those of the functions inlined in it. */
  size: number;
  returns: Step[];
  /** Where its calls into the region's own code come back to. */
  recursions: Way[];
  /** It makes a call that leaves the region, so that inlining it would gain little. */
  callsOut: boolean;
}

/** The hart gives the mode and the page table. */
export function explore(hart: Hart, start: Start, knowledge: Knowledge): Exploration {
  return new Explorer(hart, start, knowledge).result;
}

class Explorer {
  readonly result: Exploration = {
    entries: new Set(),
    hasFixedCalls: false,
    hasPointerCalls: false,
  };
  private readonly root: Scope;
  private recursionCount = 0;
  private pointerCallCount = 0;

  constructor(
    private readonly hart: Hart,
    private readonly start: Start,
    private readonly knowledge: Knowledge,
  ) {
    this.root = this.scopeAt(start.pc, start.offset, null);
    const first = this.enter(this.root, start.pc, MOST_STEPS);
    const { returns, recursions } = this.root;
    for (const step of returns) step.ways = recursions.filter((way) => way.step);
    if (first) this.result.entries = new Set([first, ...this.result.entries]);
  }

  /** With paging, only one page is known to be mapped and executable. */
  private scopeAt(pc: number, offset: number, caller: Scope | null): Scope {
    const { directFrom } = this.hart;
    const paged = directFrom === Infinity;
    const lowest = paged ? pc - pageOffset(pc) : Math.max(directFrom, pc - FARTHEST_JUMP);
    return {
      lowest,
      highest: paged ? lowest + PAGE_SIZE : Math.min(RAM_END, pc + FARTHEST_JUMP),
      toOffset: offset - pc,
      callChain: [...(caller?.callChain ?? []), pc],
      isAtHome: !caller || !paged || (caller.isAtHome && caller.lowest === lowest),
      steps: new Map(),
      size: 0,
      returns: [],
      recursions: [],
      callsOut: false,
    };
  }

  /** Explores all of a scope that can be reached from a pc, up to about `room` steps. */
  private enter(scope: Scope, pc: number, room: number): Step | null {
    const first: Way = { pc, step: null };
    const open = [{ way: first, isEntry: false }];
    const follow: Follow = (target, isEntry = false) => {
      const way = { pc: target, step: null };
      open.push({
        way,
        isEntry: isEntry && scope === this.root && !this.knowledge.hasEntry(target),
      });
      return way;
    };
    // An array's iterator also visits what is added along the way.
    for (const { way, isEntry } of open) {
      way.step = scope.steps.get(way.pc) ?? null;
      if (!way.step && scope.size < room) way.step = this.addStep(scope, way.pc, room, follow);
      if (way.step && isEntry) this.result.entries.add(way.step);
    }
    return first.step;
  }

  private addStep(scope: Scope, pc: number, room: number, follow: Follow): Step | null {
    const { ram } = this.hart;
    if (pc < scope.lowest || pc >= scope.highest) return null;
    const offset = pc + scope.toOffset;
    const instruction = this.hart.decode(ram.view.getInt32(offset, true));
    const next = pc + instruction.length;
    if (next > scope.highest) return null;
    if (!isTranslatable(instruction) || ram.breaksAt(offset)) {
      if (goesStraightOn(instruction)) this.comeBackTo(scope, next, follow);
      return null;
    }

    const step: Step = { pc, offset, instruction, isOwn: scope === this.root, ways: [] };
    scope.steps.set(pc, step);
    scope.size++;
    const ifReached = (target: number): Way =>
      scope.steps.has(target) || this.knowledge.wasReached(target + scope.toOffset)
        ? follow(target)
        : { pc: target, step: null };
    const { opcode, rd, rs1, imm } = instruction;
    const target = fixedTarget(scope, step);
    if (opcode.kind === 'branch') step.ways = [ifReached(pc + imm), ifReached(next)];
    else if (!isControl(instruction)) step.ways = [follow(next)];
    else if (rd !== SINK) this.addCall(scope, step, target, room, follow);
    else if (target !== null) step.ways = [follow(target)];
    else if (rs1 === RA) scope.returns.push(step);
    return step;
  }

  private addCall(
    scope: Scope,
    step: Step,
    target: number | null,
    room: number,
    follow: Follow,
  ): void {
    const next = step.pc + step.instruction.length;
    const isWorthIt = target !== null && this.knowledge.isWarm(next + scope.toOffset);
    this.result.hasFixedCalls ||= target !== null;
    this.result.hasPointerCalls ||= target === null;
    if (target === null && this.addPointerCall(scope, step, follow)) return;
    if (isWorthIt && this.knowledge.inlines) {
      if (target === this.start.pc && scope.isAtHome && this.recursionCount++ < MOST_RECURSIONS) {
        step.ways = [{ pc: target, step: this.root.steps.get(target)! }];
        scope.recursions.push(follow(next, true));
        return;
      }
      const callee = this.inline(scope, step, target, room - scope.size);
      if (callee) {
        const back = follow(next, true);
        for (const exit of callee.returns) exit.ways = [back];
        return;
      }
    }
    if (target !== null) step.ways = [{ pc: target, step: null }];
    scope.callsOut ||= this.knowledge.isWarm(next + scope.toOffset);
    this.comeBackTo(scope, next, follow);
  }

  /** Takes the likely callees into the region's own code. False if that is not worth it. */
  private addPointerCall(scope: Scope, step: Step, follow: Follow): boolean {
    const { knowledge } = this;
    const next = step.pc + step.instruction.length;
    const isWarm = (pc: number): boolean => knowledge.isWarm(pc + scope.toOffset);
    if (!knowledge.inlines || scope !== this.root || !isWarm(next)) return false;
    const callees = knowledge.pointerCallees().filter(isWarm);
    if (callees.length === 0 || callees.length > MOST_POINTER_CALLEES) return false;
    if (this.pointerCallCount++ >= MOST_POINTER_CALLS) return false;
    step.ways = callees.map((pc) => follow(pc));
    scope.recursions.push(follow(next, true));
    return true;
  }

  private comeBackTo(scope: Scope, pc: number, follow: Follow): void {
    const { knowledge } = this;
    if (scope !== this.root || knowledge.hasEntry(pc)) return;
    if (knowledge.wasReached(pc + scope.toOffset)) follow(pc, true);
  }

  private inline(caller: Scope, call: Step, target: number, room: number): Scope | null {
    const { callChain } = caller;
    if (callChain.length > DEEPEST_INLINING || callChain.includes(target)) return null;
    const offset = this.offsetOf(target, caller);
    if (offset === null) return null;
    const callee = this.scopeAt(target, offset, caller);
    const most = Math.min(room, MOST_INLINED_STEPS);
    const step = this.enter(callee, target, most);
    if (!step || callee.size >= most || callee.callsOut) return null;
    const changesPage = this.hart.directFrom === Infinity && callee.lowest !== caller.lowest;
    call.ways = [{ pc: target, step, changesPage }];
    caller.size += callee.size;
    caller.recursions.push(...callee.recursions);
    return callee;
  }

  private offsetOf(pc: number, caller: Scope): number | null {
    const { hart } = this;
    if (Math.abs(pc - this.start.pc) > FARTHEST_CALL) return null;
    if (hart.directFrom !== Infinity && pc < hart.directFrom) return null;
    // The caller may be running from a stale TLB entry, so the page table cannot say where its page is.
    if (pc >= caller.lowest && pc < caller.highest) return pc + caller.toOffset;
    const physical = resolve(hart, pc, hart.privilege);
    return physical !== null && inRam(physical, 2) ? physical - RAM_BASE : null;
  }
}

/** Adds a pc to those still to be explored. The way gets its step later. */
type Follow = (pc: number, isEntry?: boolean) => Way;

function isTranslatable(instruction: Instruction): boolean {
  return isControl(instruction) || OPERATIONS.has(operationName(instruction));
}

function goesStraightOn(instruction: Instruction): boolean {
  const { kind, name } = instruction.opcode;
  return kind === 'system'
    ? ['ecall', 'wfi', 'sfence.vma'].includes(name)
    : !isControl(instruction);
}

/** For `jalr` this is only what to expect, from the `auipc` before it. */
function fixedTarget({ steps }: Scope, { pc, instruction }: Step): number | null {
  const { opcode, rs1, imm } = instruction;
  if (opcode.kind === 'jal') return pc + imm;
  const before = steps.get(pc - 4)?.instruction;
  if (opcode.kind !== 'jalr' || before?.opcode.kind !== 'auipc' || before.rd !== rs1) return null;
  return pc - 4 + before.imm + (imm & ~1);
}
