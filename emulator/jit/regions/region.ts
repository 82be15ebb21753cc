import type { Step } from './explore';

/** A block runs only if the turn has room for all of it, so a long one leaves much to the interpreter. */
const MOST_IN_BLOCK = 56;

/** Steps that run one after another, through calls and returns too, unless one leaves the region. */
export interface Block {
  /** From 1 up. */
  id: number;
  steps: Step[];
  successors: Block[];
}

/** A guest function, or the part of it that has run, with the small functions that it calls. */
export interface Region {
  /** The pc that it was found from. */
  start: number;
  /** By first step. */
  blocks: Map<Step, Block>;
  entries: Block[];
}

export function formRegion(start: number, entries: Set<Step>): Region {
  const leaders = findLeaders(entries);
  const blocks = new Map<Step, Block>();
  // A set's iterator also visits what is added along the way.
  for (const leader of leaders) {
    const steps = [leader];
    for (let next = stepsAfter(leader)[0]; next && !leaders.has(next); next = stepsAfter(next)[0]) {
      if (steps.length === MOST_IN_BLOCK) {
        leaders.add(next);
        break;
      }
      steps.push(next);
    }
    blocks.set(leader, { id: blocks.size + 1, steps, successors: [] });
  }
  for (const block of blocks.values()) {
    block.successors = stepsAfter(block.steps.at(-1)!).map((step) => blocks.get(step)!);
  }
  return { start, blocks, entries: [...entries].map((step) => blocks.get(step)!) };
}

/** A block starts at each entry, and wherever ways part or meet. */
function findLeaders(entries: Set<Step>): Set<Step> {
  const leaders = new Set(entries);
  const seen = new Set(entries);
  for (const step of seen) {
    const following = stepsAfter(step);
    for (const next of following) {
      if (following.length > 1 || seen.has(next)) leaders.add(next);
      seen.add(next);
    }
  }
  return leaders;
}

function stepsAfter({ ways }: Step): Step[] {
  const steps = [];
  for (const { step } of ways) if (step) steps.push(step);
  return steps;
}
