// Loads or stores near one pointer, as in a function's prologue, share one look-up in the TLB.

import { SP } from '../../cpu/abi';
import { WORD_SHIFT } from '../../cpu/layout';
import type { Step } from './explore';

export const MOST_GROUPS = 12;
/** A group that crosses a page's end goes to the interpreter, so groups are kept narrow. */
const WIDEST = { stack: 256, other: 128 };

export interface AccessGroup {
  index: number;
  /** The distances of the first and last aligned unit from the pointer. */
  lowest: number;
  highest: number;
  alignment: number;
  /** For stores, a bit for each word that is written; 0 if each store must check its own. */
  words: number;
}

export interface GroupedAccess {
  group: AccessGroup;
  /** The first to run checks for all. */
  leads: boolean;
  distance: number;
}

interface Access {
  step: Step;
  distance: number;
  size: number;
}

export function groupAccesses(steps: Step[]): Map<Step, GroupedAccess> {
  const grouped = new Map<Step, GroupedAccess>();
  let index = 0;
  for (const accesses of findNeighbours(steps)) {
    const widest = accesses.reduce((a, b) => (b.size > a.size ? b : a));
    const members = accesses.filter(
      ({ distance, size }) => (distance - widest.distance) % size === 0,
    );
    if (members.length < 2 || index === MOST_GROUPS) continue;
    const units = members.map(
      ({ distance }) => widest.distance + ((distance - widest.distance) & -widest.size),
    );
    const lowest = Math.min(...units);
    const written = new Set(widest.size === 8 ? units : []);
    const group = {
      index: index++,
      lowest,
      highest: Math.max(...units),
      alignment: widest.size,
      words: [...written].reduce((words, unit) => words + 2 ** ((unit - lowest) >> WORD_SHIFT), 0),
    };
    members.forEach(({ step, distance }, i) =>
      grouped.set(step, { group, leads: i === 0, distance }),
    );
  }
  return grouped;
}

/** Follows each register as a distance from some value, through `addi` alone. */
function findNeighbours(steps: Step[]): Access[][] {
  const pointers = new Map<number, { origin: number; distance: number }>();
  const pointerIn = (register: number): { origin: number; distance: number } =>
    pointers.get(register) ?? { origin: register, distance: 0 };
  const open = new Map<number, Access[]>();
  const all: Access[][] = [];
  steps.forEach((step, position) => {
    const { opcode, rd, rs1, imm } = step.instruction;
    const { origin, distance: base } = pointerIn(rs1);
    const distance = base + imm;
    if (opcode.kind === 'load' || opcode.kind === 'store') {
      const key = 2 * origin + Number(opcode.kind === 'store');
      const widest = origin === SP ? WIDEST.stack : WIDEST.other;
      let near = open.get(key);
      if (!near?.every((other) => Math.abs(other.distance - distance) < widest)) {
        open.set(key, (near = []));
        all.push(near);
      }
      near.push({ step, distance, size: opcode.size });
    }
    const isMoved = opcode.name === 'addi';
    pointers.set(rd, isMoved ? { origin, distance } : { origin: -1 - position, distance: 0 });
  });
  return all;
}
