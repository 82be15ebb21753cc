import { access, constants } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { isatty } from 'node:tty';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { InputError } from '../../src-shared/input-error';
import { message } from '../../src-shared/messages/message';
import { NANOSECONDS_PER_SECOND, type EventBatch } from '../../src-shared/trace/events';
import type { RunSummary } from '../../src-shared/trace/run';
import { withFileErrors, writeAtomically } from '../lab/storage';
import { planRun } from '../lab/build/kernel';
import { Pacer } from '../lab/runs/pacer';
import type { Recording } from '../lab/runs/recording';
import { ThreadPool } from '../lab/runs/thread-pool';
import { RunDriver, type Progress } from '../lab/runs/run-driver';
import { SESSION_MAX_SECONDS } from '../lab/runs/session';
import { words } from './language';
import {
  evidenceJson,
  findingJson,
  KERNEL_FAILED,
  PASSED,
  printBuild,
  printJson,
  say,
  type ExitStatus,
} from './output';
import { type MachineFlags, prepareMachine } from './prepare-machine';
import { Stdin } from './stdin';
import { describeVerdict } from './verdict';

const FILE_FLAGS = ['png', 'svg', 'trace'] as const;
const PNG_SCALE = 2;

type FileFlag = (typeof FILE_FLAGS)[number];

type RunFlags = MachineFlags & Partial<Record<FileFlag, string>>;

/** Runs in the main thread, which saves the time that starting a worker thread takes. */
async function drive(driver: RunDriver, onBatch: (batch: EventBatch) => void): Promise<RunSummary> {
  const stdin = new Stdin();
  const pacer = new Pacer();
  let progress: Progress | null = null;
  try {
    await stdin.settle();
    while (!progress?.summary) {
      if (progress?.awaitsInput) stdin.notePrompt();
      const until = await pacer.next(progress, null);
      for (const bytes of stdin.take()) {
        if (stdin.isTerminal) driver.type(bytes);
        else driver.pipe(bytes);
      }
      if (stdin.hasEnded) driver.endInput();
      progress = stdin.wantsToLeave ? driver.stop() : driver.advance(until);
      onBatch(progress.batch);
      await nextTurn();
    }
    return progress.summary;
  } finally {
    stdin.close();
  }
}

/** The files that the flags ask for. A mistyped path is refused before the run, not after it. */
async function filesToWrite(target: string, flags: RunFlags): Promise<[FileFlag, string][]> {
  const files: [FileFlag, string][] = [];
  const taken = [target, flags.disk, flags.firmware].flatMap((path) => (path ? resolve(path) : []));
  for (const flag of FILE_FLAGS) {
    const path = flags[flag];
    if (path === undefined) continue;
    if (!path) throw new InputError(message('runs.flagNeedsFile', { flag: `--${flag}` }));
    if (taken.includes(resolve(path))) {
      throw new InputError(message('runs.flagWouldOverwrite', { flag: `--${flag}`, path }));
    }
    await withFileErrors('write', path, () => access(dirname(path), constants.F_OK));
    taken.push(resolve(path));
    files.push([flag, path]);
  }
  return files;
}

async function writeFiles(files: [FileFlag, string][], recording: Recording): Promise<void> {
  const { renderExport } = await import('../lab/export/exports');
  for (const [flag, path] of files) {
    const { bytes } = await renderExport(
      flag === 'trace'
        ? { what: 'trace', runId: 0 }
        : {
            what: 'timeline',
            runIds: [0],
            figure: {},
            format: flag,
            scale: PNG_SCALE,
            language: words.language,
          },
      () => recording,
      new ThreadPool(),
    );
    await writeAtomically(path, bytes);
  }
}

function runJson(summary: RunSummary, console: string): object {
  const { outcome, passed, seed, cpus, instructions, explanation, noTimeline } = summary;
  const { holds, tested, reason, preemptions, ticks, longestWait, codes } = summary.roundRobin;
  const longestWaitSeconds = longestWait / NANOSECONDS_PER_SECOND;
  return {
    outcome,
    passed,
    seed,
    cpus,
    instructions,
    guestSeconds: summary.endTime / NANOSECONDS_PER_SECOND,
    console,
    roundRobin: { holds, tested, reason, preemptions, ticks, longestWaitSeconds, codes },
    findings: summary.findings.map(findingJson),
    explanation,
    ending: summary.ending.map(evidenceJson),
    noTimeline,
    endReason: summary.endReason,
    codes: summary.codes,
  };
}

export async function run(target: string, flags: RunFlags): Promise<ExitStatus> {
  const files = await filesToWrite(target, flags);
  const { kernel, build, image, firmware, disk, cpus } = await prepareMachine(target, flags);
  if (build) printBuild(build);

  const hasShell = image.hasShell || disk.image !== undefined;
  const mayBeSession = hasShell || (kernel.kind === 'elf' && isatty(0));
  const maxSeconds =
    flags.maxSeconds ?? (mayBeSession && !flags.stress ? SESSION_MAX_SECONDS : undefined);
  const { spec, info } = planRun(image, { ...flags, cpus, disk, maxSeconds });
  if (hasShell && isatty(0)) say(words.text.runs.terminalKeys);
  const recording =
    files.length > 0 && (await import('../lab/runs/recording')).emptyRecording(info, spec.elf);
  let console = '';
  let endsInMidLine = false;
  const summary = await drive(new RunDriver({ ...spec, firmware }), (batch) => {
    if (recording) recording.trace.append(batch);
    const text = batch.console.map((piece) => piece.text).join('');
    if (flags.json) console += text;
    else if (text) {
      process.stdout.write(text);
      endsInMidLine = !text.endsWith('\n');
    }
  });

  say((endsInMidLine ? '\n' : '') + describeVerdict(summary));
  if (recording) await writeFiles(files, { ...recording, summary });
  if (flags.json) printJson(runJson(summary, console));
  return summary.passed ? PASSED : KERNEL_FAILED;
}
