export const workspaces = {
  menu: ({ name }: { name: string }) => `Workspace: ${name}`,
  example: 'Example kernel',
  openExample: 'Open the example',
  recent: 'Recent',

  welcome: {
    title: 'Start with the course’s code',
    text: 'Open the folder or the zip that the course gave you, or drop it on this window. That is the code you must hand in.',
    practice:
      'No course code yet? Our practice kernel has the same steps, but the course does not grade it.',
    exampleTitle: 'What you see now',
    exampleText:
      'This is a finished kernel. At each timer tick, a CPU passes to the next waiting thread. The panics at the end of the console are how it stops.',
    tryTitle: 'Things to try',
    tries: [
      'Point at a slice to follow its thread.',
      'Scroll to zoom in on a context switch.',
      'Double-click a moment to see the registers.',
      'Choose the stress values in the toolbar, and run it again.',
    ],
  },
  elf: {
    title: 'A built kernel',
    text: 'It runs exactly as it was built. To edit, check and hand in, open the folder with its sources.',
  },
  noAssignment: {
    title: 'A kernel with no assignment',
    text: 'This folder is not one of the assignments that Preempt Lab knows, so it has no checkpoints, report or hand-in.',
    tries: [
      'Press Run or Run SMP to build the kernel and start it.',
      'If it has a shell, type commands in the console.',
      'Press Stop to see the result of the run.',
      'Double-click a moment on the timeline to debug it.',
    ],
  },

  drop: {
    title: 'Drop the course’s folder or zip here',
    inPlace: 'A folder is opened where it is. A zip is unpacked beside itself.',
    asCopy:
      'A browser cannot tell where a dropped folder is, so Preempt Lab opens a copy of it. To work in the folder itself, use “Open folder”.',
  },

  make: {
    title: 'Build with this folder’s own make?',
    risk: '`make` runs the commands and scripts in this folder. They can read, change or delete any of your files. Allow it only if you trust where the folder came from.',
    scope:
      'You need `make` and the tools that the Makefile uses. Your answer holds until you close this folder.',
    allow: 'Run make',
  },

  create: {
    title: 'New practice kernel',
    text: 'This makes a folder with your own copy of our practice kernel. It has the same steps as the assignment, but it is not the course’s code, so do not hand it in.',
    name: 'Name',
    location: 'Location',
    chooseFolder: 'Choose a folder',
    browse: 'Browse…',
    startFrom: 'Start from',
    stages: {
      starter: { label: 'The beginning', detail: 'Holds no answer' },
      checkpoint1: { label: 'Checkpoint 1', detail: 'Holds the first answer' },
      checkpoint2: { label: 'Checkpoint 2', detail: 'Holds the first two answers' },
      solution: { label: 'Solution', detail: 'Holds all the answers' },
    },
    submit: 'Create',
  },

  chooser: {
    titles: {
      workspace: 'Open a kernel folder',
      archive: 'Open a zip',
      elf: 'Open a built kernel (ELF)',
      'parent-folder': 'Choose a location',
      'saved-run': 'Open a saved run',
    },
    home: 'Home folder',
    up: 'Up one folder',
    path: 'Path',
    entries: 'In this folder',
    kernel: 'kernel',
    noFolders: 'There are no folders here.',
    noFiles: 'There are no folders here, and no files of that kind.',
    choose: 'Choose',
    open: 'Open',
  },
};
