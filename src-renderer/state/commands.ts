import type { MenuCommand } from '../../src-shared/api/types';
import { choosePath } from './choose-path';
import type { Lab } from './lab';
import type { DialogName } from './view.svelte';

export interface Command {
  label: string;
  /** Always, if left out. */
  enabled?: (lab: Lab) => boolean;
  run: (lab: Lab) => unknown;
}

const show = (name: DialogName) => (lab: Lab) => (lab.view.dialog = name);
const inWorkspace = (lab: Lab): boolean => lab.workspace.editable;
const notJudging = (lab: Lab): boolean => !lab.checks.running && !lab.stress.running;

/** All that the toolbar, the keyboard and the native menu can ask for. */
export const COMMANDS: Record<MenuCommand, Command> = {
  'new-workspace': { label: 'New workspace', run: show('new-workspace') },
  'open-folder': {
    label: 'Open folder',
    run: (lab) => choosePath(lab, { purpose: 'workspace', use: (path) => lab.openTarget(path) }),
  },
  'open-elf': {
    label: 'Open built kernel',
    run: (lab) => choosePath(lab, { purpose: 'elf', use: (path) => lab.openTarget(path) }),
  },
  'open-run': {
    label: 'Open saved run',
    run: (lab) =>
      choosePath(lab, { purpose: 'saved-run', use: (path) => lab.runner.openSaved(path) }),
  },
  save: { label: 'Save', enabled: inWorkspace, run: (lab) => lab.builds.saveAndBuild() },
  'save-run': {
    label: 'Save run',
    enabled: (lab) => Boolean(lab.session.record?.summary),
    run: (lab) => lab.session.saveRun(),
  },
  run: { label: 'Run', run: (lab) => lab.runner.run() },
  'run-smp': { label: 'Run SMP', run: (lab) => lab.runner.runSmp() },
  stop: {
    label: 'Stop',
    enabled: (lab) => lab.session.starting || lab.session.running || !notJudging(lab),
    run: (lab) => Promise.all([lab.builds.cancel(), lab.session.stop()]),
  },
  stress: {
    label: 'Stress',
    enabled: notJudging,
    run: (lab) => lab.stress.start(lab.runner.seed, 'batch'),
  },
  check: {
    label: 'Check',
    enabled: (lab) => inWorkspace(lab) && notJudging(lab),
    run: (lab) => lab.checks.check(),
  },
  export: { label: 'Export', enabled: (lab) => lab.session.record !== null, run: show('export') },
  report: { label: 'Report', enabled: inWorkspace, run: show('report') },
  handin: { label: 'Hand in', enabled: inWorkspace, run: show('handin') },
  help: { label: 'Help', run: show('help') },
};

export function canPerform(lab: Lab, name: MenuCommand): boolean {
  return COMMANDS[name].enabled?.(lab) ?? true;
}

export function perform(lab: Lab, name: MenuCommand): void {
  if (canPerform(lab, name)) COMMANDS[name].run(lab);
}
