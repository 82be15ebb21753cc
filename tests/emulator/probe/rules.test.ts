import { describe, expect, test } from 'vitest';
import { inTurn, replaceIn } from '../../support/kernels';
import { finish, kinds, simulate } from '../simulation/running';
import { buildStage } from '../../support/kernels';
import { codesIn } from '../../support/messages';
import { functionsOf, runEdit, stepOf, stepsOf } from './explained';

const inTrap = (from, to) => replaceIn('os/trap.c', from, to);
const inProc = (from, to) => replaceIn('os/proc.c', from, to);
const inWorkload = (from, to) => replaceIn('os/nommu_init.c', from, to);

const WORKER = 'static void worker(uint64 increments) {';
const STARTING = 'warnf("thread %d: starting", pid);';
const twoLocks = inWorkload(
  WORKER,
  `static struct spinlock a = {.name = "a"}, b = {.name = "b"}, gate = {.name = "gate"}; ${WORKER}`,
);
const atStart = (code) => inTurn(twoLocks, inWorkload(STARTING, `${code} ${STARTING}`));
const OPPOSITE =
  'acquire(pid % 2 ? &a : &b); acquire(pid % 2 ? &b : &a); release(&a); release(&b);';

describe('lock rules', () => {
  test('a second release names the first', async () => {
    const { first, lineOf } = await runEdit(atStart('acquire(&a); release(&a); release(&a);'));
    expect(first).toMatchObject({ kind: 'bad-release', place: { function: 'worker' } });
    expect(first.codes.message.params).toMatchObject({
      holder: null,
      lock: { params: { name: 'a' } },
    });
    expect(lineOf(stepOf(first, 'locks.released').place)).toContain('release(&a)');
  });

  test("a release of another CPU's lock names its holder, even where the kernel does not check", async () => {
    const edit = inTurn(
      atStart(
        'if (pid == 2) { acquire(&a); sleepms(5); } if (pid == 3) { sleepms(2); push_off(); release(&a); }',
      ),
      replaceIn('os/lock.c', 'if (!holding(lock))', 'if (0)'),
      inWorkload('infof("init ends!");', 'panic("the end");'),
    );
    const { first } = await runEdit(edit, { preset: 'stress', cpus: 4 });
    expect(first).toMatchObject({ kind: 'bad-release', pid: 3 });
    expect(stepOf(first, 'locks.took').pid).toBe(2);
  });

  test('a lock taken twice is found where `acquire` is inlined', async () => {
    const inlined =
      'static inline __attribute__((always_inline)) void spin_lock(struct spinlock *lock) { push_off(); ' +
      'if (*(volatile uint32 *)&lock->locked && lock->cpu == mycpu()) panic("again"); ' +
      'while (__sync_lock_test_and_set(&lock->locked, 1)) {} lock->cpu = mycpu(); }';
    const edit = inTurn(
      atStart('spin_lock(&a); spin_lock(&b); spin_lock(&a);'),
      inWorkload(WORKER, `${inlined} ${WORKER}`),
    );
    const { first } = await runEdit(edit);
    expect(first).toMatchObject({ kind: 'double-acquire', place: { function: 'worker' } });
    expect(first.codes.message.params.lock.params).toEqual({ name: 'a' });
  });

  test('opposite orders earn a note, though one CPU cannot deadlock', async () => {
    const { summary, first } = await runEdit(atStart(OPPOSITE));
    expect(summary).toMatchObject({
      passed: true,
      findings: [{ kind: 'lock-order', severity: 'note' }],
    });
    const taken = first.evidence.map(
      ({ pid, codes }) => `${pid} ${codes.message.params.lock.params.name}`,
    );
    expect(taken).toEqual(['2 b', '2 a', '3 a', '3 b']);
  });

  test('a third lock around both orders makes them safe', async () => {
    expect(kinds(await runEdit(atStart(`acquire(&gate); ${OPPOSITE} release(&gate);`)))).toEqual(
      [],
    );
  });

  test('a seed may leave lock orders out', async () => {
    const simulation = simulate(
      await buildStage('solution', { preset: 'lab', edit: atStart(OPPOSITE) }),
    );
    expect(kinds(finish(simulation))).toEqual(['lock-order']);
    simulation.restart(2, { isThorough: false });
    expect(kinds(finish(simulation))).toEqual([]);
    simulation.restart(3);
    expect(kinds(finish(simulation))).toEqual(['lock-order']);
  });

  test.each([
    ['push_off', inProc('    pop_off();\n    return p;', '\n    return p;'), 'locks.pushLeft'],
    [
      'pop_off',
      inProc('    pop_off();\n    return p;', 'pop_off(); pop_off();\n return p;'),
      'locks.extraPop',
    ],
  ])('a %s too many is placed in its caller', async (_, edit, code) => {
    const { first } = await runEdit(edit);
    expect(first).toMatchObject({ kind: 'unbalanced-push-off', codes: { message: { code } } });
    expect(functionsOf(first)).toContain('curr_proc');
  });

  test('a pop_off that has its push, and panics at the count of traps, is not blamed', async () => {
    const exit = 'on the way out", mycpu()->inkernel_trap);\n    }';
    const miscount = inTrap(exit, `${exit} mycpu()->inkernel_trap++;`);
    // The worker must reach a `pop_off` before its next tick.
    const naps = 'for (int n = 0; n < SLEEP_TIME; n++) { sleepms(1); curr_proc(); }';
    const result = await runEdit((sources) =>
      miscount(inWorkload('sleepms(SLEEP_TIME);', naps)(sources)),
    );
    const { first } = result;
    expect(kinds(result)).toEqual(['sched-in-trap']);
    expect(stepOf(first, 'traps.countWrongAtReturn').codes.message.params.count).toBe(1);
    expect(first.evidence.at(-1).place.function).toBe('pop_off');
  });
});

describe('interrupt rules', () => {
  test('a timer that is never set is named, with the write that enabled it', async () => {
    const edit = replaceIn('os/timer.c', '    set_next_timer();\n', '\n');
    const { first } = await runEdit(edit);
    expect(codesIn(first.codes.message)).toContain('interrupts.timerNotSet');
    expect(stepOf(first, 'interrupts.wroteSie').place.function).toBe('timer_init');
  });

  test('a thread that never turns interrupts on is traced to where it began', async () => {
    const { first } = await runEdit(inProc('    intr_on();\n', '\n'));
    expect(first).toMatchObject({ kind: 'interrupts-off', place: { function: 'first_sched_ret' } });
  });

  test('a nested interrupt that the kernel refuses names what allowed it', async () => {
    const { first, lineOf } = await runEdit(inTrap('w_sepc(sepc);', 'intr_on(); sleepms(600);'));
    expect(first.kind).toBe('nested-trap');
    expect(lineOf(first.place)).toContain('intr_on()');
    expect(stepOf(first, 'traps.nestedCame').place.function).toBe('sleepms');
  });

  test('a handler that turns interrupts on with care is right', async () => {
    const { summary } = await runEdit(inTrap('yield();', 'intr_on(); yield(); intr_off();'));
    expect(summary).toMatchObject({ passed: true, findings: [] });
  });
});

describe('a crash that no rule explains', () => {
  test('a failed assertion is placed on its own line, and the stack runs through the trap', async () => {
    const { first, lineOf } = await runEdit(
      inTrap('w_sepc(sepc);', 'w_sepc(sepc);\nint x = 1;\nassert(sepc == x);'),
    );
    expect(first.kind).toBe('panic');
    expect(lineOf(first.place)).toContain('assert(sepc == x)');
    expect(functionsOf(first).slice(0, 4)).toEqual([
      'kernel_trap',
      'kernel_trap_entry',
      'sleepms',
      'worker',
    ]);
  });

  test('an exception is placed at its instruction, not in the handler that panics', async () => {
    const { first, lineOf } = await runEdit(atStart('*(volatile int *)0x40 = pid;'));
    expect(first).toMatchObject({
      kind: 'panic',
      codes: { message: { params: { cause: 7, value: '0x40' } } },
    });
    expect(lineOf(first.place)).toContain('0x40');
  });

  test('threads that all sleep are shown with the last that exited', async () => {
    const { first } = await runEdit(inProc('    wakeup(p->parent);', ''));
    expect(first.kind).toBe('deadlock');
    expect(stepsOf(first)).toEqual(['progress.wentToSleep', 'progress.exitedLast']);
  });
});
