import type { BuildReport } from '../../src-shared/api/types';
import { InputError } from '../../src-shared/input-error';
import { message, type Message } from '../../src-shared/messages/message';
import { NANOSECONDS_PER_SECOND } from '../../src-shared/trace/events';
import type { Evidence, Finding } from '../../src-shared/trace/run';
import { words } from './language';

export const PASSED = 0;
export const KERNEL_FAILED = 1;
export const BAD_INPUT = 2;

export type ExitStatus = typeof PASSED | typeof KERNEL_FAILED | typeof BAD_INPUT;

export class BuildFailure extends InputError {
  constructor(readonly build: BuildReport) {
    super(message('cli.doesNotBuild', { compiler: build.compiler }));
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
export function warn(notice: Message | string): void {
  const warning = typeof notice === 'string' ? notice : words.say(notice);
  if (!warnings.has(warning)) say(words.text.cli.warning({ warning }));
  warnings.add(warning);
}

/** Each coded field is printed in the command's language. */
export function printJson(value: object): void {
  process.stdout.write(`${JSON.stringify(words.translate(value))}\n`);
}

export function printBuild({ log }: BuildReport): void {
  if (log.trim()) say(log.trimEnd());
}

/** The JSON gives times in seconds. */
export function evidenceJson({ time, ...evidence }: Evidence): object {
  return { ...evidence, seconds: time / NANOSECONDS_PER_SECOND };
}

export function findingJson(finding: Finding): object {
  return { ...evidenceJson(finding), evidence: finding.evidence.map(evidenceJson) };
}
