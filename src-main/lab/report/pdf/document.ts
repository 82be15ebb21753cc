import type { ReportDraft } from '../../../../src-shared/api/report-api';
import type { CheckResult, StressRun } from '../../../../src-shared/api/types';
import { assignmentById, fullPoints, type Assignment } from '../../../../src-shared/assignments';
import { firstError } from '../../../../src-shared/first-error';
import type { Language } from '../../../../src-shared/messages/language';
import { loadWords, type Words } from '../../../../src-shared/messages/words';
import type { Picture } from '../../../../src-shared/paint/svg-surface';
import { VERSION } from '../../common/version';
import type { FileChange } from '../changes';
import type { CheckpointSection, Evidence } from '../evidence';
import type { Pin } from '../store';
import { BODY, INK, PageWriter, SMALL, TEXT_WIDTH } from './page-writer';
import { diffListing, resultCell, resultsTable, stressTable } from './tables';

export interface ReportContent {
  language: Language;
  workspace: string;
  draft: ReportDraft;
  check: CheckResult;
  sections: CheckpointSection[];
  stress: StressRun[];
  changes: FileChange[];
  pins: Pin[];
}

const WITH_CODE = { ...BODY, markup: true };
const LABEL = { ...BODY, colour: INK.muted };
const LABEL_WIDTH = 110;
const RESULT_WIDTH = 52;
/** A heading stays on the page of this much text, and of the figures under it. */
const TEXT_UNDER_HEADING = 50;

/** The report holds measurements, labels and the student's own words, and no other prose. */
export async function drawReport(content: ReportContent): Promise<Buffer> {
  return new ReportDocument(content, await loadWords(content.language)).draw();
}

class ReportDocument {
  private readonly pages: PageWriter;
  private readonly assignment: Assignment;
  private readonly text: Words['text']['report'];
  private readonly title: string;
  private figures = 0;

  constructor(
    private readonly content: ReportContent,
    private readonly words: Words,
  ) {
    this.assignment = assignmentById(content.check.assignment)!;
    this.text = words.text.report;
    this.title = this.text.title({ ...this.assignment, title: words.say(this.assignment.title) });
    const info = {
      Title: this.title,
      Author: content.draft.name,
      Creator: `Preempt Lab ${VERSION}`,
    };
    this.pages = new PageWriter(info, words.language);
  }

  draw(): Promise<Buffer> {
    const { draft, check, sections } = this.content;
    this.summary();
    this.notes(this.text.difficulties, draft.difficulties);
    this.notes(this.text.approach, draft.approach);
    sections.forEach((section) => this.checkpoint(section));
    if (this.assignment.stress) this.stress();
    this.changes();
    this.pins();
    const footer = [this.title, draft.name.trim(), this.words.text.figures.revision(check)];
    return this.pages.finish(footer.filter(Boolean).join(' · '));
  }

  private summary(): void {
    const { pages, text, words, assignment } = this;
    const { workspace, draft, check, sections } = this.content;
    const { points, revision, build } = check;
    const full = fullPoints(assignment);
    const facts = [
      [text.name, draft.name.trim()],
      [text.studentId, draft.studentId.trim()],
      [text.timeSpent, this.duration(draft.hours)],
      [text.points, text.pointsOf({ points, full })],
      [text.sources, text.sourcesOf({ name: workspace, revision, compiler: build.compiler })],
      [text.checked, text.checkedOn({ date: formatDate(Date.now()), version: VERSION })],
    ];

    pages.paragraph(this.title, { font: 'sansBold', size: 22, colour: INK.text });
    pages.space(8);
    for (const [label, value] of facts.filter(([, value]) => value)) {
      const cells = [
        { text: label, style: LABEL, width: LABEL_WIDTH },
        { text: value, style: BODY, width: TEXT_WIDTH - LABEL_WIDTH },
      ];
      pages.row(cells, { padding: 1.5 });
    }
    pages.space(14);
    if (points === full) {
      pages.paragraph(text.allPassed({ full }), {
        font: 'sansBold',
        size: 12,
        colour: INK.success,
      });
      pages.space(4);
    }
    resultsTable(pages, assignment, sections, words);

    const error = firstError(build.diagnostics);
    if (error) {
      const place = error.file ? `${error.file}:${error.line}: ` : '';
      pages.space(8);
      pages.paragraph(place + words.field(error, 'message'), {
        font: 'mono',
        size: 8.5,
        colour: INK.danger,
      });
    }
  }

  private duration(hours: number): string {
    if (hours === 0) return this.text.notRecorded;
    return hours < 1
      ? this.text.minutes({ minutes: Math.round(hours * 60) })
      : this.text.hours({ hours });
  }

  private notes(title: string, notes: string): void {
    if (!notes.trim()) return;
    this.pages.heading(title);
    this.pages.paragraph(notes.trim());
  }

  private checkpoint(section: CheckpointSection): void {
    const { pages, text, words } = this;
    const { number, passed, note, evidence, earlierPass } = section;
    const title = words.say(
      this.assignment.checkpoints.find((other) => other.number === number)!.title,
    );
    const isEarly = !!evidence && evidence.keptAt !== null;
    const reasons = isEarly ? [evidence.reason, text.earlyRun({ number })] : [section.reason];
    const width = TEXT_WIDTH - RESULT_WIDTH;

    pages.heading(
      text.checkpointHeading({ number, title }),
      TEXT_UNDER_HEADING + this.heightOf(evidence),
    );
    pages.row([
      { ...resultCell(passed, words), width: RESULT_WIDTH },
      { text: reasons.filter(Boolean).join('\n'), style: WITH_CODE, width },
    ]);
    if (note.trim()) {
      const label = { text: text.note, style: LABEL, width: RESULT_WIDTH };
      pages.row([label, { text: note.trim(), style: BODY, width }], { padding: 3 });
    }
    if (evidence) this.evidence(evidence);
    if (!earlierPass) return;
    pages.space(12);
    pages.reserve(TEXT_UNDER_HEADING + this.heightOf(earlierPass));
    pages.paragraph(text.passedEarlier({ number }));
    this.evidence(earlierPass);
  }

  private heightOf(evidence: Evidence | null): number {
    const pictures = evidence ? [evidence.timeline, evidence.console] : [];
    return pictures.reduce((sum, picture) => sum + this.pages.figureHeight(picture), 0);
  }

  private evidence({ timeline, console, revision, seed, keptAt }: Evidence): void {
    const { text } = this;
    const origin =
      keptAt === null
        ? text.currentCode({ revision, seed })
        : text.earlierCode({ revision, seed, date: formatDate(keptAt) });
    this.figure(timeline, text.timelineOf({ origin }));
    this.figure(console, text.sameConsole);
  }

  private stress(): void {
    const { pages, text } = this;
    const { stress, sections } = this.content;
    pages.heading(text.stressRuns, stress.length > 0 ? 120 : 20);
    if (stress.length === 0) return pages.paragraph(text.noStressRuns(sections.at(-1)!), WITH_CODE);
    const passed = stress.filter((run) => run.passed).length;
    pages.paragraph(text.stressTally({ passed, count: stress.length }));
    pages.space(4);
    stressTable(pages, stress, this.words);
  }

  private changes(): void {
    const { pages, text } = this;
    const { changes } = this.content;
    pages.heading(text.changes, changes.length > 0 ? 100 : 20);
    pages.paragraph(
      changes.length > 0 ? text.filesChanged({ count: changes.length }) : text.noChanges,
      SMALL,
    );
    diffListing(pages, changes, this.words);
  }

  private pins(): void {
    const { pins } = this.content;
    if (pins.length === 0) return;
    this.pages.heading(this.text.furtherFigures, 4 + this.pages.figureHeight(pins[0].picture));
    for (const { picture, caption } of pins) this.figure(picture, caption.trim());
  }

  private figure(picture: Picture, caption: string): void {
    this.pages.figure(picture, this.text.figure({ number: ++this.figures, caption }));
  }
}

/** As `2025-03-19 14:05`, in the student's time zone. */
function formatDate(time: number): string {
  const local = new Date(time - new Date(time).getTimezoneOffset() * 60_000);
  return local.toISOString().slice(0, 16).replace('T', ' ');
}
