// Parts from which devices make their nodes of the device tree.
import type { Interrupt } from '../cpu/privileged';
import type { TreeNode } from './flat-tree';
import type { AddressRange } from './memory-map';

// Handles by which nodes refer to each other.
export const PLIC_HANDLE = 1;
export const FINISHER_HANDLE = 2;
export const hartHandle = (hart: number): number => 3 + hart;

/** The value of a property that only needs to be there. */
export const PRESENT: number[] = [];

export function nodeAt(name: string, at: AddressRange, node: TreeNode): TreeNode {
  return { [`${name}@${at.base.toString(16)}`]: { ...node, reg: [0, at.base, 0, at.size] } };
}

export function interruptController(compatible: string | string[], phandle: number): TreeNode {
  return { compatible, phandle, 'interrupt-controller': PRESENT, '#interrupt-cells': 1 };
}

export function wiredToPlic(source: number): TreeNode {
  return { 'interrupt-parent': PLIC_HANDLE, interrupts: source };
}

export function wiredToHarts(cpus: number, ...interrupts: Interrupt[]): TreeNode {
  const handles = Array.from({ length: cpus }, (_, hart) => hartHandle(hart));
  return {
    'interrupts-extended': handles.flatMap((handle) =>
      interrupts.flatMap((interrupt) => [handle, interrupt]),
    ),
  };
}
