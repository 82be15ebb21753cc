import { counted } from '../grammar';

type Numbered = { number: number };
type Titled = Numbered & { title: string };
type Origin = { revision: string; seed: number };
type File = { file: string };

/** The text of report.pdf, and what can go wrong in making it or the hand-in. */
export const report = {
  title: ({ number, title }: Titled) => `Assignment ${number}: ${title}`,
  name: 'Name',
  studentId: 'Student ID',
  timeSpent: 'Total time spent',
  notRecorded: 'not recorded',
  hours: ({ hours }: { hours: number }) => `${hours} ${hours === 1 ? 'hour' : 'hours'}`,
  minutes: ({ minutes }: { minutes: number }) => counted(minutes, 'minute', 'minutes'),
  points: 'Points',
  pointsOf: ({ points, full }: { points: number; full: number }) => `${points} of ${full}`,
  allPassed: ({ full }: { full: number }) => `Every checkpoint passes: ${full} of ${full} points.`,
  sources: 'Sources',
  sourcesOf: ({ name, revision, compiler }: { name: string; revision: string; compiler: string }) =>
    `${name}, revision ${revision}, built with ${compiler}`,
  checked: 'Checked',
  checkedOn: ({ date, version }: { date: string; version: string }) =>
    `${date}, on the emulator of Preempt Lab ${version}`,
  difficulties: 'Difficulties',
  approach: 'Approach',

  checkpoint: 'Checkpoint',
  result: 'Result',
  passed: 'Passed',
  failed: 'Failed',
  checkpointHeading: ({ number, title }: Titled) => `Checkpoint ${number}: ${title}`,
  note: 'Note',
  earlyRun: ({ number }: Numbered) =>
    `This run is from the code as it was when it reached checkpoint ${number}. The current code passes the checkpoint too.`,
  passedEarlier: ({ number }: Numbered) =>
    `Checkpoint ${number} passed at an earlier revision, and fails now.`,
  expectedPanic: 'Expected panic',
  expectedPanicDetail: ({ ending, number }: Numbered & { ending: string }) =>
    `${ending} The handout expects this panic at checkpoint ${number}.`,
  currentCode: ({ revision, seed }: Origin) =>
    `the current code (revision ${revision}), seed ${seed}`,
  earlierCode: ({ revision, seed, date }: Origin & { date: string }) =>
    `earlier code (revision ${revision}, ${date}), seed ${seed}`,
  timelineOf: ({ origin }: { origin: string }) => `The timeline of ${origin}.`,
  sameConsole: 'The console of the same run.',
  figure: ({ number, caption }: Numbered & { caption: string }) => `Figure ${number}. ${caption}`,
  furtherFigures: 'Further figures',

  stressRuns: 'Stress runs',
  noStressRuns: ({ reason }: { reason: string }) => `None was made. ${reason}`,
  stressTally: ({ passed, count }: { passed: number; count: number }) =>
    `${passed} of ${counted(count, 'run', 'runs')} of the current code passed.`,
  seed: 'Seed',
  howItEnded: 'How the run ended',

  changes: 'Changes to the kernel',
  noChanges: 'No file has changed since the folder was first opened in Preempt Lab.',
  filesChanged: ({ count }: { count: number }) =>
    `${counted(count, 'file', 'files')} changed since the folder was first opened in Preempt Lab.`,
  fileAdded: 'file added',
  fileRemoved: 'file removed',
  notCompared: 'not compared line by line',
  linesNotShown: ({ count }: { count: number }) =>
    `${counted(count, 'more line is', 'more lines are')} not shown.`,

  badHours: ({ most }: { most: number }) => `The time spent must be between 0 and ${most} hours.`,
  tooManyPins: ({ most }: { most: number }) =>
    `A report holds at most ${most} pinned figures. Remove one first.`,
  noSuchPin: 'That figure is no longer in the report.',
  checkCancelled: 'The check was cancelled, so there is no report.',
  missing: ({ file, folder }: File & { folder: string }) =>
    `There is no ${file} in ${folder}. Write the report first, or put your own there.`,
  tooLarge: ({ path, mebibytes }: { path: string; mebibytes: number }) =>
    `${path} is larger than the limit of ${mebibytes} MiB.`,
  notAFile: ({ path }: { path: string }) => `${path} is not a file.`,
  olderThanSource: ({ file, source }: File & { source: string }) =>
    `${file} is older than the sources: ${source} was saved after it.`,
  ofOtherRevision: ({ file, then, now }: File & { then: string; now: string }) =>
    `${file} is older than the sources: it describes revision ${then}, and they are at ${now}.`,
  olderThanText: ({ file }: File) =>
    `${file} was written before your last change to its text or figures.`,
};
