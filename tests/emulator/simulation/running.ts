import { Simulation } from '../../../emulator/simulation';
import { buildGuest } from '../../guests/build';
import { SIMULATION_OPTIONS } from '../../support/emulate';
import { buildSources } from '../../support/kernels';

export function simulate(elf, settings = {}, options = {}) {
  const defaults = { cpus: 1, seed: 1, maxSeconds: 120, engine: 'jit', skip: true };
  return new Simulation(elf, { ...defaults, ...settings }, { ...SIMULATION_OPTIONS, ...options });
}

/** Joins batches into what does not depend on how they were cut: events, and whole lines. */
export function gather(batches) {
  const lines = [];
  for (const piece of batches.flatMap((batch) => batch.console)) {
    if (lines.length === 0 || lines.at(-1).text.endsWith('\n')) lines.push({ ...piece });
    else lines.at(-1).text += piece.text;
  }
  const text = lines.map((line) => line.text).join('');
  return { events: batches.flatMap((batch) => batch.events), lines, text };
}

/** Advances to the end, `step()` of guest time at a call. */
export function finish(simulation, step = () => Infinity) {
  const batches = [];
  while (!simulation.summary) batches.push(simulation.advance(simulation.time + step()));
  return { ...gather(batches), summary: simulation.summary };
}

export const run = (elf, settings, options) => finish(simulate(elf, settings, options));

export const kinds = ({ summary }) => summary.findings.map(({ kind }) => kind);

/** The course-shaped kernel with so little to do that it can be interpreted without skipping. */
export function buildBriefKernel(defines = {}, edit) {
  const brief = {
    FILL_MEMORY: 0,
    NPROC: 16,
    NTHREAD: 5,
    SLEEP_TIME: 2,
    CNT_PER_THR: 3000,
    TICKS_PER_SEC: 1000,
  };
  return buildGuest('course-shaped', { defines: { ...brief, ...defines }, edit });
}

export const PRELUDE = String.raw`
typedef unsigned long u64;
#define UART ((volatile unsigned char *)0x10000000)
#define power_off(code) (*(volatile unsigned *)0x100000 = (code) ? (code) << 16 | 0x3333 : 0x5555)
#define rdtime() ({ u64 t; asm volatile("rdtime %0" : "=r"(t)); t; })
static inline void print(const char *s) { while (*s) UART[0] = *s++; }
_Alignas(16) char boot_stack[4096];
asm(".section .text.entry, \"ax\"\n.globl _entry\n_entry: la sp, boot_stack + 4096\ncall start\n.text");
`;

/** A program of one C file, which defines `void start(void)`. At 0x80000000 it runs in M-mode. */
export function buildProgram(code, { base = '0x80200000', ...options } = {}) {
  const script = `ENTRY(_entry) SECTIONS { . = ${base}; .text : { *(.text.entry) *(.text .text.*) }
    .data ALIGN(4K) : { *(.rodata* .srodata* .data* .sdata*) } .bss : { *(.bss* .sbss*) } }`;
  const files = { 'os/main.c': PRELUDE + code, 'os/kernel.ld': script };
  const sources = Object.entries(files).map(([path, text]) => [path, Buffer.from(text)]);
  return buildSources(new Map(sources), options);
}
