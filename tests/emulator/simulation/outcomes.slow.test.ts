import { expect, test } from 'vitest';
import { InputError } from '../../../src-shared/input-error';
import { buildStage, replaceIn } from '../../support/kernels';
import { buildBriefKernel, buildProgram, finish, gather, run, simulate } from './running';

const runProgram = async (code, settings, options) =>
  run(await buildProgram(code), settings, options);

const ECHO = String.raw`void start(void) {
  print("> ");
  for (;;) {
    while (!(UART[5] & 1)) {}
    char c = UART[0];
    if (c == '.') power_off(0);
    UART[0] = c;
    UART[0] = '0' + rdtime() / 10000 % 10;
  }
}`;

test.each([
  ['a clean shutdown passes', 'power_off(0);', 'shutdown', true, /shut the machine down\.$/],
  ['a failed one does not', 'power_off(3);', 'shutdown', false, /failure, with code 3/],
  ['an endless loop is a hang', 'for (;;) {}', 'hang', false, /can never happen/],
  ['so is a trap with no handler', 'asm volatile("ebreak");', 'hang', false, /loop of traps/],
  [
    'a long wait is none',
    'while (rdtime() < 300000000) {} power_off(0);',
    'shutdown',
    true,
    /shut/,
  ],
  [
    'a plain panic counts once its CPU stops',
    'print("panic: no\\n"); for (;;) {}',
    'panic',
    false,
    /`no`/,
  ],
  [
    'but not if the program goes on',
    'print("panic: no\\n"); while (rdtime() < 100000) {} power_off(0);',
    'shutdown',
    true,
    /shut/,
  ],
  [
    'a panic need not end its line',
    'print("[PANIC 0,1] a.c:1: cut"); for (;;) {}',
    'panic',
    false,
    /a\.c:1: `cut`/,
  ],
  [
    'an early exit of init is a panic',
    'print("[PANIC 0,1] a.c:1: init process exited\\n"); for (;;) {}',
    'panic',
    false,
    /init process/,
  ],
  [
    'any other panic spoils an ending',
    'print("init ends!\\n[PANIC 0,1] a.c:1: oops\\n"); for (;;) {}',
    'panic',
    false,
    /oops/,
  ],
])('%s', async (_, body, outcome, passed, explanation) => {
  const { summary } = await runProgram(`void start(void) { ${body} }`);
  const findings = ['panic', 'hang'].includes(outcome)
    ? [{ kind: outcome, severity: 'error' }]
    : [];
  expect(summary).toMatchObject({ outcome, passed, findings });
  expect(summary.explanation).toMatch(explanation);
});

test('an extension that we lack is our limit, not a fault of the kernel', async () => {
  const { summary } = await runProgram('void start(void) { asm volatile(".word 0x0eb55533"); }');
  expect(summary).toMatchObject({ outcome: 'limit', passed: false, findings: [] });
  expect(summary.explanation).toMatch(/in `start` \(main\.c:\d+\).*extension Zicond/);
});

test('a computation runs to the time limit exactly', async () => {
  const { summary } = await runProgram('volatile int n; void start(void) { for (;;) n++; }', {
    maxSeconds: 0.25,
  });
  expect(summary).toMatchObject({ outcome: 'limit', endTime: 0.25e9 });
  expect(summary.ending).toMatchObject([{ cpu: 0, place: { function: 'start' } }]);
});

test('a worker that never ends is a hang, bounded in guest time', async () => {
  const edit = replaceIn(
    'os/nommu_init.c',
    'exit(pid + EXIT_CODE_BASE);',
    'if (pid == 4) for (;;) {} exit(0);',
  );
  const { summary } = run(await buildStage('solution', { preset: 'lab', edit }));
  expect(summary.outcome).toBe('hang');
  expect(summary.endTime).toBeLessThan(40e9);
  expect(summary.ending).toMatchObject([{ pid: 4, place: { function: 'worker' } }]);
});

test.each([
  ['p->state = RUNNABLE;', 'pid 2 and 4 others are RUNNING, but no CPU runs them.'],
  ['if (p->state == RUNNABLE) add_task(p);', 'are RUNNABLE, but no CPU runs them.'],
])('without %j, a hang says which threads were lost', async (line, words) => {
  const { summary } = run(await buildBriefKernel({}, replaceIn('os/sched.c', line, '')));
  expect(summary).toMatchObject({ outcome: 'hang', explanation: expect.stringContaining(words) });
});

test('a scheduler that is never given a thread hangs, however busily it looks for one', async () => {
  const edit = replaceIn('os/proc.c', 'add_task(p);\n    release', 'release');
  const elf = await buildBriefKernel({ NPROC: 512, TICKS_PER_SEC: 1000 }, edit);
  const { summary } = run(elf, { maxSeconds: 12 });
  expect(summary.outcome).toBe('hang');
  expect(summary.explanation).toContain('None has ever run.');
});

test('workers that wait long for the clock are no hang', async () => {
  const edit = replaceIn('os/nommu_init.c', 'SLEEP_TIME 500', 'SLEEP_TIME 9000');
  const { summary } = run(await buildStage('solution', { workers: 1, edit }));
  expect(summary).toMatchObject({ outcome: 'finished', passed: true });
});

test('endless printing ends at the limit, in batches of bounded size', async () => {
  const elf = await buildProgram('void start(void) { for (;;) print("a\\n"); }');
  const simulation = simulate(elf, {}, { limits: { consoleBytes: 2 ** 16 } });
  const batches = [];
  while (!simulation.summary) batches.push(simulation.advance(Infinity));
  expect(gather(batches).text).toHaveLength(2 ** 16);
  expect(Math.max(...batches.map((batch) => batch.console.length))).toBeLessThanOrEqual(10_000);
  expect(simulation.summary.outcome).toBe('limit');
  expect(simulation.summary.explanation).toMatch(/console output/);
});

test('endless switching ends at the limit', async () => {
  const edit = replaceIn('os/nommu_init.c', 'count++;', 'for (;;) yield();');
  const { summary, events } = run(
    await buildBriefKernel({}, edit),
    {},
    { limits: { events: 1000 } },
  );
  expect(summary.outcome).toBe('limit');
  expect(summary.explanation).toMatch(/1,000 scheduler events/);
  expect(events.filter(({ end }) => end !== 'stopped')).toHaveLength(1000);
  expect(events.filter(({ end }) => end === 'yielded').length).toBeGreaterThan(100);
});

test('a character is never split between batches', async () => {
  const elf = await buildProgram(
    'void start(void) { print("计数 é 🙂\\n\\xff\\xe8"); power_off(0); }',
  );
  expect(finish(simulate(elf), () => 1000).text).toBe('计数 é 🙂\n\ufffd\ufffd');
});

test('a prompt waits for input until the limit, and is no hang', async () => {
  const { summary } = await runProgram(ECHO, { maxSeconds: 60 });
  expect(summary).toMatchObject({ outcome: 'limit', endTime: 60e9 });
  expect(summary.explanation).toMatch(/waiting for console input/);
});

test('recorded input repeats a run exactly', async () => {
  const elf = await buildProgram(ECHO);
  const live = simulate(elf);
  const batches = [];
  for (const [time, typed] of [
    [3e6, 'a'],
    [17e6, 'b.'],
  ]) {
    while (live.time < time) batches.push(live.advance(time));
    expect(live.awaitsInput).toBe(true);
    live.sendInput(Buffer.from(typed));
    expect(live.listening).toBe(false);
  }
  batches.push(live.advance(Infinity));
  expect(gather(batches).text).toBe('> a3b7');
  expect(run(elf, {}, { inputs: live.inputs })).toEqual({
    ...gather(batches),
    summary: live.summary,
  });
});

test('stopping closes the open slices', async () => {
  const simulation = simulate(await buildStage('solution', { preset: 'lab' }), { cpus: 2 });
  while (simulation.time < 1.1e9) {
    simulation.advance(1.1e9);
    expect(simulation.awaitsInput).toBe(false);
  }
  expect(simulation.stop().events).toMatchObject(
    [0, 1].map((cpu) => ({ cpu, end: 'stopped', time: 1.1e9 })),
  );
  expect(simulation.summary).toMatchObject({ outcome: 'stopped', passed: false, findings: [] });
});

test.each([
  [{ cpus: 9 }, {}, /1 to 8 CPUs/],
  [{ seed: -1 }, {}, /seed is a whole number/],
  [{ maxSeconds: NaN }, {}, /time limit/],
  [{}, { firmware: new Uint8Array(99) }, /firmware.*not an ELF/],
])('%o %o is refused', async (settings, options, message) => {
  const elf = await buildProgram(ECHO);
  expect(() => simulate(elf, settings, options)).toThrow(InputError);
  expect(() => simulate(elf, settings, options)).toThrow(message);
});
