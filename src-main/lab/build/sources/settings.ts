import type { RunRequest } from '../../../../src-shared/api/types';
import { InputError } from '../../../../src-shared/input-error';
import { findCalls, findDefines, integerOf, removeCalls, setDefine } from './c-text';
import { decodeSource, encodeSource } from './encoding';
import type { Sources } from './sources';

export type KernelSettings = Pick<RunRequest, 'preset' | 'workers'>;

/** The defines that the handout has students change, and the file in which it says each is. */
const DEFINES = {
  NTHREAD: { home: 'os/nommu_init.c', unit: 'workers' },
  TICKS_PER_SEC: { home: 'os/timer.h', unit: 'ticks/s' },
  SLEEP_TIME: { home: 'os/nommu_init.c', unit: 'ms sleeps' },
};
type DefineName = keyof typeof DEFINES;
type DefineValues = Partial<Record<DefineName, number>>;

const PRESETS: Record<KernelSettings['preset'], DefineValues> = {
  'as-written': {},
  lab: { NTHREAD: 8, TICKS_PER_SEC: 4, SLEEP_TIME: 500 },
  stress: { NTHREAD: 15, TICKS_PER_SEC: 400, SLEEP_TIME: 50 },
};

const SCHEDULER = 'os/sched.c';

/** A copy of the sources with one of the handout's sets of values. Line numbers stay as they are. */
export function applySettings(sources: Sources, { preset, workers }: KernelSettings): Sources {
  const values = { ...PRESETS[preset], ...(workers === undefined ? {} : { NTHREAD: workers }) };
  const result = setDefines(sources, values);
  if (preset === 'stress') {
    if (!result.has(SCHEDULER)) {
      throw new InputError(`Cannot turn the scheduler's logs off: there is no ${SCHEDULER}.`);
    }
    editText(result, SCHEDULER, (text) => removeCalls(text, 'logf'));
  }
  return result;
}

export function setDefines(sources: Sources, values: DefineValues): Sources {
  const result = new Map(sources);
  for (const [name, value] of Object.entries(values) as [DefineName, number][]) {
    const paths = filesDefining(result, name);
    if (paths.length === 0) {
      throw new InputError(
        `Cannot set ${name} to ${value}: no file in os/ has a line "#define ${name} …". ` +
          `The handout expects it in ${DEFINES[name].home}.`,
      );
    }
    for (const path of paths) editText(result, path, (text) => setDefine(text, name, value));
  }
  return result;
}

/** Captions such as `8 workers`. A value that only the compiler could work out is left out. */
export function describeSettings(sources: Sources): string[] {
  const captions = (Object.keys(DEFINES) as DefineName[]).flatMap((name) => {
    const defines = filesDefining(sources, name).flatMap((path) =>
      findDefines(textOf(sources, path), name),
    );
    const [value, ...others] = new Set(defines.map((define) => integerOf(define.value)));
    return typeof value === 'number' && others.length === 0 ? `${value} ${DEFINES[name].unit}` : [];
  });
  if (sources.has(SCHEDULER) && findCalls(textOf(sources, SCHEDULER), 'logf').length === 0) {
    captions.push('scheduler logs off');
  }
  return captions;
}

/** Students move defines between files, so all of them are searched. */
function filesDefining(sources: Sources, name: DefineName): string[] {
  return [...sources.keys()].filter((path) => {
    if (!/\.[ch]$/.test(path)) return false;
    const text = textOf(sources, path);
    return text.includes(name) && findDefines(text, name).length > 0;
  });
}

function textOf(sources: Sources, path: string): string {
  return decodeSource(sources.get(path)!).text;
}

function editText(sources: Sources, path: string, edit: (text: string) => string): void {
  const { text, form } = decodeSource(sources.get(path)!);
  const edited = edit(text);
  if (edited !== text) sources.set(path, encodeSource(edited, form));
}
