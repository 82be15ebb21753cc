import { describe, expect, test } from 'vitest';
import { setDefines } from '../../src-main/lab/build/sources';
import { buildStage } from '../support/kernels';
import { emulate } from '../support/emulate';
import { GCC, QEMU, testWith } from '../support/tools';
import {
  COUNTED_CLOCK,
  kernelLines,
  linesOnQemu,
  matches,
  messages,
  withoutValues,
} from './consoles';

const range = (first, count) => Array.from({ length: count }, (_, index) => first + index);
const WORKERS = range(2, 8);

const counters = (lines) => matches(lines, /worker: thread (\d+): count \d+, sleeping/);

function expectTurns(lines) {
  expect(counters(lines)).toEqual(range(0, 10).flatMap(() => WORKERS));
}

function expectFinished(lines, { workers = 8, cpus = 1 } = {}) {
  const counts = matches(lines, /count (\d+), sleeping/).sort((a, b) => a - b);
  expect(counts).toEqual(range(1, workers * 10).map((n) => n * 1000));
  expect(matches(lines, /thread (\d+) exited with code (\d+), expected (\d+)/)).toEqual(
    range(2, workers).flatMap((pid) => [pid, pid + 114514, pid + 114514]),
  );
  const ending = [
    new RegExp(`^\\[INFO  \\d,1\\] init: all threads exited, count ${workers * 10000}$`),
    /^\[INFO {2}\d,1\] init: init ends!$/,
    /^\[PANIC \d,1\] os\/proc\.c:\d+: init process exited$/,
    ...Array(cpus - 1).fill(/^\[PANIC \d,-1\] os\/trap\.c:\d+: other CPU has panicked$/),
  ];
  const logged = lines.filter((line) => !line.startsWith('[sched'));
  expect(logged.slice(-ending.length)).toEqual(ending.map((line) => expect.stringMatching(line)));
}

/** What the handout says of `make run` at each stage. */
const ON_ONE_CPU = {
  starter(lines) {
    expect(counters(lines)).toEqual(WORKERS.flatMap((pid) => Array(10).fill(pid)));
    expectFinished(lines);
  },
  checkpoint1(lines) {
    expectTurns(lines);
    const firstExit = lines.findIndex((line) => line.endsWith('exiting'));
    expect(withoutValues(lines).slice(firstExit, firstExit + 7)).toEqual([
      '[WARN  0,2] worker: thread 2: exiting',
      '[sched 0,2] sched: switch to scheduler pid(2)',
      '[sched 0,-1] scheduler: switch to proc pid(3)',
      '[ERROR 0,3] kernel_trap: kerneltrap: not from supervisor mode',
      '[ERROR 0,3] kernel_trap: =========== Kernel Panic ===========',
      'sstatus : …',
      '- SUM:0, SPP:U, SPIE:1, SIE: 0',
    ]);
    expect(lines.at(-1)).toMatch(/^\[PANIC 0,3\] os\/trap\.c:\d+: kernel panic$/);
  },
  checkpoint2(lines) {
    expectTurns(lines);
    expectFinished(lines);
  },
  solution: (lines) => ON_ONE_CPU.checkpoint2(lines),
};

/** Several CPUs run by the host's clock on QEMU, so the lab is played ten times as fast. */
const quickLab = (sources) => setDefines(sources, { SLEEP_TIME: 50, TICKS_PER_SEC: 40 });

const ON_SEVERAL_CPUS = [
  ['starter', 4, 8, { edit: quickLab }],
  ['solution', 4, 8, { edit: quickLab }],
  ['solution', 4, 15, { preset: 'stress' }],
];

const linesHere = (elf, settings) => kernelLines(emulate(elf, settings).trace.console.plainText());

const failed = (lines) => !lines.some((line) => line.endsWith('init ends!'));

describe.each([
  ['clang', test, testWith(QEMU)],
  ['gcc', testWith(GCC), testWith(GCC, QEMU)],
])('built by %s', (compiler, test, testWithQemu) => {
  /** Two tests of one ELF and one run of it here, so that the first needs no QEMU. */
  function compare(name, { stage, cpus = 1, settings, args, expectHandout, essence }) {
    const build = () => buildStage(stage, { compiler, ...settings });
    let lines;
    const here = async () => (lines ??= linesHere(await build(), { cpus }));

    test(`${name} does as the handout says`, async () => expectHandout(await here()));

    testWithQemu(`${name} does the same on QEMU`, async () => {
      const there = await linesOnQemu(await build(), { cpus, args });
      expectHandout(there);
      expect(essence(await here())).toEqual(essence(there));
    });
  }

  for (const [stage, expectHandout] of Object.entries(ON_ONE_CPU)) {
    const args = COUNTED_CLOCK;
    compare(`${stage} on one CPU`, { stage, args, expectHandout, essence: withoutValues });
  }

  for (const [stage, cpus, workers, settings] of ON_SEVERAL_CPUS) {
    const expectHandout = (lines) => expectFinished(lines, { workers, cpus });
    const name = `${stage} with ${workers} workers on ${cpus} CPUs`;
    compare(name, { stage, cpus, settings, expectHandout, essence: messages });
  }

  test('checkpoint2 panics or hangs in most stress runs', async () => {
    const elf = await buildStage('checkpoint2', { compiler, preset: 'stress' });
    const runs = range(1, 5).map((seed) => linesHere(elf, { cpus: 4, seed }));
    expect(runs.filter(failed).length).toBeGreaterThanOrEqual(3);
  });

  testWithQemu('checkpoint2 panics or hangs in most stress runs on QEMU', async () => {
    const elf = await buildStage('checkpoint2', { compiler, preset: 'stress' });
    const runs = [];
    // QEMU has no seed, and on a busy host a fifth of its runs get through. Five would be too few.
    while (runs.length < 21 && runs.filter(failed).length < 11) {
      runs.push(await linesOnQemu(elf, { cpus: 4, until: /PANIC.*\n/, timeoutSeconds: 10 }));
    }
    for (const lines of runs) expect(lines).toContain('[INFO  0,-1] bootcpu_init: CPUs online: 4');
    expect(runs.filter(failed).length).toBeGreaterThanOrEqual(11);
  });
});
