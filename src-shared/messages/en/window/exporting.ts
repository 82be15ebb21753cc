import { counted } from '../grammar';

export const exporting = {
  title: 'Export',
  what: 'What',
  kinds: {
    timeline: { label: 'Timeline', detail: 'a figure' },
    console: { label: 'Console', detail: 'picture or text' },
    trace: { label: 'Trace', detail: 'for Perfetto' },
    run: { label: 'Run', detail: 'to reopen here' },
  },
  format: 'Format',
  plainText: 'Text',
  size: 'Size',
  extent: 'Lanes show',
  extents: {
    opening: 'A few rounds',
    visible: 'As on screen',
    whole: 'Whole run',
    measured: 'A to B',
  },
  colours: 'Colours',
  light: 'Light',
  dark: 'Dark',
  figureTitle: 'Title',
  figureTitleHint: 'Scheduler timeline',
  preview: ({ title }: { title: string }) => `Preview of ${title}`,

  consoleText: 'The whole console as plain text',
  consoleTextHint: ({ lines }: { lines: number }) =>
    `It has ${counted(lines, 'line', 'lines')}, without colour codes.`,
  trace: "A trace in Chrome's JSON format",
  traceHint: ({ slices }: { slices: number }) =>
    `It has ${counted(slices, 'slice', 'slices')}, with their marks. Perfetto opens it.`,
  run: 'The whole run in one file',
  runHint: 'It opens again in Preempt Lab, on another computer too, without its sources.',

  caption: 'Caption',
  captionHint: 'Your caption for the report',
  pin: 'Pin to report',
  pinned: 'Pinned to the report',
  copy: 'Copy',
  save: 'Save',
};
