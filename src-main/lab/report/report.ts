import { randomUUID } from 'node:crypto';
import { basename, join } from 'node:path';
import type {
  CheckpointChoices,
  HandinResult,
  InLanguage,
  ReportDraft,
  ReportPreview,
  ReportState,
} from '../../../src-shared/api/report-api';
import { InputError } from '../../../src-shared/input-error';
import type { Language } from '../../../src-shared/messages/language';
import { message } from '../../../src-shared/messages/message';
import { ENGLISH, loadWords } from '../../../src-shared/messages/words';
import type { FigureSpec } from '../../../src-shared/paint/figure-spec';
import { timelineSvg } from '../../../src-shared/paint/timeline-svg';
import type { RunRecord } from '../../../src-shared/trace/trace';
import { readSources, type Sources } from '../build/sources';
import type { ToolchainOptions } from '../build/toolchain';
import { MAX_HOURS } from '../common/limits';
import type { CheckOutcome } from '../grading/check';
import { writeAtomically } from '../storage';
import type { Notify } from '../storage/stored-json';
import { changesBetween } from './changes';
import { assignmentOf, checkpointSection, keepEarlyRuns } from './evidence';
import { HANDIN_NAME, packHandin } from './handin';
import type { ReportContent } from './pdf/document';
import { findReportFile, REPORT_NAME, whyOutdated } from './report-file';
import { addStamp, shortHash } from './stamp';
import { ReportStore, type Pin, type Writing } from './store';

export interface ReportOptions {
  /** The folder that holds os/. */
  folder: string;
  /** The workspace's own folder for what the app keeps. */
  dataDir: string;
  /** The sources as first opened. */
  originals(): Promise<Sources>;
  judge(sources: Sources): Promise<CheckOutcome>;
  /** Runs `drawReport`, which is slow enough to belong on another thread. */
  draw(content: ReportContent): Promise<Uint8Array>;
  notify: Notify;
}

/** A longer silence is a break, and does not count as work. */
const LONGEST_PAUSE_SECONDS = 600;
const MAX_PINS = 24;

/** What the student wrote, chose and pinned. */
interface OwnPart {
  writing: Writing;
  checkpoints: ReportState['checkpoints'];
  pins: Pin[];
  hash: string;
}

function withoutUndefined<Values extends object>(values: Values): Partial<Values> {
  return Object.fromEntries(
    Object.entries(values).filter(([, value]) => value !== undefined),
  ) as Partial<Values>;
}

/** A workspace's report and hand-in. */
export class Report {
  private readonly store: ReportStore;
  private readonly path: string;

  constructor(private readonly options: ReportOptions) {
    this.store = new ReportStore(join(options.dataDir, 'report'), options.notify);
    this.path = join(options.folder, REPORT_NAME);
  }

  async state(): Promise<ReportState> {
    const { writing, checkpoints, pins, hash } = await this.ownPart();
    return {
      draft: await this.draftOf(writing),
      checkpoints,
      pins: pins.map(({ id, caption, picture }) => ({ id, caption, svg: picture.svg })),
      pdf: await this.pdfState(hash),
    };
  }

  async update(changes: Partial<ReportDraft>): Promise<ReportState> {
    const { hours } = changes;
    if (hours !== undefined && !(hours >= 0 && hours <= MAX_HOURS)) {
      throw new InputError(message('report.badHours', { most: MAX_HOURS }));
    }
    await this.store.writing.change((writing) => ({ ...writing, ...withoutUndefined(changes) }));
    if (hours !== undefined) {
      await this.store.time.change(() => ({ trackedSeconds: 0, lastActivity: null }));
    }
    return this.state();
  }

  async editCheckpoint(number: number, changes: CheckpointChoices): Promise<ReportState> {
    await this.store.checkpoints.change(({ checkpoints }) => ({
      checkpoints: {
        ...checkpoints,
        [number]: { ...checkpoints[number], ...withoutUndefined(changes) },
      },
    }));
    return this.state();
  }

  noteActivity(now = Date.now()): Promise<void> {
    return this.store.time.change(({ trackedSeconds, lastActivity }) => {
      const gap = (now - (lastActivity ?? now)) / 1000;
      const worked = gap > 0 && gap <= LONGEST_PAUSE_SECONDS ? gap : 0;
      return { trackedSeconds: trackedSeconds + worked, lastActivity: now };
    });
  }

  async pin(
    records: RunRecord[],
    figure: FigureSpec,
    caption: string,
    language: Language = 'en',
  ): Promise<ReportState> {
    // The report is for paper, whatever the window's theme.
    const picture = timelineSvg(records, { ...figure, theme: 'light' }, await loadWords(language));
    await this.store.pins.change(({ pins }) => {
      if (pins.length >= MAX_PINS)
        throw new InputError(message('report.tooManyPins', { most: MAX_PINS }));
      return { pins: [...pins, { id: randomUUID(), caption, picture }] };
    });
    return this.state();
  }

  /** A null caption removes the figure. */
  async editPin(id: string, caption: string | null): Promise<ReportState> {
    await this.store.pins.change(({ pins }) => {
      const index = pins.findIndex((pin) => pin.id === id);
      if (index < 0) throw new InputError(message('report.noSuchPin'));
      const edited = caption === null ? [] : [{ ...pins[index], caption }];
      return { pins: pins.toSpliced(index, 1, ...edited) };
    });
    return this.state();
  }

  keepEvidence(outcome: CheckOutcome): Promise<void> {
    return keepEarlyRuns(this.store, outcome);
  }

  /** Checks the sources as they are now, and makes the PDF. */
  async preview(language: Language = 'en'): Promise<ReportPreview> {
    const sources = await readSources(this.options.folder);
    const outcome = await this.options.judge(sources);
    const { check, stress } = outcome;
    if (check.checkpoints.length < assignmentOf(outcome).checkpoints.length) {
      throw new InputError(message('report.checkCancelled'));
    }
    await this.keepEvidence(outcome);

    const words = await loadWords(language);
    const { firstPasses } = await this.store.firstPasses.read();
    const { writing, checkpoints, pins, hash } = await this.ownPart();
    const sections = [];
    const earlyRuns = [];
    for (const result of check.checkpoints) {
      const { number, passed } = result;
      const early = firstPasses.find(
        (run) => run.checkpoint === number && run.revision !== check.revision,
      );
      const section = await checkpointSection(
        outcome,
        result,
        { early, choices: checkpoints[number] },
        words,
      );
      const used = section.evidence?.keptAt === early?.time;
      if (early && passed) earlyRuns.push({ checkpoint: number, keptAt: early.time, used });
      sections.push(section);
    }
    const pdf = await this.options.draw({
      language,
      workspace: basename(this.options.folder),
      draft: await this.draftOf(writing),
      check,
      sections,
      stress,
      changes: changesBetween(await this.options.originals(), sources),
      pins,
    });
    const bytes = addStamp(Buffer.from(pdf), { revision: check.revision, contents: hash });
    return { name: REPORT_NAME, mediaType: 'application/pdf', bytes, earlyRuns };
  }

  async write(
    request: { overwrite: boolean } & InLanguage,
  ): Promise<{ status: 'written' | 'foreign'; path: string }> {
    const { path } = this;
    const blocked = async (): Promise<boolean> =>
      !request.overwrite && (await findReportFile(this.options.folder))?.stamp === null;

    if (await blocked()) return { status: 'foreign', path };
    const { bytes } = await this.preview(request.language);
    // The check takes a while, and a file may have been put there meanwhile.
    if (await blocked()) return { status: 'foreign', path };
    await writeAtomically(path, bytes);
    return { status: 'written', path };
  }

  async handin(build: ToolchainOptions): Promise<HandinResult> {
    const { folder } = this.options;
    const report = await findReportFile(folder);
    if (!report) throw new InputError(message('report.missing', { file: REPORT_NAME, folder }));
    const sources = await readSources(folder);
    const { zip, files, warnings } = await packHandin(report.bytes(), sources, build);
    const { hash: contents } = await this.ownPart();
    const outdated = await whyOutdated(report, { folder, sources, contents });
    const warningCodes = outdated ? [outdated, ...warnings] : warnings;
    const path = join(folder, HANDIN_NAME);
    await writeAtomically(path, zip);
    return { path, files, warnings: warningCodes.map((code) => ENGLISH.say(code)), warningCodes };
  }

  private async ownPart(): Promise<OwnPart> {
    const writing = await this.store.writing.read();
    const { checkpoints } = await this.store.checkpoints.read();
    const { pins } = await this.store.pins.read();
    const parts: unknown[] = [writing, pins.map(({ id, caption }) => [id, caption])];
    // Without any choices the hash is that of the first release, whose reports so stay current.
    if (Object.keys(checkpoints).length > 0) parts.push(checkpoints);
    return { writing, checkpoints, pins, hash: shortHash(JSON.stringify(parts)) };
  }

  private async draftOf(writing: Writing): Promise<ReportDraft> {
    const { trackedSeconds } = await this.store.time.read();
    return { ...writing, hours: Number((writing.hours + trackedSeconds / 3600).toFixed(2)) };
  }

  private async pdfState(contents: string): Promise<ReportState['pdf']> {
    const { folder } = this.options;
    const report = await findReportFile(folder);
    if (!report) return 'none';
    if (!report.stamp) return 'foreign';
    const sources = await readSources(folder);
    return (await whyOutdated(report, { folder, sources, contents })) ? 'outdated' : 'current';
  }
}
