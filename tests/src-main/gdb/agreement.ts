import { execFileSync } from 'node:child_process';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { DebugSession } from '../../../emulator/debug/debug-session';
import { runGdb, serve } from '../../support/gdb';

export const ADDR2LINE = 'riscv64-unknown-elf-addr2line';
const SCRIPT = fileURLToPath(new URL('frames.py', import.meta.url));
/** Stops lie up to this many nanoseconds from an event, since most of a run is spent in one loop. */
const SPREAD = 6000;

/** Seeded moments near events, in order of time. */
function chooseStops(simulation, moments, count) {
  const { cpus } = simulation.inspect(simulation.time);
  const offsets = fc.integer({ min: -SPREAD, max: SPREAD });
  return fc
    .sample(fc.noBias(fc.tuple(fc.constantFrom(...moments), offsets)), { seed: 1, numRuns: count })
    .map(([{ time, cpu }, offset]) => ({
      ...cpus[cpu],
      time: Math.max(Math.round(time + offset), 0),
    }))
    .sort((a, b) => a.time - b.time);
}

async function askGdb(simulation, path, stops) {
  const server = await serve(simulation, path);
  try {
    const list = stops.map(({ time, hart }) => [(time / 1e9).toFixed(9), hart + 1]);
    const { stdout, stderr } = await runGdb([
      `file ${path}`,
      `target remote 127.0.0.1:${server.port}`,
      `source ${SCRIPT}`,
      `python print_stops(${JSON.stringify(list)})`,
      'kill',
    ]);
    const answers = stdout.match(/(?<=^STOP ).*/gm) ?? [];
    if (answers.length !== stops.length) throw new Error(`gdb gave up:\n${stderr.slice(-2000)}`);
    return answers.map((line) => JSON.parse(line));
  } finally {
    server.close();
  }
}

function addr2line(path, address) {
  const text = execFileSync(ADDR2LINE, ['-s', '-e', path, address.toString(16)]).toString();
  return text.split(/\s/)[0];
}

const isAssembly = ({ place }) => !/\.[ch]$/.test(place.file ?? '');

/**
 * Compares our stacks and values with those that gdb reads through the stub. `simulation` of the ELF at `path` has run
 * to its end, and `moments` are its events and console lines.
 */
export async function compareWithGdb(simulation, path, moments, count = 200) {
  const session = new DebugSession(simulation.newRun());
  const stops = chooseStops(
    simulation,
    moments.filter(({ cpu }) => cpu >= 0),
    count,
  );
  const answers = await askGdb(simulation, path, stops);
  const result = {
    stops: 0,
    frames: 0,
    values: 0,
    /** Both give an answer, and not the same one. */
    differences: [],
    /** gdb shows a line that an inlined call left behind, and addr2line agrees with us. */
    strayLines: 0,
    onlyGdbHas: [],
    onlyWeHave: [],
  };

  for (const [at, { time, hart }] of stops.entries()) {
    const { cpu, ...view } = session.ask('inspect', { time }).cpus.find((one) => one.hart === hart);
    // gdb has only the kernel's symbols.
    if (view.state === 'off' || view.mode === 'U' || !view.stack[0].place.function) continue;
    result.stops++;
    const theirs = answers[at];
    // gdb cannot unwind assembly, so the stacks are compared as far as the first frame in it.
    const ours = view.stack.slice(0, view.stack.findIndex(isAssembly) + 1 || undefined);
    const outermost = ours.length === view.stack.length && !isAssembly(ours.at(-1));
    // gdb hides an inlined call at its first instruction.
    const hidden = ours.findIndex(
      ({ place, inlined }) => place.function === theirs[0].function || !inlined,
    );
    const differ = (what, mine, other) =>
      result.differences.push({ time, cpu, what, ours: mine, gdb: other });
    const next = theirs[ours.length - hidden];
    // Beyond a thread's first function, gdb takes that function's own address for a caller.
    if (
      outermost &&
      next?.names.length &&
      next.line &&
      !view.stack.at(-1).place.function.includes('ret')
    ) {
      differ('one more frame', null, next.function);
    }

    for (let index = hidden; index < ours.length; index++) {
      const [{ place }, other] = [ours[index], theirs[index - hidden]];
      const isCaller = view.stack.slice(0, index).some(({ inlined }) => !inlined);
      result.frames++;
      if (other?.function !== place.function) {
        differ('function', place.function, other?.function);
        break;
      }
      const lines = [place, other].map(({ file, line }) => `${basename(file ?? '')}:${line ?? 0}`);
      if (lines[0] !== lines[1]) {
        // Where gdb names a line of another function, addr2line decides.
        if (lines[0] === addr2line(path, BigInt(place.address) - BigInt(isCaller)))
          result.strayLines++;
        else differ(`line in ${place.function}`, ...lines);
      }

      const viewpoint = { time, frame: { cpu, index } };
      const own = session.ask('listScopes', viewpoint).slice(0, 2);
      const names = own.flatMap(({ variables }) => variables.map(({ name }) => name));
      const [mine, gdbs] = [names, other.names].map((list) => list.toSorted().join());
      if (mine !== gdbs) differ(`variables of ${place.function}`, mine, gdbs);

      const paths = Object.keys(other.values);
      const expressions = paths.map((leaf) => `(unsigned long)${leaf}`);
      for (const [which, { text, problem }] of session
        .ask('evaluate', { ...viewpoint, expressions })
        .entries()) {
        const [value, expected] = [
          problem ? null : String(BigInt(text.split(' ')[0])),
          other.values[paths[which]],
        ];
        const what = `${paths[which]} in ${place.function}`;
        if (value === expected) result.values += Number(value !== null);
        else if (value === null)
          result.onlyGdbHas.push({ time, cpu, index, isCaller, what, why: problem.code });
        else if (expected === null) result.onlyWeHave.push({ time, cpu, index, what });
        else differ(what, value, expected);
      }
    }
  }
  return result;
}
