import { beforeAll, expect, test } from 'vitest';
import { readElf } from '../../../emulator/image/elf';
import { buildProgram, PRELUDE } from '../simulation/running';
import { debugRun, functionsOf, lineOf } from './debugging';

/** Both programs have the same addresses, and differ in one instruction. */
const user = (number) => `
volatile int mine;
__attribute__((noinline)) void call_kernel(void) {
  asm volatile("ecall" ::: "memory"); // enters
  mine = 0; // is back
}
void start(void) {
  mine = ${number}; // sets
  call_kernel();
  for (;;) call_kernel();
}`;

/** Runs each program in pages of its own, up to its second system call. */
const kernel = (programs) => `
_Alignas(4096) u64 tables[3][512];
_Alignas(4096) unsigned char pages[2][4][4096] = {${programs.map((bytes) => `{${bytes}}`)}};
_Alignas(16) char trap_stack[4096];
volatile int calls;
#define ENTRY(to, flags) ((u64)(to) >> 12 << 10 | (flags))
asm(".balign 4\\nfrom_user: csrw sscratch, sp\\nla sp, trap_stack + 4096\\nmv s11, ra\\ncall serve\\n"
    "mv ra, s11\\ncsrr sp, sscratch\\nsret\\n");
static void map(int program) {
  for (int i = 0; i < 4; i++) tables[2][1 + i] = ENTRY(pages[program][i], 0xdf);
  asm volatile("csrw sepc, %0; sfence.vma" :: "r"(0x1000));
}
void serve(void) {
  calls++; // serves
  asm volatile("csrr t0, sepc; addi t0, t0, 4; csrw sepc, t0" ::: "t0");
  if (calls == 2) map(1);
  if (calls == 4) asm volatile("csrw satp, zero; sw %0, (%1)" :: "r"(0x5555), "r"(0x100000));
}
void start(void) {
  tables[0][0] = ENTRY(tables[1], 1);
  tables[0][2] = ENTRY(0x80000000, 0xcf);
  tables[1][0] = ENTRY(tables[2], 1);
  map(0);
  asm volatile("la t0, from_user; csrw stvec, t0; csrw satp, %0; csrc sstatus, %1; sret"
               :: "r"(8ul << 60 | (u64)tables >> 12), "r"(0x100) : "t0");
}`;

const FILE = 'os/main.c';
const userLine = (text) => lineOf(PRELUDE + user(0), text);
let run, serves;

beforeAll(async () => {
  const elves = await Promise.all([11, 22].map((n) => buildProgram(user(n), { base: '0x1000' })));
  // The blank lines keep the kernel's line numbers apart from the programs'.
  const source = '\n'.repeat(30) + kernel(elves.map((elf) => readElf(elf).segments[0].bytes));
  const programs = elves.map((elf, index) => ({ name: ['one', 'two'][index], elf }));
  run = debugRun(await buildProgram(source), {}, programs);
  serves = run.hits(FILE, lineOf(PRELUDE + source, '// serves')).hits;
});

test('a stack goes on into the program whose code is mapped, with its variables', () => {
  const seen = [serves[0], serves[2]].map((hit) => {
    const { stack } = run.ask('inspect', hit).cpus[0];
    expect(functionsOf(stack)).toEqual(['serve', 'from_user', 'call_kernel', 'start', '_entry']);
    expect(stack[2]).toMatchObject({
      place: { line: userLine('// enters') },
      trap: { params: { cause: 8 } },
    });
    return [stack[1].program, stack[2].program, run.show(run.at({ ...hit, frame: 3 }), 'mine')];
  });
  expect(seen).toEqual([
    [null, 'one', '11'],
    [null, 'two', '22'],
  ]);
});

test('breakpoints and steps work in programs, and across a system call', () => {
  const { hits } = run.hits(FILE, userLine('// enters'), 'mine');
  expect(hits.map((hit) => run.show(run.at(hit), 'mine'))).toEqual(['11', '22']);
  expect(run.step(run.at(hits[0]), 'over').line).toBe(userLine('// is back'));
  expect(run.step(run.at(hits[0]), 'into').function).toBe('from_user');
  expect(run.ask('findLastWrite', { ...run.at(hits[1]), expression: 'mine' }).place.line).toBe(
    userLine('// sets'),
  );
});

test('a page-table walk shows each entry, and where it fails', () => {
  const view = run.at({ ...serves[2], frame: 2 });
  const { steps, physicalAddress } = run.ask('walkPageTable', { ...view, where: '0x1004' });
  expect(steps.map(({ index, flags }) => `${index} ${flags.join('')}`)).toEqual([
    '0 V',
    '0 V',
    '1 VRWXUAD',
  ]);
  expect(run.show(run.at(serves[2]), `${physicalAddress} - (u64)pages[1]`)).toBe('4');
  const unmapped = run.ask('walkPageTable', { ...view, where: '0x200000' });
  expect(unmapped).toMatchObject({
    steps: { length: 2 },
    problem: { code: 'debugging.walkNotValid' },
  });
});
