import type { Language } from '../messages/language';
import type { FigureSpec } from '../paint/figure-spec';
import type { ExportedFile, HandinResult, ReportDraft, ReportState } from './types';

/** A request that makes a picture or a document. Without a language, that is in English. */
export interface InLanguage {
  language?: Language;
}

/** The requests about a workspace's report and hand-in. */
export interface ReportMethods {
  getReport(): ReportState;
  updateReport(changes: Partial<ReportDraft>): ReportState;
  /** Sent every so often while the student works; the gaps between add up to the time spent. */
  noteActivity(): void;
  pinFigure(
    request: { runIds: number[]; figure: FigureSpec; caption: string } & InLanguage,
  ): ReportState;
  /** A null caption removes the figure. */
  editPin(request: { id: string; caption: string | null }): ReportState;
  previewReport(): ExportedFile;
  /** `foreign` means that a report.pdf which we did not write is in the way. */
  writeReport(request: { overwrite: boolean }): { status: 'written' | 'foreign'; path: string };
  handin(): HandinResult;
}
