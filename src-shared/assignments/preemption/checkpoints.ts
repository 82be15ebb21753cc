import { firstError } from '../../first-error';
import { message } from '../../messages/message';
import type { FindingKind, RunSummary } from '../../trace/run';
import type { Checkpoint, Trial } from '../assignment';
import {
  endedBy,
  judgeFinish,
  judgeStress,
  judgeTurns,
  STALE_RETURNS,
  stressFault,
  turnsFault,
} from './judge';
import { PRESETS, RUNS_IN_A_ROW, STRESS_CPUS } from './settings';

const ON_ONE_CPU: Trial = {
  preset: 'lab',
  cpus: 1,
  seeds: 4,
  maxSeconds: 300,
  // Only a stale return is ever forgiven, so any other failure is final.
  isDecidedBy: (run) =>
    !endedBy(run, STALE_RETURNS) &&
    (run.summary.outcome !== 'finished' || turnsFault(run) !== null),
};

const UNDER_STRESS: Trial = {
  preset: 'stress',
  cpus: STRESS_CPUS,
  seeds: RUNS_IN_A_ROW,
  maxSeconds: 30,
  isDecidedBy: (run) => stressFault(run, PRESETS.stress) !== null,
};

/** One preemption shows nothing. Threads take turns only if there are several. */
function takesTurns({ roundRobin }: RunSummary): boolean {
  return roundRobin.holds && roundRobin.preemptions > 2;
}

function hasErrorsOnlyOf({ findings }: RunSummary, kinds: FindingKind[]): boolean {
  return findings.every(({ severity, kind }) => severity !== 'error' || kinds.includes(kind));
}

export const CHECKPOINTS: Checkpoint[] = [
  {
    number: 1,
    title: message('assignments.takeTurns'),
    points: 2,
    needs: [],
    trials: [ON_ONE_CPU],
    judge: judgeTurns,
    faults: [
      {
        kind: 'no-preemption',
        title: message('assignments.noTurnsTitle'),
        whatHappened: message('assignments.noTurnsHappened'),
        whereToLook: message('assignments.noTurnsLook'),
      },
      {
        kind: 'null-proc',
        title: message('assignments.nullPointerTitle'),
        whatHappened: message('assignments.nullPointerHappened'),
        whereToLook: message('assignments.nullPointerLook'),
      },
      {
        kind: 'sched-in-trap',
        title: message('assignments.refusedSwitchTitle'),
        whatHappened: message('assignments.refusedSwitchHappened'),
        whereToLook: message('assignments.refusedSwitchLook'),
      },
    ],
    expectedEnding: {
      isShownBy: (summary) =>
        takesTurns(summary) &&
        summary.droppedToUserAt !== null &&
        STALE_RETURNS.some((kind) => kind === firstError(summary.findings)?.kind),
      text: message('assignments.takeTurnsReached'),
    },
    guide: (text) => text.takeTurns,
  },
  {
    number: 2,
    title: message('assignments.finishOnOneCpu'),
    points: 1,
    needs: [1],
    trials: [ON_ONE_CPU],
    judge: judgeFinish,
    faults: [
      {
        kind: 'stale-sstatus',
        title: message('assignments.wrongModeTitle'),
        whatHappened: message('assignments.wrongModeHappened'),
        whereToLook: message('assignments.wrongModeLook'),
      },
    ],
    expectedEnding: {
      isShownBy: (summary) =>
        takesTurns(summary) &&
        summary.outcome === 'finished' &&
        summary.droppedToUserAt === null &&
        hasErrorsOnlyOf(summary, ['stale-sepc']),
      text: message('assignments.finishOnOneCpuReached'),
    },
    guide: (text) => text.finishOnOneCpu,
  },
  {
    number: 3,
    title: message('assignments.surviveStress'),
    points: 1,
    // A kernel that never preempts would survive any stress.
    needs: [2],
    trials: [UNDER_STRESS, ON_ONE_CPU],
    judge: judgeStress,
    faults: [
      {
        kind: 'stale-sepc',
        title: message('assignments.wrongPlaceTitle'),
        whatHappened: message('assignments.wrongPlaceHappened'),
        whereToLook: message('assignments.wrongPlaceLook'),
      },
    ],
    // No single run shows it.
    expectedEnding: null,
    guide: (text) => text.surviveStress,
  },
];
