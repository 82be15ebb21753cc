import { expect, test } from 'vitest';
import { buildGuest } from '../../guests/build';
import { inTurn, replaceIn } from '../../support/kernels';
import { buildProgram, finish, gather, kinds, run, simulate } from '../simulation/running';

/** One thread sleeps for each key. `h` makes it sleep for good, and `s` for ten ticks. */
const SHELL = String.raw`
#define set(csr, value) asm volatile("csrw " #csr ", %0" : : "r"((u64)(value)))
#define PLIC(offset) (*(volatile unsigned *)(0x0c000000 + (offset)))
struct context { u64 ra, sp, s[12]; };
enum procstate { UNUSED, SLEEPING, RUNNABLE, RUNNING };
struct proc { int pid; volatile enum procstate state; struct context context; } proc[1];
struct context scheduler;
_Alignas(16) char stack[4096];
volatile enum { KEY, TICK, NOTHING } awaited;
volatile char keys[64];
volatile int typed, taken;
void swtch(struct context *, struct context *);
#define EACH(op, base) ".irp n,0,1,2,3,4,5,6,7,8,9,10,11\n" op " s\\n, (16 + 8 * \\n)(" base ")\n.endr\n"
asm(".globl swtch\nswtch: sd ra, 0(a0)\nsd sp, 8(a0)\n" EACH("sd", "a0")
    "ld ra, 0(a1)\nld sp, 8(a1)\n" EACH("ld", "a1") "ret");
static void wake(int event) { if (proc->state == SLEEPING && awaited == event) proc->state = RUNNABLE; }
static __attribute__((noinline)) void await(int event) {
  awaited = event; proc->state = SLEEPING; swtch(&proc->context, &scheduler);
}
static void shell(void) {
  for (;;) {
    print("$ ");
    while (taken == typed) await(KEY);
    char key = keys[taken++];
    if (key == 'h') await(NOTHING);
    for (int i = 0; key == 's' && i < 10; i++) await(TICK);
    if (key == 'p') print("[PANIC 3][test.c:7]: assertion failed\n");
    if (key == 'e') print("\ninit ends!\n");
    print("done\n");
  }
}
__attribute__((interrupt("supervisor"), aligned(4))) static void trap(void) {
  if (rdtime() >= ({ u64 t; asm volatile("csrr %0, 0x14d" : "=r"(t)); t; })) {
    set(0x14d, rdtime() + 1000000);
    wake(TICK);
  }
  unsigned source = PLIC(0x201004);
  while (UART[5] & 1) { keys[typed++] = UART[0]; wake(KEY); }
  if (source) PLIC(0x201004) = source;
}
void start(void) {
  PLIC(40) = 1; PLIC(0x2080) = 1 << 10; PLIC(0x201000) = 0; UART[1] = 1;
  set(stvec, trap); set(sie, 0x220); set(0x14d, rdtime());
  proc->pid = 1; proc->context.ra = (u64)shell; proc->context.sp = (u64)(stack + 4096); proc->state = RUNNABLE;
  for (;;) {
    if (proc->state != RUNNABLE) { asm volatile("wfi"); set(sstatus, 2); set(sstatus, 0); continue; }
    proc->state = RUNNING;
    swtch(&scheduler, &proc->context);
  }
}`;

const FLAGS = ['-march=rv64ima_zicsr', '-mabi=lp64'];

async function session(typed, code = SHELL) {
  const inputs = [{ time: 5e6, bytes: [...Buffer.from(typed)] }];
  const simulation = simulate(
    await buildProgram(code, { flags: FLAGS }),
    { maxSeconds: 300 },
    { inputs },
  );
  simulation.endInput();
  return finish(simulation);
}

test('a shell that has read all input is idle at once, and passes', async () => {
  const { summary, text, events } = await session('ab');
  expect(summary).toMatchObject({ outcome: 'idle', passed: true, findings: [] });
  expect(summary.endTime).toBeLessThan(1e9);
  // Pressing Enter to see who wakes leaves no trace.
  expect(text).toBe('$ done\n$ done\n$ ');
  expect(events.filter(({ type }) => type === 'dispatch')).toHaveLength(2);
  expect(summary.roundRobin).toMatchObject({ tested: false, breach: null });
});

test('Stop at a prompt is a good end, and during a command it is not', async () => {
  const elf = await buildProgram(SHELL, { flags: FLAGS });
  const outcomeAfter = (typed) => {
    const simulation = simulate(
      elf,
      {},
      { inputs: [{ time: 5e6, bytes: [...Buffer.from(typed)] }] },
    );
    while (simulation.time < 50e6) simulation.advance(50e6);
    simulation.stop();
    return simulation.summary.outcome;
  };
  expect(['a', 's'].map(outcomeAfter)).toEqual(['idle', 'stopped']);
});

test('a command that sleeps for some ticks is waited for', async () => {
  const { summary, text } = await session('s');
  expect(summary.outcome).toBe('idle');
  expect(text).toBe('$ done\n$ ');
});

test('a command that nothing wakes is a hang, though the kernel still takes input', async () => {
  const result = await session('h');
  expect(result.summary).toMatchObject({ outcome: 'hang', passed: false });
  expect(kinds(result)).toEqual(['deadlock']);
});

test.each(['p', 'e'])(
  'command %s prints like a kernel that ends, and ends nothing',
  async (key) => {
    const { summary, text } = await session(`${key}a`);
    expect(summary).toMatchObject({ outcome: 'idle', passed: true, findings: [] });
    expect(text.match(/done/g)).toHaveLength(2);
  },
);

test('a program that polls for input is idle too', async () => {
  const code = 'void start(void) { for (;;) { while (!(UART[5] & 1)) {} UART[0] = UART[0]; } }';
  expect(await session('x', code)).toMatchObject({ text: 'x', summary: { outcome: 'idle' } });
});

test('system calls and page faults are events', async () => {
  const { events } = run(await buildGuest('paged'));
  const ofFirst = (type) => events.filter((event) => event.type === type && event.pid === 1);
  const faults = ofFirst('fault');
  expect(faults.length).toBeGreaterThan(1);
  expect(faults.map(({ cause, address }) => [cause, address - faults[0].address])).toEqual(
    faults.map((_, round) => [15, 4096 * round]),
  );
  expect(ofFirst('syscall')).toHaveLength(2 * faults.length + 1);
  expect(new Set(ofFirst('syscall').map(({ number }) => number)).size).toBe(3);
});

test('a tick inside a system call need not end the slice', async () => {
  const edit = replaceIn('os/trap.c', 'if (curr_proc()) yield();', '');
  const { summary } = run(await buildGuest('paged', { edit }));
  expect(summary.roundRobin).toMatchObject({ tested: true, holds: true });
  expect(summary.roundRobin.preemptions).toBeLessThan(summary.roundRobin.ticks);
});

test('a process takes the name of the program that it starts', async () => {
  const edit = inTurn(
    replaceIn(
      'os/user.S',
      '    mv s0, a0\n',
      '    mv s0, a0\n lla a0, 2f\n li a7, 99\n ecall\n2: .asciz "/bin/counter"\n .balign 16\n',
    ),
    replaceIn(
      'os/trap.c',
      '    if (x[17] == SYS_YIELD)',
      'if (x[17] == 99) { volatile uint64 *copy = alloc_page(); for (int i = 0; i < 512; i++) copy[i] = p->pagetable[i]; ' +
        'p->pagetable = (uint64 *)copy; p->trapframe->epc = (p->trapframe->epc + 13 + 15) & ~15; return; } if (x[17] == SYS_YIELD)',
    ),
  );
  const { events } = run(await buildGuest('paged', { edit }));
  const names = events
    .filter(({ type }) => type === 'name')
    .map(({ pid, name }) => `${pid} ${name}`);
  expect(names).toEqual(['1 counter', '2 counter']);
});

test('a process with a `name` member is renamed when it starts another program', async () => {
  const edit = inTurn(
    replaceIn('os/proc.h', 'uint64 kstack;', 'uint64 kstack; char name[8];'),
    replaceIn(
      'os/trap.c',
      '    if (x[17] == SYS_YIELD)',
      "if (!p->name[0]) { p->name[0] = 'a' + p->pid; p->trapframe->epc = USER_TEXT; return; } if (x[17] == SYS_YIELD)",
    ),
  );
  const { events } = run(await buildGuest('paged', { edit }));
  const renamed = events.filter(({ type }) => type === 'name');
  expect(renamed.map(({ pid, name }) => `${pid} ${name}`).sort()).toEqual(['1 b', '2 c']);
  for (const { time, pid } of renamed) {
    expect(events).toContainEqual(expect.objectContaining({ type: 'mode', user: true, time, pid }));
  }
});

test('a session that passes the limit on events goes on without a timeline', async () => {
  const elf = await buildGuest('paged');
  const whole = run(elf);
  const simulation = simulate(elf, {}, { limits: { events: 80 } });
  const batches = [];
  while (!simulation.summary) batches.push(simulation.advance(Infinity));
  const { events, text } = gather(batches);
  expect(text).toBe(whole.text);
  expect(simulation.summary.outcome).toBe(whole.summary.outcome);
  expect(events.length).toBeLessThanOrEqual(80);
  expect(events.at(-1).time).toBeLessThanOrEqual(simulation.summary.timelineEndsAt);
  const count = (type) => events.filter((event) => event.type === type).length;
  expect(count('leave')).toBe(count('dispatch'));
});
