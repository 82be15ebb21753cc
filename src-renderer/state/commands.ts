import type { MenuCommand } from '../../src-shared/api/types';
import { choosePath } from './choose-path';
import type { Lab } from './lab';
import type { DialogName } from './view.svelte';

interface Command {
  /** Always, if left out. */
  enabled?: (lab: Lab) => boolean;
  run: (lab: Lab) => unknown;
}

const show = (name: DialogName) => (lab: Lab) => (lab.view.dialog = name);
const inWorkspace = (lab: Lab): boolean => lab.workspace.editable;
const isGraded = (lab: Lab): boolean => lab.workspace.isGraded;
const notJudging = (lab: Lab): boolean => !lab.checks.requested && !lab.stress.running;

/** All that the toolbar, the keyboard and the native menu can ask for. */
const COMMANDS: Record<MenuCommand, Command> = {
  'new-workspace': { run: show('new-workspace') },
  'open-folder': {
    run: (lab) => choosePath(lab, { purpose: 'workspace', use: (path) => lab.openTarget(path) }),
  },
  'open-zip': {
    run: (lab) => choosePath(lab, { purpose: 'archive', use: (path) => lab.openTarget(path) }),
  },
  'open-elf': {
    run: (lab) => choosePath(lab, { purpose: 'elf', use: (path) => lab.openTarget(path) }),
  },
  'open-run': {
    run: (lab) =>
      choosePath(lab, {
        purpose: 'saved-run',
        use: (path) => lab.runner.showStored(() => lab.session.openSaved(path)),
      }),
  },
  save: { enabled: inWorkspace, run: (lab) => lab.builds.saveAndBuild() },
  'save-run': {
    enabled: (lab) => Boolean(lab.session.record?.summary),
    run: (lab) => lab.session.saveRun(),
  },
  run: { run: (lab) => lab.runner.run() },
  'run-smp': { run: (lab) => lab.runner.runSmp() },
  stop: {
    enabled: (lab) => lab.session.starting || lab.session.running || !notJudging(lab),
    run: (lab) => Promise.all([lab.builds.cancel(), lab.session.stop()]),
  },
  stress: {
    enabled: notJudging,
    run: (lab) => lab.stress.start(lab.runner.seed, 'batch'),
  },
  check: {
    enabled: (lab) => isGraded(lab) && notJudging(lab),
    run: (lab) => lab.checks.check(),
  },
  export: { enabled: (lab) => lab.session.record !== null, run: show('export') },
  report: { enabled: isGraded, run: show('report') },
  handin: { enabled: isGraded, run: show('handin') },
  'switch-layout': {
    enabled: (lab) => lab.workspace.target.kind !== 'elf',
    run: (lab) => lab.view.switchLayout(),
  },
  settings: { run: show('settings') },
  help: { run: show('help') },
};

const BUILDING_COMMANDS: MenuCommand[] = ['save', 'run', 'run-smp', 'stress', 'check'];

export function canPerform(lab: Lab, name: MenuCommand): boolean {
  return COMMANDS[name].enabled?.(lab) ?? true;
}

export function perform(lab: Lab, name: MenuCommand): void {
  if (!canPerform(lab, name)) return;
  if (BUILDING_COMMANDS.includes(name)) lab.builds.lastCommand = name;
  COMMANDS[name].run(lab);
}
