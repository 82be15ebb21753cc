import type { BuildReport } from '../../src-shared/api/types';
import { InputError } from '../../src-shared/input-error';
import { NANOSECONDS_PER_SECOND } from '../../src-shared/trace/events';
import type { Evidence, Finding } from '../../src-shared/trace/run';

export const PASSED = 0;
export const KERNEL_FAILED = 1;
export const BAD_INPUT = 2;

export type ExitStatus = typeof PASSED | typeof KERNEL_FAILED | typeof BAD_INPUT;

export class BuildFailure extends InputError {
  constructor(readonly build: BuildReport) {
    super(`The kernel does not build with ${build.compiler}.`);
  }
}

/** Names and panic messages come from the user's files, and must not steer the terminal. */
function plainLine(text: string): string {
  return `${text.replace(/[^\P{Cc}\n\t]/gu, '\uFFFD')}\n`;
}

/** A line of the command's result. */
export function print(text: string): void {
  process.stdout.write(plainLine(text));
}

/** A line about the command's work, which stays out of pipes. */
export function say(text: string): void {
  process.stderr.write(plainLine(text));
}

const warnings = new Set<string>();

/** One cause, such as a read-only data folder, may be met many times but is told once. */
export function warn(message: string): void {
  if (!warnings.has(message)) say(`preempt-lab: warning: ${message}`);
  warnings.add(message);
}

export function printJson(value: object): void {
  process.stdout.write(`${JSON.stringify(value)}\n`);
}

export function printBuild({ log }: BuildReport): void {
  if (log.trim()) say(log.trimEnd());
}

export function evidenceJson({ cpu, pid, time, message, place }: Evidence): object {
  return { cpu, pid, seconds: time / NANOSECONDS_PER_SECOND, message, place };
}

export function findingJson(finding: Finding): object {
  const { kind, severity, title, advice, count, evidence } = finding;
  const story = evidence.map(evidenceJson);
  return { kind, severity, ...evidenceJson(finding), title, advice, count, evidence: story };
}
