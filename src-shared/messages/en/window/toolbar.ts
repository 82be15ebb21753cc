export const toolbar = {
  runHint: 'Run on one CPU',
  runSmpHint: ({ cpus }: { cpus: number }) => `Run on ${cpus} CPUs`,
  stressHint: ({ count }: { count: number }) => `Run the stress test with ${count} seeds`,
  exportHint: 'Export the timeline, the console or the run',
  reportHint: 'Write the report',
  handinHint: 'Pack handin.zip',
  layout: 'Layout',
  layouts: { running: 'Timeline', writing: 'Code' },
  layoutHints: {
    running: 'Give the timeline most of the window',
    writing: 'Give the editor and the debugger most of the window',
  },

  seed: 'Seed',
  seedHint: 'The same seed always gives the same run',
  randomSeed: 'Pick a seed at random',
  badSeed: ({ most }: { most: number }) => `A seed is a whole number from 0 to ${most}.`,

  settings: 'Kernel settings',
  settingsNow: ({ values }: { values: string }) => `Kernel settings: ${values}`,
  settingsHeading: 'Settings for Run and Run SMP. Your files stay as they are.',
  presets: {
    'as-written': 'The values in your files',
    lab: 'The handout’s first values',
    stress: 'The handout’s stress values',
  },
  workersHeading: 'Change only the number of workers',
};
