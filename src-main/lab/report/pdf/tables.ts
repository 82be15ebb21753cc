import type { StressRun } from '../../../../src-shared/api/types';
import type { Assignment } from '../../../../src-shared/assignments';
import { firstError } from '../../../../src-shared/first-error';
import type { Words } from '../../../../src-shared/messages/words';
import { mix } from '../../../../src-shared/paint/palette';
import type { DiffLine, FileChange } from '../changes';
import type { CheckpointSection } from '../evidence';
import { BODY, INK, SMALL, TEXT_WIDTH, type Cell, type PageWriter } from './page-writer';
import type { TextStyle } from './typesetter';

const CODE: TextStyle = { font: 'mono', size: 7.5, colour: INK.text };
const MAX_DIFF_LINES = 1500;
const MAX_LINE_LENGTH = 500;

const DIFF_LOOKS = {
  added: { sign: '+', fill: mix(INK.background, INK.success, 0.11) },
  removed: { sign: '-', fill: mix(INK.background, INK.danger, 0.09) },
  kept: { sign: '', fill: undefined },
  gap: { sign: '…', fill: INK.idle },
};

export function resultCell(passed: boolean, words: Words, size = BODY.size): Omit<Cell, 'width'> {
  const style = { font: 'sansBold', size, colour: passed ? INK.success : INK.danger } as const;
  return { text: words.text.report[passed ? 'passed' : 'failed'], style };
}

/** The last column takes the width that is left. A heading row opens each page. */
function table(
  pages: PageWriter,
  columns: [title: string, width?: number][],
  rows: Omit<Cell, 'width'>[][],
  padding: number,
): void {
  const rest = columns.reduce((left, [, width = 0]) => left - width, TEXT_WIDTH);
  const sized = (cells: Omit<Cell, 'width'>[]): Cell[] =>
    cells.map((cell, index) => ({ ...cell, width: columns[index][1] ?? rest }));
  const titles = sized(columns.map(([text]) => ({ text, style: SMALL })));

  rows.forEach((cells, index) => {
    if (pages.reserve(70) || index === 0) pages.row(titles, { padding: 3, rule: INK.rule });
    pages.row(sized(cells), { padding, rule: INK.grid });
  });
}

export function resultsTable(
  pages: PageWriter,
  assignment: Assignment,
  sections: CheckpointSection[],
  words: Words,
): void {
  const text = words.text.report;
  const rows = sections.map(({ number, passed, points }, index) => {
    const { title, points: full } = assignment.checkpoints[index];
    return [
      { text: `${number}  ${words.say(title)}`, style: BODY },
      resultCell(passed, words),
      { text: text.pointsOf({ points, full }), style: BODY },
    ];
  });
  table(pages, [[text.checkpoint, 320], [text.result, 100], [text.points]], rows, 4);
}

/** Notes are left out. They fail no run, and the course's own starter code causes one in most. */
export function stressTable(pages: PageWriter, runs: StressRun[], words: Words): void {
  const text = words.text.report;
  const style = { ...BODY, size: SMALL.size, markup: true };
  const rows = words
    .translate(runs)
    .map(({ seed, passed, findings, explanation }) => [
      { text: String(seed), style },
      resultCell(passed, words, style.size),
      { text: firstError(findings)?.observation ?? explanation, style },
    ]);
  table(pages, [[text.seed, 60], [text.result, 70], [text.howItEnded]], rows, 1.5);
}

export function diffListing(pages: PageWriter, changes: FileChange[], words: Words): void {
  const text = words.text.report;
  const statuses = { added: text.fileAdded, removed: text.fileRemoved };
  let room = MAX_DIFF_LINES;
  for (const { path, status, lines } of changes) {
    const count = (kind: DiffLine['kind']): number =>
      lines?.filter((line) => line.kind === kind).length ?? 0;
    const tally = lines ? `+${count('added')}  −${count('removed')}` : text.notCompared;
    const note = status === 'changed' ? tally : `${statuses[status]}  ${tally}`;

    pages.space(10);
    pages.reserve(70);
    pages.row(
      [
        { text: path, style: { ...CODE, size: 9 }, width: TEXT_WIDTH - 180 },
        { text: note, style: SMALL, width: 180, alignRight: true },
      ],
      { padding: 3, rule: INK.rule },
    );
    if (!lines) continue;

    const shown = lines.slice(0, room);
    room -= shown.length;
    for (const line of shown) diffRow(pages, line);
    if (shown.length < lines.length) {
      pages.paragraph(text.linesNotShown({ count: lines.length - shown.length }), SMALL);
    }
  }
}

function diffRow(pages: PageWriter, { kind, number, text }: DiffLine): void {
  const { sign, fill } = DIFF_LOOKS[kind];
  const muted = { ...CODE, colour: INK.muted };
  const code = text.length > MAX_LINE_LENGTH ? `${text.slice(0, MAX_LINE_LENGTH)}…` : text;
  pages.row(
    [
      { text: kind === 'gap' ? '' : String(number), style: muted, width: 32, alignRight: true },
      { text: sign, style: muted, width: 13 },
      { text: code, style: CODE, width: TEXT_WIDTH - 45 },
    ],
    { fill },
  );
}
