import type { ExportRequest } from '../../../src-shared/api/lab-api';
import type { ExportedFile } from '../../../src-shared/api/types';
import { loadWords } from '../../../src-shared/messages/words';
import { consoleSvg } from '../../../src-shared/paint/console-svg';
import { timelineSvg } from '../../../src-shared/paint/timeline-svg';
import { chromeTrace } from '../../../src-shared/trace/chrome-trace';
import type { RunInfo } from '../../../src-shared/trace/run';
import type { Recording } from '../runs/recording';
import { encodeSavedRun, SAVED_RUN_EXTENSION } from '../runs/saved-run';
import type { ThreadPool } from '../runs/thread-pool';

const MEDIA_TYPES = {
  png: 'image/png',
  svg: 'image/svg+xml',
  txt: 'text/plain',
  json: 'application/json',
  [SAVED_RUN_EXTENSION]: 'application/octet-stream',
};

function extensionOf(request: ExportRequest): keyof typeof MEDIA_TYPES {
  if ('format' in request) return request.format;
  return request.what === 'trace' ? 'json' : SAVED_RUN_EXTENSION;
}

/** A title may come from someone else's saved run, so only its letters and digits are kept. */
function fileName({ title, settings }: RunInfo, request: ExportRequest): string {
  const name =
    title
      .match(/[\p{L}\p{N}_]+/gu)
      ?.join('-')
      .slice(0, 60) ?? 'kernel';
  return `${name}-${settings.cpus}cpu-seed${settings.seed}-${request.what}.${extensionOf(request)}`;
}

async function render(
  request: ExportRequest,
  runs: Recording[],
  pool: ThreadPool,
): Promise<string | Uint8Array> {
  const [run] = runs;
  if (!('format' in request)) {
    return request.what === 'trace' ? JSON.stringify(chromeTrace(run)) : encodeSavedRun(run);
  }
  if (request.format === 'txt') return run.trace.console.plainText();
  const words = await loadWords(request.language ?? 'en');
  const { svg } =
    request.what === 'timeline'
      ? timelineSvg(runs, request.figure, words)
      : consoleSvg(run, {}, words);
  if (request.format === 'svg') return svg;
  return pool.lend((thread) => thread.call('drawPng', svg, request.scale));
}

export async function renderExport(
  request: ExportRequest,
  recordingOf: (runId: number) => Recording,
  pool: ThreadPool,
): Promise<ExportedFile> {
  const runs = ('runIds' in request ? request.runIds : [request.runId]).map(recordingOf);
  const content = await render(request, runs, pool);
  return {
    name: fileName(runs[0].info, request),
    mediaType: MEDIA_TYPES[extensionOf(request)],
    bytes: typeof content === 'string' ? new TextEncoder().encode(content) : content,
  };
}
