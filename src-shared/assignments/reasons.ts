// What the judges of all assignments say alike.
import { firstError } from '../first-error';
import { message, type Message } from '../messages/message';
import { messageIn } from '../messages/verbatim';
import type { RunSummary } from '../trace/run';
import type { Ruling } from './assignment';
import type { JudgedRun } from './run-facts';

export function fail(witness: JudgedRun, reason: Message): Ruling {
  return { passed: false, reason, witness };
}

/** The first error of a failed run, or else how it ended. */
export function causeOf(summary: RunSummary): Message {
  const error = firstError(summary.findings);
  return error ? messageIn(error, 'message') : messageIn(summary, 'explanation');
}

/** A fact, followed by the run's first error if it has one. */
export function withFirstError(fact: Message, { summary }: JudgedRun): Message {
  const error = firstError(summary.findings);
  if (!error) return fact;
  return message('storage.both', { first: fact, second: messageIn(error, 'message') });
}

export function missingCpus({ facts: { cpus } }: JudgedRun): Message | null {
  const online = cpus.filter((cpu) => cpu.online).length;
  return online < cpus.length
    ? message('grading.cpusMissing', { online, cpus: cpus.length })
    : null;
}
