import { randomUUID } from 'node:crypto';
import { basename, join } from 'node:path';
import type {
  CheckpointResult,
  CheckResult,
  ExportedFile,
  HandinResult,
  ReportDraft,
  ReportState,
  RunRequest,
  StressRun,
} from '../../../src-shared/api/types';
import { InputError } from '../../../src-shared/input-error';
import type { Language } from '../../../src-shared/messages/language';
import { loadWords } from '../../../src-shared/messages/words';
import { consoleSvg } from '../../../src-shared/paint/console-svg';
import type { FigureSpec } from '../../../src-shared/paint/figure-spec';
import { timelineSvg } from '../../../src-shared/paint/timeline-svg';
import type { RunRecord } from '../../../src-shared/trace/trace';
import { writeAtomically } from '../storage';
import { MAX_HOURS } from '../common/limits';
import { readSources, type Sources } from '../build/sources';
import type { Notify } from '../storage/stored-json';
import type { BuildOptions } from '../build/toolchain';
import { changesBetween } from './changes';
import { HANDIN_NAME, packHandin } from './handin';
import type { ReportContent } from './pdf/document';
import { findReportFile, REPORT_NAME, whyOutdated } from './report-file';
import { addStamp, shortHash } from './stamp';
import { ReportStore, type Evidence, type Pin, type Words } from './store';

/** A check, with the means to show what it saw. */
export interface Judgement {
  check: CheckResult;
  /** The runs by which checkpoint 3 was judged. */
  stress: StressRun[];
  /** Repeats a run of the sources that were checked. */
  replay(witness: Omit<RunRequest, 'pace'>): Promise<RunRecord>;
}

export interface ReportOptions {
  /** The folder that holds os/. */
  folder: string;
  /** The workspace's own folder for what the app keeps. */
  dataDir: string;
  /** The sources as first opened. */
  originals(): Promise<Sources>;
  judge(sources: Sources): Promise<Judgement>;
  /** Runs `drawReport`, which is slow enough to belong on another thread. */
  draw(content: ReportContent): Promise<Uint8Array>;
  notify: Notify;
}

/** A longer silence is a break, and does not count as work. */
const LONGEST_PAUSE_SECONDS = 600;
const MAX_PINS = 24;

/** It shares a page with the timeline. A panic report takes about 25, and the rest lead up to it. */
const CONSOLE_LINES = 32;

/** A workspace's report and hand-in. */
export class Report {
  private readonly store: ReportStore;
  private readonly path: string;

  constructor(private readonly options: ReportOptions) {
    this.store = new ReportStore(join(options.dataDir, 'report'), options.notify);
    this.path = join(options.folder, REPORT_NAME);
  }

  async state(): Promise<ReportState> {
    const { words, pins, hash } = await this.ownPart();
    return {
      draft: await this.draftOf(words),
      pins: pins.map(({ id, caption, picture }) => ({ id, caption, svg: picture.svg })),
      pdf: await this.pdfState(hash),
    };
  }

  async update(changes: Partial<ReportDraft>): Promise<ReportState> {
    const { hours } = changes;
    if (hours !== undefined && !(hours >= 0 && hours <= MAX_HOURS)) {
      throw new InputError(`The time spent must be between 0 and ${MAX_HOURS} hours.`);
    }
    const given = Object.entries(changes).filter(([, value]) => value !== undefined);
    await this.store.words.change((words) => ({ ...words, ...Object.fromEntries(given) }));
    if (hours !== undefined) {
      await this.store.time.change(() => ({ trackedSeconds: 0, lastActivity: null }));
    }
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
      if (pins.length >= MAX_PINS) {
        throw new InputError(
          `A report holds at most ${MAX_PINS} pinned figures. Remove one first.`,
        );
      }
      return { pins: [...pins, { id: randomUUID(), caption, picture }] };
    });
    return this.state();
  }

  /** A null caption removes the figure. */
  async editPin(id: string, caption: string | null): Promise<ReportState> {
    await this.store.pins.change(({ pins }) => {
      const index = pins.findIndex((pin) => pin.id === id);
      if (index < 0) throw new InputError('That figure is no longer in the report.');
      const edited = caption === null ? [] : [{ ...pins[index], caption }];
      return { pins: pins.toSpliced(index, 1, ...edited) };
    });
    return this.state();
  }

  /** Keeps the pictures of each checkpoint that passes for the first time. */
  async keepEvidence(judgement: Judgement): Promise<void> {
    const { firstPasses } = await this.store.firstPasses.read();
    for (const result of judgement.check.checkpoints) {
      const isKept = ({ checkpoint }: Evidence): boolean => checkpoint === result.number;
      if (!result.passed || firstPasses.some(isKept)) continue;
      const evidence = await evidenceOf(result, judgement);
      if (!evidence) continue;
      await this.store.firstPasses.change((stored) =>
        stored.firstPasses.some(isKept)
          ? stored
          : { firstPasses: [...stored.firstPasses, evidence] },
      );
    }
  }

  /** Checks the sources as they are now, and sets the result in type. */
  async preview(): Promise<ExportedFile> {
    const sources = await readSources(this.options.folder);
    const judgement = await this.options.judge(sources);
    const { check, stress } = judgement;
    if (check.checkpoints.length < 3) {
      throw new InputError('The check was cancelled, so there is no report.');
    }
    await this.keepEvidence(judgement);

    const { firstPasses } = await this.store.firstPasses.read();
    const checkpoints = [];
    for (const result of check.checkpoints) {
      checkpoints.push({
        result,
        firstPass: firstPasses.find(({ checkpoint }) => checkpoint === result.number) ?? null,
        failure: result.passed ? null : await evidenceOf(result, judgement),
      });
    }
    const { words, pins, hash } = await this.ownPart();
    const pdf = await this.options.draw({
      workspace: basename(this.options.folder),
      draft: await this.draftOf(words),
      check,
      checkpoints,
      stress,
      changes: changesBetween(await this.options.originals(), sources),
      pins,
    });
    const bytes = addStamp(Buffer.from(pdf), { revision: check.revision, words: hash });
    return { name: REPORT_NAME, mediaType: 'application/pdf', bytes };
  }

  async write(request: {
    overwrite: boolean;
  }): Promise<{ status: 'written' | 'foreign'; path: string }> {
    const { path } = this;
    const blocked = async (): Promise<boolean> =>
      !request.overwrite && (await findReportFile(this.options.folder))?.stamp === null;

    if (await blocked()) return { status: 'foreign', path };
    const { bytes } = await this.preview();
    // The check takes a while, and a file may have been put there meanwhile.
    if (await blocked()) return { status: 'foreign', path };
    await writeAtomically(path, bytes);
    return { status: 'written', path };
  }

  async handin(build: BuildOptions): Promise<HandinResult> {
    const { folder } = this.options;
    const report = await findReportFile(folder);
    if (!report) {
      throw new InputError(
        `There is no ${REPORT_NAME} in ${folder}. Write the report first, or put your own there.`,
      );
    }
    const sources = await readSources(folder);
    const { zip, files, warnings } = await packHandin(report.bytes(), sources, build);
    const { hash: words } = await this.ownPart();
    const outdated = await whyOutdated(report, { folder, sources, words });
    const path = join(folder, HANDIN_NAME);
    await writeAtomically(path, zip);
    return { path, files, warnings: outdated ? [outdated, ...warnings] : warnings };
  }

  /** What the student wrote and pinned. */
  private async ownPart(): Promise<{ words: Words; pins: Pin[]; hash: string }> {
    const words = await this.store.words.read();
    const { pins } = await this.store.pins.read();
    const hash = shortHash(JSON.stringify([words, pins.map(({ id, caption }) => [id, caption])]));
    return { words, pins, hash };
  }

  private async draftOf(words: Words): Promise<ReportDraft> {
    const { trackedSeconds } = await this.store.time.read();
    return { ...words, hours: Number((words.hours + trackedSeconds / 3600).toFixed(2)) };
  }

  private async pdfState(words: string): Promise<ReportState['pdf']> {
    const { folder } = this.options;
    const report = await findReportFile(folder);
    if (!report) return 'none';
    if (!report.stamp) return 'foreign';
    const sources = await readSources(folder);
    return (await whyOutdated(report, { folder, sources, words })) ? 'outdated' : 'current';
  }
}

async function evidenceOf(
  { number, witness }: CheckpointResult,
  judgement: Judgement,
): Promise<Evidence | null> {
  if (!witness) return null;
  const record = await judgement.replay(witness);
  return {
    checkpoint: number,
    revision: judgement.check.revision,
    seed: witness.seed,
    time: Date.now(),
    runPassed: record.summary?.passed ?? false,
    timeline: timelineSvg([record], {}),
    console: consoleSvg(record, { lines: CONSOLE_LINES }),
  };
}
