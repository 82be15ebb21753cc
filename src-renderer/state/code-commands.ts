import type { SourceStep } from '../../src-shared/trace/debugging';
import { acceleratorOf, onMac } from './accelerator';
import { keyLabel } from './keys';
import type { Lab } from './lab';
import { language } from './language.svelte';
import { toasts } from './toasts.svelte';

interface CodeCommand {
  /** In Electron's notation. The first is shown; the others serve where something else takes it. */
  keys: string[];
  run: (lab: Lab) => unknown;
}

/** Runs only where a file is on show, at its text cursor. */
function atCaret(run: (lab: Lab, file: string, line: number) => unknown): CodeCommand['run'] {
  return (lab) => {
    const { current, hidesAnswer } = lab.documents;
    if (current && !hidesAnswer) run(lab, current.file, current.caret.line);
  };
}

function pick(query: string): CodeCommand['run'] {
  return ({ navigation }) => (navigation.picker = { query });
}

function step(by: 'over' | 'into' | 'out', direction: 1 | -1): CodeCommand['run'] {
  return (lab) => move(lab, { by }, direction);
}

function move({ view, debug }: Lab, step: SourceStep, direction: 1 | -1): Promise<void> {
  view.showDebugger();
  return debug.stepSource(step, direction);
}

/** With no run of the present code to search, this starts one, as F5 does in VS Code. */
async function goToHit(lab: Lab, direction: 1 | -1): Promise<void> {
  const { session, breakpoints, presenter, runner, view } = lab;
  if (!breakpoints.list.some(({ isEnabled }) => isEnabled)) {
    return toasts.show(language.text.debug.breakpoints.noneToGoTo, 'accent');
  }
  const run = session.focused;
  const isOld = run && presenter.isOutdated(run.info.revision);
  if (run && !(isOld && (!session.cursor || breakpoints.inRun.length === 0))) {
    return move(lab, { by: 'breakpoint', breakpoints: breakpoints.inRun }, direction);
  }
  view.showDebugger();
  await runner.run(run?.choice?.cpus);
  if (session.record && session.record.id !== run?.id) breakpoints.awaitedRun = session.record.id;
}

function goToLine(direction: 1 | -1): CodeCommand['run'] {
  return atCaret((lab, file, line) => {
    const placed = lab.breakpoints.placeInRun({ file, line, condition: '', isEnabled: true });
    if (placed) return move(lab, { by: 'breakpoint', breakpoints: [placed] }, direction);
    toasts.show(language.text.debug.lineNotInRun, 'accent');
  });
}

export const EDITOR_COMMANDS = {
  quickOpen: { keys: ['CmdOrCtrl+P'], run: pick('') },
  goToName: { keys: ['CmdOrCtrl+Shift+O'], run: pick('@') },
  goToLine: { keys: ['CmdOrCtrl+G'], run: pick(':') },
  searchAll: { keys: ['CmdOrCtrl+Shift+F'], run: (lab) => lab.navigation.searchAllFiles() },
  definition: { keys: ['F12'], run: atCaret((lab) => lab.navigation.goToDefinition()) },
  references: { keys: ['Shift+F12'], run: atCaret((lab) => lab.navigation.findReferences()) },
  // On a Mac, Alt with an arrow moves by a word.
  back: { keys: [onMac ? 'Ctrl+-' : 'Alt+Left'], run: (lab) => lab.documents.retrace(-1) },
  forward: {
    keys: [onMac ? 'Ctrl+Shift+-' : 'Alt+Right'],
    run: (lab) => lab.documents.retrace(1),
  },
  // A browser keeps Ctrl+Tab and Ctrl+W for its own tabs.
  nextTab: {
    keys: ['Alt+PageDown', 'CmdOrCtrl+PageDown', 'CmdOrCtrl+Tab'],
    run: (lab) => lab.documents.turnTab(1),
  },
  previousTab: {
    keys: ['Alt+PageUp', 'CmdOrCtrl+PageUp', 'CmdOrCtrl+Shift+Tab'],
    run: (lab) => lab.documents.turnTab(-1),
  },
  closeTab: {
    keys: ['Alt+W', 'CmdOrCtrl+W'],
    run: ({ documents }) => documents.current && documents.close(documents.current.file),
  },
} satisfies Record<string, CodeCommand>;

/** Alt turns a step round. Some Linux desktops take Alt with a function key, so Ctrl does too. */
const backwards = (keys: string): string[] => [`Alt+${keys}`, `CmdOrCtrl+${keys}`];

export const DEBUG_COMMANDS = {
  toggleBreakpoint: {
    keys: ['F9'],
    run: atCaret(({ breakpoints }, file, line) => breakpoints.toggle(file, line)),
  },
  editCondition: {
    keys: ['Shift+F9'],
    run: atCaret(({ breakpoints }, file, line) => (breakpoints.editing = { file, line })),
  },
  nextHit: { keys: ['F5'], run: (lab) => goToHit(lab, 1) },
  previousHit: { keys: backwards('F5'), run: (lab) => goToHit(lab, -1) },
  over: { keys: ['F10'], run: step('over', 1) },
  into: { keys: ['F11'], run: step('into', 1) },
  out: { keys: ['Shift+F11'], run: step('out', 1) },
  backOver: { keys: backwards('F10'), run: step('over', -1) },
  backInto: { keys: backwards('F11'), run: step('into', -1) },
  backOut: { keys: backwards('Shift+F11'), run: step('out', -1) },
  runToLine: { keys: [], run: goToLine(1) },
  runBackToLine: { keys: [], run: goToLine(-1) },
  leave: { keys: ['Shift+F5'], run: ({ session }) => (session.cursor = null) },
} satisfies Record<string, CodeCommand>;

export type CodeCommandName = keyof typeof EDITOR_COMMANDS | keyof typeof DEBUG_COMMANDS;

const COMMANDS: Record<CodeCommandName, CodeCommand> = { ...EDITOR_COMMANDS, ...DEBUG_COMMANDS };

export function runCodeCommand(lab: Lab, name: CodeCommandName): void {
  if (lab.workspace.target.kind !== 'elf' || name in DEBUG_COMMANDS) COMMANDS[name].run(lab);
}

export function codeCommandFor(event: KeyboardEvent): CodeCommandName | undefined {
  const pressed = acceleratorOf(event);
  return (Object.keys(COMMANDS) as CodeCommandName[]).find((name) =>
    COMMANDS[name].keys.includes(pressed),
  );
}

/** A key that a panel has used, such as Ctrl+P in the console, is left to that panel. */
export function obeyCodeKey(lab: Lab, event: KeyboardEvent): void {
  const name = event.defaultPrevented ? undefined : codeCommandFor(event);
  if (!name) return;
  event.preventDefault();
  if (!document.querySelector('dialog[open]')) runCodeCommand(lab, name);
}

export function describeCodeCommand(name: CodeCommandName): {
  label: string;
  shortcut?: string;
  /** The label with its keys, for a tooltip. */
  hint: string;
} {
  const { editor, debug, app } = language.text;
  const label = { ...editor.commands, ...debug.commands }[name];
  const [keys] = COMMANDS[name].keys.map(keyLabel);
  return { label, shortcut: keys, hint: keys ? app.withShortcut({ action: label, keys }) : label };
}
