import { formatCount } from '../../../trace/time';
import { counted } from '../grammar';

type Named = { expression: string };
type Placed = { place: string };
type Change = Named & { before: string; after: string; cpu: number; pid: number | null };

function effectOf({ expression, before, after }: Change): string {
  return before === after
    ? `writes \`${expression}\`, which stays ${after}`
    : `changes \`${expression}\` from ${before} to ${after}`;
}

function placeOf({ cpu, pid }: Change): string {
  return pid === null ? `on CPU ${cpu}` : `on CPU ${cpu}, in pid ${pid}`;
}

export const debug = {
  title: 'Debugger',
  emptyTitle: 'Stop time anywhere',
  emptyText:
    'Click a moment in the timeline or a line in the console. Or click a line number to set a breakpoint, and press F5. From there you can step forwards and backwards.',
  emptyTextWithoutSources:
    'Click a moment in the timeline or a line in the console. From there you can step forwards and backwards.',
  replaying: 'Replaying the run…',
  reading: 'Reading…',
  failedTitle: 'This moment cannot be shown',
  backwards: 'Steps backwards',
  forwards: 'Steps forwards',
  lineNotInRun: 'This line is not in the code that ran. Run the kernel again first.',
  inAnswer: 'This code is in the file that holds the answer. Open that file to see it.',

  commands: {
    toggleBreakpoint: 'Set or remove a breakpoint',
    editCondition: 'Set a breakpoint with a condition',
    nextHit: 'Next breakpoint hit',
    previousHit: 'Previous breakpoint hit',
    over: 'Step over',
    into: 'Step into',
    out: 'Step out',
    backOver: 'Step back over',
    backInto: 'Step back into',
    backOut: 'Step back out',
    runToLine: 'Run forwards to this line',
    runBackToLine: 'Run backwards to this line',
    leave: 'Stop debugging',
  },
  machineSteps: {
    previousEvent: 'Previous event',
    previousInstruction: 'Previous instruction',
    nextInstruction: 'Next instruction',
    nextEvent: 'Next event',
  },
  machineStepHints: {
    previousEvent: 'Previous trap, trap return or context switch on this CPU',
    previousInstruction: 'Previous instruction on this CPU',
    nextInstruction: 'Next instruction on this CPU',
    nextEvent: 'Next trap, trap return or context switch on this CPU',
  },

  sections: {
    stack: 'Call stack',
    variables: 'Variables',
    watch: 'Watch',
    csrs: 'CSRs',
    locks: 'Locks held',
    threads: 'CPUs and threads',
    breakpoints: 'Breakpoints',
    registers: 'Registers',
    disassembly: 'Disassembly',
    memory: 'Memory',
    pageTable: 'Page table',
  },
  frames: 'Calls, innermost first',
  inlined: 'inlined',
  switchedOut: 'switched out',
  mode: 'mode',
  inMode: ({ mode }: { mode: string }) => `${mode}-mode`,
  cpuStates: { waiting: 'waits in wfi', off: 'not started' },
  cpus: 'CPUs',
  threads: 'Thread states',
  nextInstruction: 'The next instruction',
  runsNext: 'This line runs next',
  inThisCall: 'The call on this line has not returned yet',
  noLocals: 'There are no local variables here.',
  globals: 'Globals of this file',
  noLocks: 'No CPU holds a lock.',
  was: ({ value }: { value: string }) => `At your last stop, it was ${value}`,
  showMore: ({ count }: { count: number }) => `Show more (${formatCount(count)} left)`,

  actions: {
    lastWrite: ({ expression }: Named) => `Who wrote ${expression}?`,
    lane: ({ expression }: Named) => `Show ${expression} on the timeline`,
    watch: ({ expression }: Named) => `Watch ${expression}`,
    memory: ({ expression }: Named) => `Show the memory of ${expression}`,
  },

  writes: {
    byInstruction: (change: Change & { instruction: string; where: string }) =>
      `The next instruction, \`${change.instruction}\` in \`${change.where}\`, ${effectOf(change)} (${placeOf(change)}).`,
    byTrap: (change: Change & { trap: string }) =>
      `The trap that comes next (${change.trap}) ${effectOf(change)} (${placeOf(change)}).`,
    none: ({ expression }: Named) => `Nothing has written \`${expression}\` before this moment.`,
    earlier: 'Earlier write',
    back: 'Back to where I asked',
  },

  watch: {
    add: 'Expression to watch',
    example: 'Add an expression, such as p->state',
    edit: ({ expression }: Named) => `Change ${expression}`,
    remove: ({ expression }: Named) => `Stop watching ${expression}`,
  },

  breakpoints: {
    one: 'Breakpoint',
    none: 'Click a line number to set one.',
    noneToGoTo: 'Set a breakpoint first: click a line number, or press F9.',
    hits: ({ count }: { count: number }) => counted(count, 'hit', 'hits'),
    hitsSoFar: ({ count }: { count: number }) => `${counted(count, 'hit', 'hits')} so far`,
    searching: 'searching…',
    edited: 'Run again to use this breakpoint.',
    when: ({ condition }: { condition: string }) => `when ${condition}`,
    stopsAt: ({ line }: { line: number }) => `stops at line ${line}`,
    conditionLabel: ({ line }: { line: number }) => `Stop at line ${line} when`,
    conditionExample: '$pid == 3 && sstatus.SPP == 0',
    set: 'Set',
    enable: ({ place }: Placed) => `Use the breakpoint at ${place}`,
    edit: ({ place }: Placed) => `Change the condition at ${place}`,
    remove: ({ place }: Placed) => `Remove the breakpoint at ${place}`,
    removeAll: 'Remove all',
  },

  sources: {
    edited: 'This file has changed since the run. Changed lines are not marked.',
    lineEdited: ({ line }: { line: number }) =>
      `The run is at the old line ${line}, which has changed since. No line is marked for it.`,
    unknown: 'This run was built from other sources, so no line is marked.',
    showEdits: 'Show the changes',
    hideEdits: 'Hide the changes',
    runAgain: 'Run again',
  },

  disassembly: { field: 'Another function or address', list: 'Instructions' },
  memory: {
    field: 'Address or pointer',
    contents: 'Contents of memory',
    words: '64-bit words',
    more: 'Show more',
    unreadable: '?? marks a byte that is not mapped, or that belongs to a device.',
  },
  pageTable: {
    field: 'Virtual address or pointer',
    off: 'Paging is off, so addresses are not translated.',
    root: ({ root }: { root: string }) => `The root table is at \`${root}\`.`,
    level: 'Level',
    index: 'Index',
    flags: 'Flags',
    entryAt: ({ address }: { address: string }) => `This entry is at ${address}`,
  },
};
