// The later assignments are judged by a test program that is started from the shell.
import { message, type Message } from '../messages/message';
import type { Assignment, Checkpoint, Ruling, Trial } from './assignment';
import { causeOf, fail, missingCpus } from './reasons';
import type { JudgedRun } from './run-facts';

/** The course's shell prints these around a command's own output. */
const PROMPT = /^(sh >> )+/;
const COMMAND_ENDED = /^sh > child \d+ exit with code -?\d+$/;
const LONGEST_QUOTE = 200;

export interface ProgramTest {
  command: string;
  /** The program prints this if the test passes. */
  passLine: string;
  /** It must pass on each of these numbers of CPUs. */
  cpus: [number, ...number[]];
  maxSeconds: number;
}

function hasPassed({ facts }: JudgedRun, { passLine }: ProgramTest): boolean {
  return facts.lines.some((line) => line.includes(passLine));
}

/** The last thing that the program printed, which is usually its failed assertion. */
function lastWords({ facts }: JudgedRun, { command }: ProgramTest): string | undefined {
  const lines = facts.lines.map((line) => line.replace(PROMPT, '').trim());
  const shellStart = facts.lines.findIndex((line) => PROMPT.test(line));
  return lines
    .slice(Math.max(shellStart, 0))
    .findLast((line) => line !== '' && line !== command && !COMMAND_ENDED.test(line))
    ?.slice(0, LONGEST_QUOTE);
}

function faultOf(run: JudgedRun, test: ProgramTest): Message | null {
  if (hasPassed(run, test)) return missingCpus(run);
  const { command, passLine } = test;
  const missing = message('grading.passLineMissing', { command, passLine, cpus: run.summary.cpus });
  const line = lastWords(run, test);
  const detail = run.summary.passed
    ? line && message('grading.lastOutput', { line })
    : causeOf(run.summary);
  return detail ? message('storage.both', { first: missing, second: detail }) : missing;
}

function judge(runs: JudgedRun[], test: ProgramTest): Ruling {
  for (const run of runs) {
    const fault = faultOf(run, test);
    if (fault) return fail(run, fault);
  }
  // The marker goes by the line alone, so an error beside it costs no points.
  const { command, passLine, cpus } = test;
  const warnings = runs.flatMap(({ summary }) => {
    if (summary.passed) return [];
    return message('grading.passedWithError', {
      command,
      cpus: summary.cpus,
      cause: causeOf(summary),
    });
  });
  const reason = message('grading.passLinePrinted', { command, passLine, cpus });
  return { passed: true, reason, witness: runs[runs.length - 1], warnings };
}

export function judgedByProgram(
  test: ProgramTest,
): Pick<Checkpoint, 'trials' | 'judge' | 'faults' | 'expectedEnding'> {
  const { command, maxSeconds } = test;
  const trialOn = (cpus: number): Trial => ({
    preset: 'as-written',
    cpus,
    seeds: 1,
    maxSeconds,
    input: `${command}\n`,
  });
  const [first, ...others] = test.cpus;
  return {
    trials: [trialOn(first), ...others.map(trialOn)],
    judge: (...runs) => judge(runs.flat(), test),
    faults: [],
    expectedEnding: null,
  };
}

/** An assignment whose kernel is built as it is written, and whose folder holds this test program. */
export function testedBy(
  program: string,
): Omit<Assignment, 'id' | 'number' | 'title' | 'checkpoints'> {
  return {
    keyFile: program,
    recognises: (files) => files.has(program),
    testFiles: [program],
    defines: {},
    workersDefine: null,
    schedulerLog: null,
    presets: null,
    stress: null,
  };
}
