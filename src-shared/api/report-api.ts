import type { Language } from '../messages/language';
import type { Message } from '../messages/message';
import type { FigureSpec } from '../paint/figure-spec';
import type { ExportedFile } from './types';

/** A request that makes a picture or a document. Without a language, that is in English. */
export interface InLanguage {
  language?: Language;
}

/** The student's own words. */
export interface ReportDraft {
  name: string;
  studentId: string;
  hours: number;
  difficulties: string;
  approach: string;
}

/** What the student has decided about one checkpoint's part of the report. */
export interface CheckpointChoices {
  note?: string;
  /** Which run shows it. Left out, the app chooses. */
  run?: 'current' | 'early';
}

export interface ReportState {
  draft: ReportDraft;
  /** By checkpoint number. */
  checkpoints: Record<string, CheckpointChoices>;
  pins: { id: string; caption: string; svg: string }[];
  /** The state of report.pdf in the workspace. */
  pdf: 'none' | 'current' | 'outdated' | 'foreign';
}

export interface ReportPreview extends ExportedFile {
  /** The checkpoints that can be shown by a run of earlier code, and whether this PDF does that. */
  earlyRuns: { checkpoint: number; keptAt: number; used: boolean }[];
}

export interface HandinResult {
  path: string;
  files: string[];
  /** In English. */
  warnings: string[];
  warningCodes: Message[];
}

/** The requests about a workspace's report and hand-in. */
export interface ReportMethods {
  getReport(): ReportState;
  updateReport(changes: Partial<ReportDraft>): ReportState;
  editCheckpoint(request: { number: number } & CheckpointChoices): ReportState;
  /** Sent every so often while the student works; the gaps between add up to the time spent. */
  noteActivity(): void;
  pinFigure(
    request: { runIds: number[]; figure: FigureSpec; caption: string } & InLanguage,
  ): ReportState;
  /** A null caption removes the figure. */
  editPin(request: { id: string; caption: string | null }): ReportState;
  previewReport(request?: InLanguage): ReportPreview;
  /** `foreign` means that a report.pdf which we did not write is in the way. */
  writeReport(request: { overwrite: boolean } & InLanguage): {
    status: 'written' | 'foreign';
    path: string;
  };
  handin(): HandinResult;
}
