import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { buildGuest } from '../../guests/build';
import { buildStage, inTurn, MISTAKES, replaceIn, RIGHT_ANSWERS } from '../../support/kernels';
import { GCC, testWith } from '../../support/tools';
import { buildBriefKernel, finish, kinds, run, simulate } from '../simulation/running';

const FW_JUMP = '/usr/lib/riscv64-linux-gnu/opensbi/generic/fw_jump.elf';

const inTrap = (from, to) => replaceIn('os/trap.c', from, to);
const inWorkload = (from, to) => replaceIn('os/nommu_init.c', from, to);

async function runMistake(name, { compiler, ...options } = {}) {
  const { edit, preset, cpus } = MISTAKES[name];
  return run(await buildStage('solution', { compiler, preset, edit }), { cpus }, options);
}

const runEdited = async (edit, preset = 'lab', cpus = 1) =>
  run(await buildStage('solution', { preset, edit }), { cpus });

describe.each(['gcc', 'clang'])('built by %s', (compiler) => {
  const test = compiler === 'gcc' ? testWith(GCC) : testWith();

  for (const [name, { finding }] of Object.entries(MISTAKES)) {
    test(`${name} gives ${finding} first`, async () => {
      const { summary } = await runMistake(name, { compiler });
      expect(summary.passed).toBe(false);
      const [first] = summary.findings;
      expect(first).toMatchObject({ kind: finding, severity: 'error' });
      expect(first.place).toMatchObject({
        function: expect.any(String),
        file: expect.stringMatching(/^os\//),
        line: expect.any(Number),
      });
      expect(first.time).toBeLessThanOrEqual(summary.endTime);
    });
  }

  for (const [name, edit] of Object.entries(RIGHT_ANSWERS)) {
    test(`${name} gives no finding`, async () => {
      const { summary } = run(
        await buildStage('solution', { compiler, preset: 'stress', workers: 6, edit }),
        {
          cpus: 4,
        },
      );
      expect(summary).toMatchObject({ passed: true, findings: [], roundRobin: { holds: true } });
    });
  }
});

test("checkpoint 1's panic leads with sstatus, though a stale sepc came first", async () => {
  const { summary } = run(await buildStage('checkpoint1', { preset: 'lab' }));
  const [sstatus, sepc] = summary.findings;
  expect([summary.outcome, sstatus.kind, sepc.kind]).toEqual([
    'panic',
    'stale-sstatus',
    'stale-sepc',
  ]);
  expect(sepc.time).toBeLessThan(sstatus.time);
  expect(summary.droppedToUserAt).toBe(sstatus.time);
  expect(summary.explanation).toContain('not from supervisor mode');
  expect(sstatus.message).toMatch(
    /^pid 3 was interrupted in `sleepms` .* pid 2's `sret` on CPU 0 cleared/,
  );
  expect(sstatus.evidence.map(({ pid, place }) => `${pid} ${place.function}`)).toEqual([
    '3 sleepms',
    '3 kernel_trap',
    '2 kernel_trap_entry',
    '3 kernel_trap_entry',
  ]);
});

test('checkpoint 2 finishes on one CPU, but only by luck', async () => {
  const result = run(await buildStage('checkpoint2', { preset: 'lab' }));
  expect(result.summary).toMatchObject({
    outcome: 'finished',
    passed: false,
    droppedToUserAt: null,
  });
  expect(result.summary.explanation).toContain('survived by luck');
  expect(kinds(result)).toEqual(['stale-sepc']);
});

test('a stale sepc names the thread whose tick left it there', async () => {
  const { summary, events } = await runMistake('sepc not restored');
  const [{ message, evidence, pid, cpu, time }] = summary.findings;
  const last = events.findLast(
    (event) => event.type === 'tick' && event.cpu === cpu && event.time < time,
  );
  expect(message).toMatch(
    new RegExp(`^pid ${pid} was interrupted in .* but resumed in .* had been\\.$`),
  );
  expect(evidence.at(-2)).toMatchObject({ time: last.time, pid: last.pid, cpu });
});

test('a deadlock says where each CPU is stuck, and on which lock', async () => {
  const { summary } = await runMistake('two locks taken in opposite orders');
  expect(summary.outcome).toBe('hang');
  expect(summary.findings[0].message).toMatch(/`left`, which CPU \d holds/);
  expect(summary.findings[0].message).toMatch(/`right`, which CPU \d holds/);
  expect(summary.ending.map(({ cpu, place }) => [cpu, place.function])).toEqual(
    [0, 1, 2, 3].map((cpu) => [cpu, 'worker']),
  );
});

test('an overflow is placed at its first store, not at the panic of its victim', async () => {
  const { summary } = await runMistake('a kernel stack overrun');
  expect(summary.findings[0]).toMatchObject({ pid: 5, place: { function: 'descend' } });
  expect(summary.findings[0].message).toContain('in the stack of pid 4');
});

test('an overflow that hurts nobody still fails the run', async () => {
  const deep =
    'static __attribute__((noinline)) void deep(void) { volatile char a[4200]; for (int i = 0; i < 4200; i++) a[i] = 1; }';
  const edit = inTurn(
    replaceIn('os/nommu_init.c', 'void init(uint64 arg) {', `${deep} void init(uint64 arg) {`),
    inWorkload('infof("init ends!");', 'deep(); infof("init ends!");'),
    replaceIn('os/proc.c', 'kstacks[i];', 'kstacks[(i + 20) % NPROC];'),
  );
  const result = await runEdited(edit);
  expect(result.summary).toMatchObject({ outcome: 'finished', passed: false });
  expect(result.summary.findings).toMatchObject([
    { kind: 'stack-overflow', pid: 1, place: { function: 'deep' } },
  ]);
});

test('an overflow into a guard page is found under paging', async () => {
  const edit = replaceIn(
    'os/trap.c',
    'uint64 *x = p->trapframe->x;',
    'volatile char a[5000]; a[p->pid] = 1; uint64 *x = p->trapframe->x;',
  );
  const result = run(await buildGuest('paged', { edit }));
  expect(kinds(result)).toEqual(['stack-overflow']);
});

testWith(FW_JUMP)('a fault that firmware passes on is seen as any other', async () => {
  const result = await runMistake('no null check before yield', {
    firmware: readFileSync(FW_JUMP),
  });
  expect(kinds(result)).toEqual(['null-proc']);
});

test.each([
  ['inkernel_trap is not restored', inTrap('mycpu()->inkernel_trap = depth;', ''), 'sched-in-trap'],
  ['sepc is kept in an int', inTrap('uint64 sepc =', 'int sepc ='), 'stale-sepc'],
  [
    'nobody wakes init',
    replaceIn('os/proc.c', 'void wakeup(void *chan) {', 'void wakeup(void *chan) { return;'),
    'deadlock',
  ],
])('%s', async (_, edit, kind) => {
  expect(kinds(await runEdited(edit))).toEqual([kind]);
});

test('sstatus with SPP alone leads the panic of the worker that it leaves with interrupts off', async () => {
  const edit = inTrap('w_sstatus(sstatus);', 'w_sstatus(SSTATUS_SPP);');
  expect(kinds(await runEdited(edit))).toEqual(['stale-sstatus', 'panic']);
});

describe('a kernel whose panic does not name inkernel_trap', () => {
  const RAISE = 'yield();\n    mycpu()->inkernel_trap++;';
  const check = 'if (mycpu()->inkernel_trap != 1) panic("assertion failed");';

  test.each([
    ['it is not raised after the yield', inTrap(RAISE, 'yield();'), 'at -1 instead of 0'],
    [
      'it is raised twice',
      inTrap(RAISE, `${RAISE} mycpu()->inkernel_trap++;`),
      'at 1 instead of 0',
    ],
    ['the handler checks it at once', inTrap(RAISE, `yield(); ${check}`), '`inkernel_trap` was 0'],
  ])('is still told that %s', async (_, edit, slip) => {
    const { findings } = run(await buildBriefKernel({}, edit), { cpus: 2 }).summary;
    expect(findings).toMatchObject([
      { kind: 'sched-in-trap', title: expect.stringMatching(/count/) },
    ]);
    expect(findings[0].evidence.map(({ message }) => message).join()).toContain(slip);
  });

  test.each([
    ['the handler, with the right count', inTrap(RAISE, `${RAISE} panic("no");`)],
    ['yield', replaceIn('os/sched.c', '    sched();', '    sched(); panic("no");')],
  ])('is not blamed for it after a panic in %s', async (_, edit) => {
    const { summary } = run(await buildBriefKernel({}, edit));
    expect(summary).toMatchObject({ outcome: 'panic', findings: [{ kind: 'panic' }] });
  });
});

test('a null pointer in the handler itself is placed once', async () => {
  const edit = inTrap('curr_proc() != NULL', 'curr_proc()->state == RUNNING');
  const [{ message }] = (await runEdited(edit, 'lab', 4)).summary.findings;
  expect(message).toMatch(/null pointer in `kernel_trap` \(trap.c:\d+\)\.$/);
});

test('a timer that is set again only after the yield raises no alarm', async () => {
  const edit = inTurn(
    inTrap('set_next_timer();', ''),
    inTrap('break;', 'set_next_timer(); break;'),
  );
  const { summary } = await runEdited(edit, 'stress', 4);
  expect(summary).toMatchObject({ passed: true, findings: [] });
});

test('a later seed of a series notes a short total too, without the replay', async () => {
  const simulation = simulate(await buildBriefKernel({ CNT_PER_THR: 10_000 }), { cpus: 4 });
  const notes = [];
  for (let seed = 0; seed < 6; seed++) {
    simulation.restart(seed, { isThorough: false });
    const { text, summary } = finish(simulation);
    const isShort = Number(/exited, count (\d+)/.exec(text)[1]) < 50_000;
    expect(kinds({ summary })).toEqual(isShort ? ['lost-update'] : []);
    notes.push(...summary.findings.map(({ codes }) => codes.message.code));
  }
  expect(notes).toContain('findings.totalIsShort');
});

test('a run has a lost-update note exactly when its total is short, and passes', async () => {
  const simulation = simulate(await buildBriefKernel(), { cpus: 4 });
  const seen = new Set();
  for (let seed = 0; seed < 12; seed++) {
    simulation.restart(seed);
    const { text, summary } = finish(simulation);
    const isShort = Number(/exited, count (\d+)/.exec(text)[1]) < 15_000;
    const note = { kind: 'lost-update', severity: 'note', place: { function: 'worker' } };
    expect(summary).toMatchObject({ passed: true, findings: isShort ? [note] : [] });
    seen.add(isShort);
  }
  expect(seen).toEqual(new Set([true, false]));
});
