import { execFileSync } from 'node:child_process';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { DebugSession } from '../../../emulator/debug/debug-session';
import { runGdb, serve } from '../../support/gdb';

export const OBJDUMP = 'riscv64-unknown-elf-objdump';
const SCRIPT = fileURLToPath(new URL('frames.py', import.meta.url));
/** Stops lie up to this many nanoseconds from an event, since most of a run is spent in one loop. */
const SPREAD = 6000;
const THREAD_STARTS = /^(first_sched_ret|forkret|main)$/;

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

/** Tells whether the line table, as objdump reads it, has a line in force at an address. */
function readLineTable(path) {
  const text = execFileSync(OBJDUMP, ['--dwarf=decodedline', '-w', path], {
    maxBuffer: 2 ** 28,
  }).toString();
  const rows = [...text.matchAll(/^(\S+) +(\d+) +(0x\w+)/gm)].map(([, file, line, address]) => ({
    line: `${basename(file)}:${line}`,
    address: BigInt(address),
  }));
  return (address, line) => {
    const start = rows.reduce(
      (last, row) => (row.address <= address && row.address > last ? row.address : last),
      0n,
    );
    return rows.some((row) => row.address === start && row.line === line);
  };
}

/** Tells whether two names are the same, or are labels of one address, as a linker script makes. */
function readAliases(path) {
  const text = execFileSync(OBJDUMP, ['--syms', path]).toString();
  const symbols = text.matchAll(/^(\w{16}) .* (\S+)$/gm);
  const addresses = new Map([...symbols].map(([, address, name]) => [name, address]));
  return (one, other) =>
    one === other || (addresses.has(one) && addresses.get(one) === addresses.get(other));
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
  const isListed = readLineTable(path);
  const areOneFunction = readAliases(path);
  const result = {
    stops: 0,
    frames: 0,
    values: 0,
    differences: [],
    /** gdb gives a line of another function than the one that it names, or one that is not in force there. */
    strayLines: 0,
    /** In a caller, gdb reads a register that the callee was free to overwrite. We show no value. */
    overwritten: 0,
  };

  for (const [at, { time, hart }] of stops.entries()) {
    const { cpu, ...view } = session.ask('inspect', { time }).cpus.find((one) => one.hart === hart);
    // gdb has only the kernel's symbols.
    if (view.state === 'off' || view.mode === 'U' || !view.stack[0].place.function) continue;
    result.stops++;
    const theirs = answers[at];
    // gdb cannot unwind assembly, so the stacks are compared as far as the first frame in it.
    const ours = view.stack.slice(0, view.stack.findIndex(isAssembly) + 1 || undefined);
    // gdb hides an inlined call at its first instruction.
    const hidden = ours.findIndex(
      ({ place, inlined }) => place.function === theirs[0].function || !inlined,
    );
    const differ = (what, mine, other) =>
      result.differences.push({ time, cpu, what, ours: mine, gdb: other });

    let theirIndex = 0;
    for (let index = hidden; index < ours.length; index++) {
      const [{ place, tailCall }, other] = [ours[index], theirs[theirIndex]];
      // gdb does not look for tail calls from within an inlined call.
      if (tailCall && other?.function !== place.function) continue;
      // Nor has it a name for a trampoline, which runs at another address than its own.
      if (isAssembly(ours[index]) && other?.function === null) break;
      theirIndex++;
      const isCaller = view.stack.slice(0, index).some(({ inlined }) => !inlined);
      result.frames++;
      if (!areOneFunction(other?.function, place.function)) {
        differ('function', place.function, other?.function);
        break;
      }
      const lines = [place, other].map(({ file, line }) =>
        line ? `${basename(file)}:${line}` : '',
      );
      if (lines[0] !== lines[1]) {
        const address = BigInt(place.address) - BigInt(isCaller);
        const [oursIsListed, theirsIsListed] = lines.map((line) => isListed(address, line));
        if (oursIsListed && (other.lineIsOutside || !theirsIsListed)) result.strayLines++;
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
        else if (
          value === null &&
          isCaller &&
          other.inScratchRegisters.includes(/\w+/.exec(paths[which])[0])
        ) {
          result.overwritten++;
        } else differ(what, value, expected);
      }
    }
    // These are entered by a switch or an `mret`, and gdb takes a stale ra for their caller.
    const next = theirs[theirIndex];
    const first = ours.at(-1).place.function;
    if (!isAssembly(ours.at(-1)) && next?.line && !THREAD_STARTS.test(first))
      differ(`caller of ${first}`, null, next.function);
  }
  return result;
}
