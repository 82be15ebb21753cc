import { counted } from '../grammar';

type Points = { points: number; full: number };

export const checkpoints = {
  title: 'Checkpoints',
  assignment: ({ number, title }: { number: number; title: string }) =>
    `Assignment ${number}: ${title}`,
  practiceBadge: 'Practice kernel',
  notChecked: 'Not checked yet',
  checking: 'Checking…',
  total: ({ points, full }: Points) => `${points} of ${full} points`,
  oldTotal: ({ points, full }: Points) => `${points} of ${full} points, before your edits`,
  worth: ({ points }: { points: number }) => counted(points, 'point', 'points'),
  checkHint: 'Save, and check all the checkpoints',
  passed: 'Passed',
  notYet: 'Not yet',

  heading: ({ number, title }: { number: number; title: string }) =>
    `Checkpoint ${number}: ${title}`,
  oldResult: 'Before your edits',
  checkAgain: 'This checkpoint had not passed at the last check. Press Check to see why.',
  showRun: 'Show that run',
  hint: ({ number, count }: { number: number; count: number }) => `Hint ${number} of ${count}`,
  firstHint: 'Show a hint',
  nextHint: 'Next hint',
  answer: 'Answer',
  showAnswer: 'Show the answer',
  hideAnswer: 'Hide the answer',

  allPass: 'All the checkpoints pass. Write the report, and then hand in.',
  packed: '`handin.zip` holds your current code and report.',
  handedIn: '`handin.zip` holds your current code and report. Upload it to the course’s site.',
  handinOutdated: 'Your code or report has changed since `handin.zip` was packed. Hand in again.',
  practice:
    'This is the practice kernel. The course grades only its own code, so make your changes in the course’s folder too.',
};
