import { DebugSession } from '../../../emulator/debug/debug-session';
import { decodeSource } from '../../../src-main/lab/build/sources';
import { finish, simulate } from '../simulation/running';

/** A run, and a debugger on it whose questions are methods. */
export function debugRun(elf, settings = {}, programs = []) {
  const simulation = simulate(elf, settings);
  const result = finish(simulation);
  const session = new DebugSession(simulation.newRun(), programs);
  const ask = (name, request) => session.ask(name, request, result.summary.endTime);
  const at = ({ time, cpu, frame = 0 }) => ({ time, frame: { cpu, index: frame } });
  const describe = ({ inspection, frame, problem }) => {
    const { stack, pid } = inspection.cpus[frame.cpu] ?? {};
    return { time: inspection.time, frame, problem, pid, stack, ...stack?.[frame.index].place };
  };
  return {
    ...result,
    ask,
    at,
    hits: (file, line, condition) =>
      ask('findHits', { breakpoints: [{ file, line, condition }] })[0],
    /** The text of a value, or the code of its problem. */
    show({ time, frame }, expression) {
      const [value] = ask('evaluate', { time, frame, expressions: [expression] });
      return value.problem?.code ?? value.text;
    },
    step: ({ time, frame }, by, direction = 1, more = {}) =>
      describe(ask('stepSource', { time, frame, by, direction, ...more })),
  };
}

/** The number of the only line of a source file that holds `text`. */
export function lineOf(source, text) {
  const lines = (typeof source === 'string' ? source : decodeSource(source).text).split('\n');
  const found = lines.flatMap((line, index) => (line.includes(text) ? index + 1 : []));
  if (found.length !== 1) throw new Error(`"${text}" stands on ${found.length} lines`);
  return found[0];
}

export const functionsOf = (stack) => stack.map(({ place }) => place.function);
