import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { Report } from '../../../../src-main/lab/report';
import { drawReport } from '../../../../src-main/lab/report/pdf/document';
import { readSources, revisionOf, writeSources } from '../../../../src-main/lab/build/sources';
import { STAGES } from '../../../../src-shared/api/types';
import { temporaryFolder } from '../../../support/app';
import { buildStage, kernelSources } from '../../../support/kernels';
import { emulate } from '../../../support/emulate';

const records = new Map();

export async function stageRecord(stage) {
  if (!records.has(stage)) records.set(stage, emulate(await buildStage(stage)));
  return records.get(stage);
}

/** Stands in for the check, which has tests of its own: a stage passes the checkpoints before it. */
function judgementAt(stage, sources) {
  const reached = STAGES.indexOf(stage);
  const checkpoints = [2, 1, 1].map((worth, index) => ({
    number: index + 1,
    passed: index < reached,
    points: index < reached ? worth : 0,
    reason: `Reason ${index + 1} about \`sepc\`.`,
    witness: index <= reached ? { cpus: 1, seed: 70 + reached, preset: 'lab' } : null,
  }));
  const points = checkpoints.reduce((sum, checkpoint) => sum + checkpoint.points, 0);
  const build = { ok: true, compiler: 'clang', diagnostics: [], log: '' };
  const stress = [
    { seed: 901, outcome: 'finished', passed: true, explanation: '', findings: [] },
    { seed: 902, outcome: 'panic', passed: false, findings: [{ title: 'Stale `sepc`' }] },
  ];
  return {
    check: { points, checkpoints, revision: revisionOf(sources), build },
    stress: reached < 2 ? [] : stress.slice(0, 4 - reached),
    replay: () => stageRecord(stage),
  };
}

/** A workspace made from the starter, with its report. */
export async function newStudent() {
  const folder = join(temporaryFolder(), '作业 1');
  const dataDir = temporaryFolder();
  const notices = [];
  let stage;
  const reopen = () =>
    new Report({
      folder,
      dataDir,
      originals: () => kernelSources('starter'),
      judge: async (sources) => judgementAt(stage, sources),
      draw: (content) => drawReport(structuredClone(content)),
      notify: (notice) => notices.push(notice),
    });
  const report = reopen();

  /** Brings the sources to a stage, and returns a check of them. */
  async function reach(next) {
    stage = next;
    await writeSources(folder, await kernelSources(stage));
    return judgementAt(stage, await readSources(folder));
  }
  await reach('starter');
  return { folder, dataDir, notices, report, reopen, reach, pdf: join(folder, 'report.pdf') };
}

/** The text of a PDF, with each stretch of white space as one space. */
export function textOf(pdf, ...options) {
  const text = execFileSync('pdftotext', ['-layout', ...options, '-', '-'], { input: pdf });
  return String(text).replace(/\s+/g, ' ');
}
