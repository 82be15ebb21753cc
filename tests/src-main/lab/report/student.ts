import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { Report } from '../../../../src-main/lab/report';
import { drawReport } from '../../../../src-main/lab/report/pdf/document';
import { readSources, revisionOf, writeSources } from '../../../../src-main/lab/build/sources';
import { STAGES } from '../../../../src-shared/api/types';
import { assignmentById } from '../../../../src-shared/assignments';
import { temporaryFolder } from '../../../support/app';
import { buildStage, kernelSources } from '../../../support/kernels';
import { emulate } from '../../../support/emulate';

const records = new Map();

export async function stageRecord(stage) {
  if (!records.has(stage)) records.set(stage, emulate(await buildStage(stage)));
  return records.get(stage);
}

/** The course's starter loses updates to its counter, whatever the student does. */
const LOST_UPDATE = {
  kind: 'lost-update',
  severity: 'note',
  title: 'Lost update',
  observation: 'Lost update',
};

/** Stands in for the check, which has tests of its own: a stage passes the checkpoints before it. */
async function outcomeAt(stage, sources, assignment) {
  const reached = STAGES.indexOf(stage);
  const record = await stageRecord(stage);
  const checkpoints = assignmentById(assignment).checkpoints.map(({ number, points }) => ({
    number,
    passed: number <= reached,
    points: number <= reached ? points : 0,
    reason: `Reason ${number} about \`${stage}\`.`,
    witness: number <= reached + 1 ? { cpus: 1, seed: 70 + reached, preset: 'lab' } : null,
  }));
  const points = checkpoints.reduce((sum, checkpoint) => sum + checkpoint.points, 0);
  const build = { ok: true, compiler: 'clang', diagnostics: [], log: '' };
  const error = { severity: 'error', message: 'The cause.', observation: 'It resumed elsewhere.' };
  const stress = [
    {
      seed: 901,
      outcome: 'finished',
      passed: true,
      explanation: 'It ended.',
      findings: [LOST_UPDATE],
    },
    { seed: 902, outcome: 'panic', passed: false, explanation: 'The cause.', findings: [error] },
  ];
  return {
    check: { assignment, points, checkpoints, revision: revisionOf(sources), build },
    stress: reached < 2 ? [] : stress.slice(0, 4 - reached),
    summaries: new Map(checkpoints.map(({ number }) => [number, record.summary])),
    replay: async () => record,
  };
}

/** A workspace made from the starter, with its report. */
export async function newStudent(assignment = 'preemption') {
  const folder = join(temporaryFolder(), '作业 1');
  const dataDir = temporaryFolder();
  const notices = [];
  let stage;
  const reopen = () =>
    new Report({
      folder,
      dataDir,
      originals: () => kernelSources('starter'),
      judge: (sources) => outcomeAt(stage, sources, assignment),
      draw: (content) => drawReport(structuredClone(content)),
      notify: (notice) => notices.push(notice),
    });
  const report = reopen();

  /** Brings the sources to a stage, and returns a check of them. */
  async function reach(next) {
    stage = next;
    await writeSources(folder, await kernelSources(stage));
    return outcomeAt(stage, await readSources(folder), assignment);
  }
  await reach('starter');
  return { folder, dataDir, notices, report, reopen, reach, pdf: join(folder, 'report.pdf') };
}

/** The text of a PDF, with each stretch of white space as one space. */
export function textOf(pdf, ...options) {
  const text = execFileSync('pdftotext', ['-layout', ...options, '-', '-'], { input: pdf });
  return String(text).replace(/\s+/g, ' ');
}
