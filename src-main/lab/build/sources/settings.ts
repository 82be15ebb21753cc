import type { RunRequest } from '../../../../src-shared/api/types';
import {
  DEFAULT_ASSIGNMENT,
  recogniseAssignment,
  type Assignment,
} from '../../../../src-shared/assignments';
import { InputError } from '../../../../src-shared/input-error';
import { message, type Message } from '../../../../src-shared/messages/message';
import { findCalls, findDefines, integerOf, removeCalls, setDefine } from './c-text';
import { textOf } from './encoding';
import { layoutOf } from './layout';
import type { Sources } from './sources';

type Variant = Pick<RunRequest, 'preset' | 'workers'>;

/** A kernel without user programs is taken for the first assignment's, so that it is told what it lacks. */
function assignmentOf(sources: Sources): Assignment | null {
  const isKernelOnly = layoutOf(sources).name === 'kernel-only';
  return recogniseAssignment(sources) ?? (isKernelOnly ? DEFAULT_ASSIGNMENT : null);
}

/** A copy of the sources with one of the handout's sets of values. Line numbers stay as they are. */
export function applySettings(sources: Sources, { preset, workers }: Variant): Sources {
  const assignment = assignmentOf(sources);
  const { presets, workersDefine, schedulerLog } = assignment ?? {};
  const chosen = preset === 'as-written' ? null : presets?.[preset];
  const values = { ...chosen?.defines };
  if (workers !== undefined && workersDefine) values[workersDefine] = workers;

  const result = setDefines(sources, values, assignment ?? DEFAULT_ASSIGNMENT);
  if (chosen?.schedulerLogOff && schedulerLog) {
    const { file } = schedulerLog;
    if (!result.has(file)) throw new InputError(message('build.noSchedulerFile', { file }));
    editText(result, file, (text) => removeCalls(text, schedulerLog.function));
  }
  return result;
}

export function setDefines(
  sources: Sources,
  values: Record<string, number>,
  { defines }: Assignment = DEFAULT_ASSIGNMENT,
): Sources {
  const result = new Map(sources);
  for (const [name, value] of Object.entries(values)) {
    const paths = filesDefining(result, name);
    if (paths.length === 0) {
      const { home } = defines[name];
      throw new InputError(message('build.noSuchDefine', { name, value, home }));
    }
    for (const path of paths) editText(result, path, (text) => setDefine(text, name, value));
  }
  return result;
}

/** The values of these `#define`s. One that only the compiler could work out is left out. */
export function writtenValues(sources: Sources, names: string[]): Record<string, number> {
  const entries = names.flatMap((name) => {
    const defines = filesDefining(sources, name).flatMap((path) =>
      findDefines(textOf(sources.get(path)!), name),
    );
    const [value, ...others] = new Set(defines.map((define) => integerOf(define.value)));
    return typeof value === 'number' && others.length === 0 ? [[name, value]] : [];
  });
  return Object.fromEntries(entries);
}

/** Captions such as `8 workers`. */
export function describeSettings(sources: Sources): Message[] {
  const { defines = {}, schedulerLog } = assignmentOf(sources) ?? {};
  const values = Object.entries(writtenValues(sources, Object.keys(defines)));
  const captions = values.map(([name, value]) => defines[name].caption(value));
  const scheduler = schedulerLog && sources.get(schedulerLog.file);
  if (scheduler && findCalls(textOf(scheduler), schedulerLog.function).length === 0) {
    captions.push(message('assignments.schedulerLogOff'));
  }
  return captions;
}

/** Students move defines between files, so all of them are searched. */
function filesDefining(sources: Sources, name: string): string[] {
  return [...sources.keys()].filter((path) => {
    if (!/\.[ch]$/.test(path)) return false;
    const text = textOf(sources.get(path)!);
    return text.includes(name) && findDefines(text, name).length > 0;
  });
}

/** The edited copy is in UTF-8, however the file was saved. */
function editText(sources: Sources, path: string, edit: (text: string) => string): void {
  const text = textOf(sources.get(path)!);
  const edited = edit(text);
  if (edited !== text) sources.set(path, Buffer.from(edited));
}
