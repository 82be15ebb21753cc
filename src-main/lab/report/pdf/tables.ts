import { CHECKPOINTS } from '../../../../src-shared/api/assignment';
import type { CheckpointResult, StressRun } from '../../../../src-shared/api/types';
import { mix } from '../../../../src-shared/paint/palette';
import { counted } from '../../../../src-shared/trace/time';
import type { DiffLine, FileChange } from '../changes';
import { BODY, INK, SMALL, TEXT_WIDTH, type Cell, type Sheet } from './sheet';
import type { TextStyle } from './typesetter';

export const CHECKPOINT_TITLES: Record<number, string> = {
  1: 'Workers take turns on one CPU',
  2: 'The kernel finishes on one CPU',
  3: 'Stress on four CPUs',
};

const CODE: TextStyle = { font: 'mono', size: 7.5, colour: INK.text };
const MAX_DIFF_LINES = 1500;
const MAX_LINE_LENGTH = 500;

const DIFF_LOOKS = {
  added: { sign: '+', fill: mix(INK.background, INK.success, 0.11) },
  removed: { sign: '-', fill: mix(INK.background, INK.danger, 0.09) },
  kept: { sign: '', fill: undefined },
  gap: { sign: '…', fill: INK.idle },
};

export function verdict(passed: boolean, size = BODY.size): Omit<Cell, 'width'> {
  const style = { font: 'sansBold', size, colour: passed ? INK.success : INK.danger } as const;
  return { text: passed ? 'Passed' : 'Failed', style };
}

/** The last column takes the width that is left. A heading row opens each page. */
function table(
  sheet: Sheet,
  columns: [title: string, width?: number][],
  rows: Omit<Cell, 'width'>[][],
  padding: number,
): void {
  const rest = columns.reduce((left, [, width = 0]) => left - width, TEXT_WIDTH);
  const sized = (cells: Omit<Cell, 'width'>[]): Cell[] =>
    cells.map((cell, index) => ({ ...cell, width: columns[index][1] ?? rest }));
  const titles = sized(columns.map(([text]) => ({ text, style: SMALL })));

  rows.forEach((cells, index) => {
    if (sheet.reserve(70) || index === 0) sheet.row(titles, { padding: 3, rule: INK.rule });
    sheet.row(sized(cells), { padding, rule: INK.grid });
  });
}

export function resultsTable(sheet: Sheet, results: CheckpointResult[]): void {
  const rows = results.map(({ number, passed, points }) => [
    { text: `${number}  ${CHECKPOINT_TITLES[number]}`, style: BODY },
    verdict(passed),
    { text: `${points} of ${CHECKPOINTS[number - 1].worth}`, style: BODY },
  ]);
  table(sheet, [['Checkpoint', 320], ['Result', 100], ['Points']], rows, 4);
}

export function stressTable(sheet: Sheet, runs: StressRun[]): void {
  const style = { ...BODY, size: SMALL.size, markup: true };
  const rows = runs.map(({ seed, outcome, passed, findings, explanation }) => {
    const titles = findings.map((finding) => finding.title).join('; ');
    return [
      { text: String(seed), style },
      verdict(passed, style.size),
      { text: outcome, style },
      { text: titles || (passed ? 'none' : explanation), style },
    ];
  });
  table(sheet, [['Seed', 60], ['Result', 70], ['Outcome', 80], ['Findings']], rows, 1.5);
}

export function diffListing(sheet: Sheet, changes: FileChange[]): void {
  let room = MAX_DIFF_LINES;
  for (const { path, status, lines } of changes) {
    const count = (kind: DiffLine['kind']): number =>
      lines?.filter((line) => line.kind === kind).length ?? 0;
    const tally = lines ? `+${count('added')}  −${count('removed')}` : 'not compared line by line';
    const note = status === 'changed' ? tally : `file ${status}  ${tally}`;

    sheet.space(10);
    sheet.reserve(70);
    sheet.row(
      [
        { text: path, style: { ...CODE, size: 9 }, width: TEXT_WIDTH - 180 },
        { text: note, style: SMALL, width: 180, alignRight: true },
      ],
      { padding: 3, rule: INK.rule },
    );
    if (!lines) continue;

    const shown = lines.slice(0, room);
    room -= shown.length;
    for (const line of shown) diffRow(sheet, line);
    if (shown.length < lines.length) {
      sheet.paragraph(`${counted(lines.length - shown.length, 'more line')} not shown.`, SMALL);
    }
  }
}

function diffRow(sheet: Sheet, { kind, number, text }: DiffLine): void {
  const { sign, fill } = DIFF_LOOKS[kind];
  const muted = { ...CODE, colour: INK.muted };
  const code = text.length > MAX_LINE_LENGTH ? `${text.slice(0, MAX_LINE_LENGTH)}…` : text;
  sheet.row(
    [
      { text: kind === 'gap' ? '' : String(number), style: muted, width: 32, alignRight: true },
      { text: sign, style: muted, width: 13 },
      { text: code, style: CODE, width: TEXT_WIDTH - 45 },
    ],
    { fill },
  );
}
