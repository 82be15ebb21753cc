import { FULL_POINTS } from '../../../../src-shared/api/assignment';
import type {
  CheckpointResult,
  CheckResult,
  ReportDraft,
  StressRun,
} from '../../../../src-shared/api/types';
import { firstError } from '../../../../src-shared/first-error';
import type { Picture } from '../../../../src-shared/paint/svg-surface';
import { counted } from '../../../../src-shared/trace/time';
import { VERSION } from '../../common/version';
import type { FileChange } from '../changes';
import type { Evidence, Pin } from '../store';
import { BODY, INK, Sheet, SMALL, TEXT_WIDTH } from './sheet';
import { CHECKPOINT_TITLES, diffListing, resultsTable, stressTable, verdict } from './tables';

export interface CheckpointContent {
  /** Of the sources as they are now. */
  result: CheckpointResult;
  firstPass: Evidence | null;
  /** The run that fails it now. */
  failure: Evidence | null;
}

export interface ReportContent {
  workspace: string;
  draft: ReportDraft;
  check: CheckResult;
  checkpoints: CheckpointContent[];
  stress: StressRun[];
  changes: FileChange[];
  pins: Pin[];
}

const TITLE = 'Assignment 1: Preemption';
const FINDING = { ...BODY, markup: true };

/** The report holds measurements, labels and the student's own words, and no other prose. */
export function drawReport(content: ReportContent): Promise<Buffer> {
  return new ReportDocument(content).draw();
}

class ReportDocument {
  private readonly sheet: Sheet;
  private figures = 0;

  constructor(private readonly content: ReportContent) {
    const info = { Title: TITLE, Author: content.draft.name, Creator: `Preempt Lab ${VERSION}` };
    this.sheet = new Sheet(info);
  }

  draw(): Promise<Buffer> {
    const { draft, check, checkpoints } = this.content;
    this.summary();
    this.notes('Difficulties', draft.difficulties);
    this.notes('Approach', draft.approach);
    checkpoints.forEach((checkpoint) => this.checkpoint(checkpoint));
    this.stress();
    this.changes();
    this.pins();
    const footer = [TITLE, draft.name.trim(), `revision ${check.revision}`];
    return this.sheet.finish(footer.filter(Boolean).join(' · '));
  }

  private summary(): void {
    const { sheet } = this;
    const { workspace, draft, check } = this.content;
    const facts = {
      Name: draft.name.trim(),
      'Student ID': draft.studentId.trim(),
      'Total time spent': formatHours(draft.hours),
      Points: `${check.points} of ${FULL_POINTS}`,
      Sources: `${workspace}, revision ${check.revision}, built with ${check.build.compiler}`,
      Checked: `${formatDate(Date.now())}, on the emulator of Preempt Lab ${VERSION}`,
    };

    sheet.paragraph(TITLE, { font: 'sansBold', size: 22, colour: INK.text });
    sheet.space(8);
    for (const [label, text] of Object.entries(facts)) {
      if (!text) continue;
      const cells = [
        { text: label, style: { ...BODY, colour: INK.muted }, width: 110 },
        { text, style: BODY, width: TEXT_WIDTH - 110 },
      ];
      sheet.row(cells, { padding: 1.5 });
    }
    sheet.space(14);
    resultsTable(sheet, check.checkpoints);

    const error = firstError(check.build.diagnostics);
    if (error) {
      const place = error.file ? `${error.file}:${error.line}: ` : '';
      sheet.space(8);
      sheet.paragraph(place + error.message, { font: 'mono', size: 8.5, colour: INK.danger });
    }
  }

  private notes(title: string, text: string): void {
    if (!text.trim()) return;
    this.sheet.heading(title);
    this.sheet.paragraph(text.trim());
  }

  private changes(): void {
    const { sheet } = this;
    const { changes } = this.content;
    sheet.heading('Changes to the kernel', 100);
    const files = changes.length > 0 ? counted(changes.length, 'file') : 'No file';
    sheet.paragraph(`${files} changed since the folder was first opened in Preempt Lab.`, SMALL);
    diffListing(sheet, changes);
  }

  private checkpoint({ result, firstPass, failure }: CheckpointContent): void {
    const { sheet } = this;
    const { number, passed, reason } = result;
    const lead = failure ?? firstPass;
    sheet.heading(`Checkpoint ${number}: ${CHECKPOINT_TITLES[number]}`, 40 + this.heightOf(lead));
    sheet.row([
      { ...verdict(passed), width: 52 },
      { text: reason, style: FINDING, width: TEXT_WIDTH - 52 },
    ]);

    if (failure) this.evidence(failure, 'of the failing run');
    if (firstPass && !passed) {
      sheet.space(12);
      sheet.reserve(20 + this.heightOf(firstPass));
      sheet.paragraph(`Checkpoint ${number} passed at an earlier revision, and fails now.`);
    }
    if (!firstPass) return;
    if (!firstPass.runPassed) {
      sheet.paragraph('The fault that this run still shows belongs to a later checkpoint.', SMALL);
    }
    this.evidence(firstPass, `when checkpoint ${number} first passed`);
  }

  private heightOf(evidence: Evidence | null): number {
    const pictures = evidence ? [evidence.timeline, evidence.console] : [];
    return pictures.reduce((sum, picture) => sum + this.sheet.figureHeight(picture), 0);
  }

  private evidence({ timeline, console, revision, seed, time }: Evidence, occasion: string): void {
    const age = revision === this.content.check.revision ? 'current' : 'earlier';
    const label = `${occasion}: revision ${revision} (${age}), seed ${seed}, ${formatDate(time)}.`;
    this.figure(timeline, `Timeline ${label}`);
    this.figure(console, `Console ${label}`);
  }

  private stress(): void {
    const { sheet } = this;
    const { stress, check } = this.content;
    sheet.heading('Stress runs', stress.length > 0 ? 120 : 20);
    if (stress.length === 0) {
      return sheet.paragraph(`None was made. ${check.checkpoints[2].reason}`, FINDING);
    }
    const passed = stress.filter((run) => run.passed).length;
    sheet.paragraph(
      `${passed} of ${counted(stress.length, 'run')} passed, at revision ${check.revision}.`,
    );
    sheet.space(4);
    stressTable(sheet, stress);
  }

  private pins(): void {
    const { pins } = this.content;
    if (pins.length === 0) return;
    this.sheet.heading('Further figures', 4 + this.sheet.figureHeight(pins[0].picture));
    for (const { picture, caption } of pins) this.figure(picture, caption.trim());
  }

  private figure(picture: Picture, caption: string): void {
    this.sheet.figure(picture, `Figure ${++this.figures}. ${caption}`);
  }
}

function formatHours(hours: number): string {
  if (hours === 0) return 'not recorded';
  const text = `${hours} ${hours === 1 ? 'hour' : 'hours'}`;
  return hours < 1 ? `${text} (${counted(Math.round(hours * 60), 'minute')})` : text;
}

/** As `2025-03-19 14:05`, in the student's time zone. */
function formatDate(time: number): string {
  const local = new Date(time - new Date(time).getTimezoneOffset() * 60_000);
  return local.toISOString().slice(0, 16).replace('T', ' ');
}
