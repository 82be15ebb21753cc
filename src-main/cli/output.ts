import type { BuildReport } from '../../src-shared/api/types';
import { InputError } from '../../src-shared/input-error';
import { message, type Message } from '../../src-shared/messages/message';
import { messageIn } from '../../src-shared/messages/verbatim';
import { NANOSECONDS_PER_SECOND } from '../../src-shared/trace/events';
import type { Evidence, Finding } from '../../src-shared/trace/run';
import { words } from './language';

export const PASSED = 0;
export const KERNEL_FAILED = 1;
export const BAD_INPUT = 2;

export type ExitStatus = typeof PASSED | typeof KERNEL_FAILED | typeof BAD_INPUT;

export class BuildFailure extends InputError {
  constructor(readonly build: BuildReport) {
    const { compiler, needsMake } = build;
    const first = needsMake && messageIn(needsMake, 'reason');
    super(
      first
        ? message('storage.both', { first, second: message('build.offerMake') })
        : message('cli.doesNotBuild', { compiler }),
    );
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

/** The tools' own output, and then what we have to add. */
export function printBuild({ ok, log, diagnostics, warnings = [], needsMake }: BuildReport): void {
  if (needsMake) return;
  if (log.trim() && (!ok || diagnostics.length > 0)) say(log.trimEnd());
  for (const diagnostic of diagnostics.filter(
    ({ codes, severity }) => codes && severity === 'error',
  )) {
    const place = [diagnostic.file, diagnostic.line, diagnostic.column].filter(Boolean).join(':');
    say((place && `${place}: `) + words.field(diagnostic, 'message'));
  }
  for (const warning of warnings) warn(messageIn(warning, 'message'));
}

/** The JSON gives times in seconds. */
export function evidenceJson({ time, ...evidence }: Evidence): object {
  return { ...evidence, seconds: time / NANOSECONDS_PER_SECOND };
}

export function findingJson(finding: Finding): object {
  return { ...evidenceJson(finding), evidence: finding.evidence.map(evidenceJson) };
}
