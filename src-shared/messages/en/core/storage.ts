import type { Phrase } from '../../message';

type Path = { path: string };
type Trouble = Path & { cause: Phrase };

/** Files, stored data, and requests from the window. */
export const storage = {
  cancelled: 'Cancelled.',
  verbatim: ({ text }: { text: string }) => text,
  both: ({ first, second }: { first: Phrase; second: Phrase }) => `${first} ${second}`,
  ownFailure: ({ cause }: { cause: string }) =>
    `Preempt Lab itself failed, through no fault of your kernel: ${cause}`,

  cannotOpen: ({ path, cause }: Trouble) => `Cannot open ${path}: ${cause}.`,
  cannotRead: ({ path, cause }: Trouble) => `Cannot read ${path}: ${cause}.`,
  cannotWrite: ({ path, cause }: Trouble) => `Cannot write ${path}: ${cause}.`,
  cannotCreate: ({ path, cause }: Trouble) => `Cannot create ${path}: ${cause}.`,
  cannotRename: ({ path, cause }: Trouble) => `Cannot rename ${path}: ${cause}.`,
  cannotDelete: ({ path, cause }: Trouble) => `Cannot delete ${path}: ${cause}.`,
  cannotRun: ({ path, cause }: Trouble) => `Cannot run ${path}: ${cause}.`,
  cannotBuildIn: ({ path, cause }: Trouble) => `Cannot build in ${path}: ${cause}.`,

  heldOpen: ({ path }: Path) =>
    `Cannot replace ${path}. Another program, such as a PDF viewer, seems to have it open. Close it there, and try again.`,

  denied: 'permission is denied',
  busy: 'another program is using it',
  quotaUsed: 'your disk quota is used up',
  nameTaken: 'a file of that name is in the way',
  tooLargeForDisk: 'it is larger than the disk allows',
  diskError: 'the disk reported an error',
  isFolder: 'it is a folder',
  linkLoop: 'its symbolic links form a loop',
  tooManyOpen: 'too many files are open',
  nameTooLong: 'its name is too long',
  missing: 'there is no such file or folder',
  diskFull: 'the disk is full',
  notFolder: 'part of its path is not a folder',
  diskReadOnly: 'the disk is read-only',

  damaged: ({ path }: Path) => `${path} is damaged, so Preempt Lab goes on without it.`,
  fromNewerVersion: ({ path }: Path) =>
    `${path} is from a newer Preempt Lab, so Preempt Lab goes on without it.`,
  keptAs: ({ problem, path }: Path & { problem: Phrase }) => `${problem} It is kept as ${path}.`,
  wouldGrowTooLarge: ({ path, mebibytes }: Path & { mebibytes: number }) =>
    `${path} would grow past the limit of ${mebibytes} MiB.`,

  noSuchRequest: 'There is no such request.',
  badRequest: ({ field, method, problem }: { field: string; method: string; problem: string }) =>
    `Bad ${field} for ${method}: ${problem}.`,
  badFolderName: 'A folder name cannot be empty, or hold any of \\ / : * ? " < > |',
  noNativeDialogs: 'There are no native dialogs in a browser.',
  notChosen: ({ path }: Path) => `${path} was not chosen in a dialog, so it stays closed.`,
  exampleShownInstead: ({ cause }: { cause: Phrase }) => `${cause} The example is shown instead.`,
  connectionLost:
    'The connection to Preempt Lab was lost. If it still runs in your terminal, reload this page; otherwise start it again.',
};
