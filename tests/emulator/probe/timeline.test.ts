import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { buildGuest } from '../../guests/build';
import { buildStage, replaceIn } from '../../support/kernels';
import { GCC, testWith } from '../../support/tools';
import { buildBriefKernel, buildProgram, kinds, run } from '../simulation/running';

const FW_JUMP = '/usr/lib/riscv64-linux-gnu/opensbi/generic/fw_jump.elf';

const ofType = (events, wanted) => events.filter(({ type }) => type === wanted);

/** Each CPU's slices are its `switch to proc` lines, and every thread lives a possible life. */
function expectTrueTimeline({ events, text, lines, summary }) {
  const logged = [...text.matchAll(/\[sched (\d),-1\] scheduler: switch to proc pid\((\d+)\)/g)];
  expect(logged.length).toBeGreaterThan(10);
  for (let cpu = 0; cpu < summary.cpus; cpu++) {
    const slices = ofType(events, 'dispatch').filter((event) => event.cpu === cpu);
    expect(slices.map(({ pid }) => pid)).toEqual(
      logged.filter((match) => Number(match[1]) === cpu).map((match) => Number(match[2])),
    );
  }

  for (const { text, cpu, pid } of lines) {
    const prefix = /^.\[\d+m\[\w+ +(\d),(-?\d+)\]/.exec(text);
    if (prefix) expect([cpu, pid]).toEqual([Number(prefix[1]), Number(prefix[2])]);
  }

  const lives = new Map();
  for (const { type, pid, cause, end } of events) {
    const step = { ready: cause, dispatch: 'ran', leave: end }[type];
    if (step) lives.set(pid, `${lives.get(pid) ?? ''}${step} `);
  }
  for (const life of lives.values()) {
    expect(life).toMatch(/^created (ran (preempted|yielded|slept woken) )*ran (exited|stopped) $/);
  }
  const times = events.map(({ time }) => time);
  expect(times).toEqual(times.toSorted((a, b) => a - b));
}

for (const compiler of ['gcc', 'clang']) {
  for (const cpus of [1, 4]) {
    const tools = compiler === 'gcc' ? [GCC] : [];
    testWith(...tools)(`slices match the log on ${cpus} CPUs, built by ${compiler}`, async () => {
      const result = run(await buildStage('solution', { compiler, preset: 'lab' }), { cpus });
      expectTrueTimeline(result);
      expect(result.summary).toMatchObject({ outcome: 'finished', passed: true, findings: [] });
      expect(result.summary.roundRobin.holds).toBe(true);
      const names = ofType(result.events, 'name').map(({ name }) => name);
      expect(names).toEqual(['init', ...Array(8).fill('worker')]);
      const panics = ofType(result.events, 'panic');
      expect(panics.map(({ expected }) => expected)).toEqual(Array(cpus).fill(true));
    });
  }
}

test.each([1, 4])('slices match the log for another struct proc, on %i CPUs', async (cpus) => {
  const result = run(await buildBriefKernel({ NPROC: 512 }), { cpus });
  expectTrueTimeline(result);
  expect(result.summary).toMatchObject({ outcome: 'finished', passed: true });
  expect(result.summary.roundRobin.holds).toBe(true);
});

test('a reused slot is a new thread', async () => {
  const again = 'for (int i = 0, c; i < 3; i++) wait(create_kthread(worker, i), &c);';
  const edit = replaceIn(
    'os/nommu_init.c',
    'infof("init ends!");',
    `${again} infof("init ends!");`,
  );
  const result = run(await buildBriefKernel({}, edit), { cpus: 2 });
  expectTrueTimeline(result);
  const created = ofType(result.events, 'ready').filter(({ cause }) => cause === 'created');
  expect(created.map(({ pid, by }) => [pid, by]).slice(-3)).toEqual([
    [7, 1],
    [8, 1],
    [9, 1],
  ]);
});

test.each([1, 2])(
  'a paged kernel has user and kernel time, and no findings, on %i CPUs',
  async (cpus) => {
    const result = run(await buildGuest('paged'), { cpus });
    expectTrueTimeline(result);
    expect(result.summary).toMatchObject({
      outcome: 'shutdown',
      passed: true,
      findings: [],
      droppedToUserAt: null,
    });
    for (const pid of [1, 2]) {
      const own = result.events.filter((event) => event.pid === pid);
      const modes = own.map(
        ({ type, user }) => ({ mode: user ? 'u' : 'k', leave: '|' })[type] ?? '',
      );
      expect(modes.join('')).toMatch(/^(\||uk)+$/);
      expect(modes.join('')).toMatch(/ukuk/);
      expect(own.some(({ end }) => end === 'preempted')).toBe(true);
    }
  },
);

testWith(FW_JUMP)(
  'under OpenSBI the timeline is as true, and firmware traps are no ticks',
  async () => {
    const firmware = readFileSync(FW_JUMP);
    const result = run(await buildBriefKernel(), { cpus: 4 }, { firmware });
    expect(result.text).toContain('OpenSBI');
    expectTrueTimeline(result);
    expect(result.summary).toMatchObject({ outcome: 'finished', passed: true });
    const ticks = ofType(result.events, 'tick').filter(({ cpu }) => cpu === 0);
    const gaps = ticks.slice(1).map(({ time }, index) => time - ticks[index].time);
    expect(Math.min(...gaps)).toBeGreaterThanOrEqual(1e6);
    expect(ofType(result.events, 'mode')).toEqual([]);
  },
);

/** As MIT's older xv6: M-mode takes the timer, and passes it on as a software interrupt. */
const MIT_STYLE = String.raw`
#define get(csr) ({ u64 v; asm volatile("csrr %0, " #csr : "=r"(v)); v; })
#define set(csr, v) asm volatile("csrw " #csr ", %0" :: "r"((u64)(v)))
#define MTIMECMP (*(volatile u64 *)0x2004000)
enum procstate { UNUSED, RUNNABLE, RUNNING };
struct context { u64 registers[14]; } scheduler;
struct proc { enum procstate state; int pid; struct context context; char name[8]; } proc[2] = {
  { .name = "left" }, { .name = "right" } }, *volatile current;
_Alignas(16) char stacks[2][4096];
void swtch(struct context *, struct context *);
asm(".globl swtch\nswtch: sd ra, 0(a0)\nsd sp, 8(a0)\n"
    ".irp n,0,1,2,3,4,5,6,7,8,9,10,11\nsd s\\n, 16+8*\\n(a0)\nld s\\n, 16+8*\\n(a1)\n.endr\n"
    "ld ra, 0(a1)\nld sp, 8(a1)\nret");
__attribute__((interrupt("machine"), aligned(4))) void timer(void) { MTIMECMP += 10000; set(sip, 2); }
__attribute__((interrupt("supervisor"), aligned(4))) void trap(void) {
  u64 sepc = get(sepc), sstatus = get(sstatus);
  set(sip, 0);
  current->state = RUNNABLE;
  swtch(&current->context, &scheduler);
  set(sepc, sepc); set(sstatus, sstatus);
}
void thread(void) {
  set(sstatus, get(sstatus) | 2);
  while (rdtime() < 105000 || current->pid != 1) {}
  print("panic: out of patience\n");
  for (;;) {}
}
void kernel(void) {
  set(stvec, trap); set(sie, 2);
  for (int i = 0; i < 2; i++) {
    proc[i].context = (struct context){{ (u64)thread, (u64)stacks[i] + 4096 }};
    proc[i].pid = i + 1;
    proc[i].state = RUNNABLE;
  }
  for (int i = 0;; i ^= 1) { current = &proc[i]; current->state = RUNNING; swtch(&scheduler, &current->context); }
}
void *memset(void *p, int c, u64 n) { while (n--) ((volatile char *)p)[n] = c; return p; }
void start(void) {
  set(pmpaddr0, -1); set(pmpcfg0, 15); set(mideleg, 2); set(mcounteren, 2);
  MTIMECMP = 10000; set(mtvec, timer); set(mie, 0x80);
  set(mstatus, 1 << 11); set(mepc, kernel);
  asm volatile("mret");
}
`;

test("a kernel in the style of MIT's xv6 has ticks, names and its plain panic", async () => {
  const flags = ['-march=rv64ima_zicsr', '-mabi=lp64'];
  const result = run(await buildProgram(MIT_STYLE, { base: '0x80000000', flags }));
  const early = result.events.filter(({ time }) => time < 10.4e6);
  expect(ofType(early, 'tick').map(({ pid }) => pid)).toEqual([1, 2, 1, 2, 1, 2, 1, 2, 1, 2]);
  expect(ofType(early, 'leave').map(({ end }) => end)).toEqual(Array(10).fill('preempted'));
  const names = ofType(early, 'name').map(({ pid, name }) => `${pid} ${name}`);
  expect(names.sort()).toEqual(['1 left', '2 right']);
  expect(result.summary.outcome).toBe('panic');
  expect(result.summary.explanation).toContain('`out of patience`');
  expect(kinds(result)).toEqual(['panic']);
});

testWith(FW_JUMP)('OpenSBI boots the lab kernel on four harts, with a true timeline', async () => {
  const elf = await buildStage('solution', { preset: 'lab' });
  const result = run(elf, { cpus: 4 }, { firmware: readFileSync(FW_JUMP) });
  expectTrueTimeline(result);
  expect(result.summary).toMatchObject({ outcome: 'finished', passed: true, findings: [] });
});
