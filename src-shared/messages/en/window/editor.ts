import { formatCount } from '../../../trace/time';
import { counted, listed } from '../grammar';

type File = { file: string };
type Name = { name: string };

export const editor = {
  title: 'Editor',
  openFiles: 'Open files',
  closeFile: ({ file }: File) => `Close ${file}`,
  fileList: 'File list',
  showFileList: 'Show the file list',
  hideFileList: 'Hide the file list',
  unsaved: 'Unsaved',
  draftKept: 'A draft is kept, even if the app closes',
  saveHint: 'Save and compile',
  readOnly: 'Read-only',
  changes: 'Changes',
  changesHint: 'Show what has changed since the file was first opened',
  findInFile: 'Find in file',
  codeMenu: 'Commands for this place in the code',
  emptyTitle: 'No file is open',
  emptyText: ({ keys }: { keys: string }) => `Choose one from the file list, or press ${keys}.`,
  draftsRestored: ({ files }: { files: string[] }) =>
    `Your unsaved edits to ${listed(files)} have been restored.`,
  chooseVersion: ({ file }: File) => `Choose which version of ${file} to keep first.`,
  notOnName: 'Put the text cursor on a name first.',
  noDefinition: ({ name }: Name) => `No definition of \`${name}\` was found in these files.`,
  fix: 'Fix',
  fixAll: ({ count }: { count: number }) => `Fix all ${count} in this file`,

  commands: {
    quickOpen: 'Go to a file or a name',
    goToName: 'Go to a name in this file',
    goToLine: 'Go to a line',
    searchAll: 'Search in all files',
    definition: 'Go to definition',
    references: 'Find references',
    back: 'Go back',
    forward: 'Go forward',
    nextTab: 'Next tab',
    previousTab: 'Previous tab',
    closeTab: 'Close the tab',
  },

  answer: {
    title: 'This file holds the answer',
    text: 'The example’s `trap.c` is the finished assignment. You will learn more by finding it yourself.',
    show: 'Show it anyway',
  },

  conflict: {
    text: 'Another program changed this file while you had unsaved edits. Nothing was overwritten.',
    compare: 'Compare',
    keepMine: 'Keep mine',
    useTheirs: 'Use the file on disk',
  },

  closing: {
    title: 'Save your edits?',
    text: ({ file }: File) => `\`${file}\` has edits that are not saved.`,
    discard: 'Discard edits',
  },

  files: {
    title: 'Files',
    more: 'File commands',
    newFile: 'New file',
    rename: ({ name }: Name) => `Rename ${name}`,
    delete: ({ name }: Name) => `Delete ${name}`,
    deleted: ({ name }: Name) => `Deleted ${name}`,
    undo: 'Undo the deletion',
    restore: 'Restore a deleted file',
    unsaved: ({ file }: File) => `${file}, unsaved`,
    hasErrors: ({ file }: File) => `${file}, has errors`,
    modified: ({ file }: File) => `${file}, modified`,
  },

  naming: {
    newTitle: 'New file',
    renameTitle: 'Rename file',
    path: 'Folder and name',
    newHint: 'A folder that does not exist yet is made too.',
    renameHint:
      'Unsaved edits and breakpoints move with the file. Other files that name it are not changed.',
    create: 'Create',
    rename: 'Rename',
  },

  quickOpen: {
    title: 'Go to',
    definitions: ({ name }: Name) => `Definitions of ${name}`,
    field: 'Type part of a name',
    choices: 'Places',
    line: ({ line }: { line: number }) => `Line ${line}`,
    hint: 'Start with `@` for the names in this file, with `#` for all names, or with `:` for a line.',
    nothing: 'Nothing matches.',
  },

  search: {
    title: 'Search in all files',
    referencesTo: ({ name }: Name) => `References to \`${name}\``,
    results: 'Search results',
    matches: 'Matches',
    close: 'Close the results',
    placeholder: 'Search',
    options: {
      matchesCase: 'Match case',
      isWholeWord: 'Match whole words',
      isRegExp: 'Use a regular expression',
    },
    count: ({ count, files }: { count: number; files: number }) =>
      `${counted(count, 'match', 'matches')} in ${counted(files, 'file', 'files')}`,
    tooMany: ({ count }: { count: number }) =>
      `Only the first ${formatCount(count)} matches are shown.`,
    nothing: 'Nothing matches.',
    badPattern: 'This is not a valid regular expression.',
  },

  /** CodeMirror's own text, under the names by which it asks for it. `$` stands for a number. */
  codeMirror: {
    Find: 'Find',
    Replace: 'Replace',
    next: 'Next',
    previous: 'Previous',
    all: 'Select all',
    'match case': 'Match case',
    regexp: 'Regular expression',
    'by word': 'Whole words',
    replace: 'Replace',
    'replace all': 'Replace all',
    close: 'Close',
    'current match': 'Current match',
    'on line': 'on line',
    'replaced match on line $': 'Replaced the match on line $',
    'replaced $ matches': 'Matches replaced: $',
    'Go to line': 'Go to a line',
    go: 'Go',
    'Selection deleted': 'The selection was deleted',
    'Control character': 'Control character',
    Completions: 'Suggested names',
    '$ unchanged lines': 'Unchanged lines: $',
  },
};
