import type { KernelExpectations } from '../trace/expectations';
import type { Assignment, StressSettings } from './assignment';
import { preemption } from './preemption';
import { scheduling } from './scheduling';
import { userMemory } from './user-memory';

export type * from './assignment';
export { PRESET_NAMES } from './assignment';
export * from './progress';

/** A later assignment's folder may still hold an earlier one's files, so the latest comes first. */
export const ASSIGNMENTS: readonly Assignment[] = [scheduling, userMemory, preemption];

/** The assignment of our practice kernel, of a bare ELF, and of stored data that names none. */
export const DEFAULT_ASSIGNMENT: Assignment = preemption;

/** For any kernel, whatever its assignment. `make runsmp` has as many CPUs. */
export const DEFAULT_STRESS: StressSettings = preemption.stress;

/** A bare ELF names no assignment, so the emulator picks from these by the kernel's last line. */
export const KERNEL_EXPECTATIONS: KernelExpectations[] = ASSIGNMENTS.flatMap(
  ({ expectations }) => expectations ?? [],
);

export function assignmentById(id: string | null | undefined): Assignment | null {
  return ASSIGNMENTS.find((assignment) => assignment.id === id) ?? null;
}

export function recogniseAssignment(files: ReadonlyMap<string, Uint8Array>): Assignment | null {
  return ASSIGNMENTS.find((assignment) => assignment.recognises(files)) ?? null;
}
