import { counted } from '../grammar';

type Numbered = { number: number };

/** The dialogs of the report and the hand-in. */
export const reporting = {
  title: 'Report',
  pdfStates: {
    none: 'report.pdf is not saved yet.',
    current: 'report.pdf is up to date.',
    outdated: 'report.pdf is out of date.',
    foreign: 'The report.pdf in this folder is from another program.',
  },
  working: 'Working…',
  save: 'Save report.pdf',
  saveAndHandIn: 'Save and hand in',
  replaceTitle: 'Replace report.pdf?',
  replaceQuestion: ({ path }: { path: string }) =>
    `Preempt Lab did not write ${path}. If you replace it, what it holds now is lost.`,
  keep: 'Keep it',
  replace: 'Replace it',

  hours: 'Hours spent',
  hoursHint: 'Counted while you work here. Add any time spent elsewhere.',
  badHours: 'Enter a number of hours, such as 2.5.',
  optional: '(optional)',
  approach: 'Your approach',
  noteOn: ({ number }: Numbered) => `Note on checkpoint ${number}`,
  noteHint: 'Your note (optional)',
  runFor: ({ number }: Numbered) => `The run to show for checkpoint ${number}`,
  currentRun: 'Show the run of the current code',
  earlyRun: ({ when }: { when: string }) => `Show the earlier run (${when})`,
  pins: 'Pinned figures',
  pinsHint:
    'The timeline and the console of each checkpoint are included for you. To add a view of your own, pin it from Export.',
  pin: ({ number }: Numbered) => `Pinned figure ${number}`,
  captionOf: ({ number }: Numbered) => `Caption of figure ${number}`,
  removePin: ({ number }: Numbered) => `Remove figure ${number}`,

  preview: 'Preview',
  page: ({ number, count }: Numbered & { count: number }) => `Page ${number} of ${count}`,
  gathering: 'Checking your code and drawing its runs…',
  updating: 'Updating…',
  failed: 'The report could not be made',
  tryAgain: 'Try again',

  handIn: 'Hand in',
  packing: 'Packing handin.zip, and building what it holds…',
  packed: 'handin.zip is ready to upload.',
  notFullPoints: ({ points, full }: { points: number; full: number }) =>
    `The last check gave ${points} of ${full} points.`,
  filesInside: ({ count }: { count: number }) => `${counted(count, 'file', 'files')} inside`,
  openReport: 'Open the report',
  done: 'Done',
};
