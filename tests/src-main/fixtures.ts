import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { Lab } from '../../src-main/lab/service/lab';
import { writeSources } from '../../src-main/lab/build/sources';
import { temporaryFolder } from '../support/app';
import { BUILD_CACHE, buildSources, buildStage, kernelSources } from '../support/kernels';

/** A folder that holds our kernel at a stage, as a student might have left it. */
export async function kernelFolder(stage, { name = 'lab', ...options } = {}) {
  const folder = join(temporaryFolder(), name);
  await writeSources(folder, await kernelSources(stage, options));
  return folder;
}

export function fileWith(bytes, name = 'kernel') {
  const path = join(temporaryFolder(), name);
  writeFileSync(path, bytes);
  return path;
}

export async function kernelElf(stage, options) {
  return fileWith(await buildStage(stage, options));
}

/** The sources of a guest that is one C function, and has no scheduler. */
function tinySources(body) {
  const main = `
    #define UART ((volatile unsigned char *)0x10000000)
    static inline void put(char c) { UART[0] = c; }
    static inline char get(void) { while (!(UART[5] & 1)) {} return UART[0]; }
    char stack[4096];
    void guest(void) { ${body} asm volatile("li a7, 8; ecall"); }`;
  const files = {
    'os/main.c': main,
    'os/entry.S': '.section .entry,"ax"\n.globl _entry\n_entry: la sp, stack+4096\ncall guest\n',
    'os/kernel.ld': 'ENTRY(_entry) SECTIONS { . = 0x80200000; .text : { *(.entry) *(.text*) } }',
  };
  return new Map(Object.entries(files).map(([path, text]) => [path, Buffer.from(text)]));
}

export async function tinyElf(body) {
  return fileWith(await buildSources(tinySources(body)));
}

/** Clears its receiver first, as drivers do, then answers in capitals until a full stop. */
export const SHOUTER = `
  for (volatile int i = 0; i < 200000; i++) {}
  UART[2] = 7; (void)UART[0]; put('>');
  for (char c; (c = get()) != '.'; ) put(c & ~32);`;

/** Work that cannot be skipped and never ends. */
export const CRUNCHER = 'for (volatile unsigned long x = 1;; x = x * 3 + 1) {}';

/** A lab in this process, with a stand-in for the window that records what it is told. */
export async function startLab({ home = temporaryFolder(), acknowledge = true, ...options } = {}) {
  vi.stubEnv('PREEMPT_LAB_HOME', home);
  vi.stubEnv('PREEMPT_LAB_CACHE', BUILD_CACHE);
  const lab = await Lab.start({ dialogs: null, ...options });
  onTestFinished(() => lab.close());

  async function call(method, request) {
    const answer = await lab.answer(method, request);
    if ('error' in answer) throw new Error(answer.error);
    return answer.result;
  }

  const messages = [];
  lab.attach((message) => {
    messages.push(message);
    if (acknowledge && message.event === 'runBatch') void call('acknowledgeBatch', message.payload);
  });
  const told = (event, runId) =>
    messages
      .filter((message) => message.event === event && (!runId || message.payload.runId === runId))
      .map((message) => message.payload);
  const until = (condition) => vi.waitUntil(condition, { timeout: 60_000, interval: 5 });

  await call('setPreferences', { compiler: 'clang' });
  return {
    home,
    call,
    told,
    until,
    state: await call('getState'),
    batches: (runId) => told('runBatch', runId).map(({ batch }) => batch),
    ended: async (runId) => (await until(() => told('runEnded', runId)[0])).summary,
    async start(request) {
      const defaults = { cpus: 1, seed: 1, preset: 'as-written', pace: null };
      return (await call('startRun', { ...defaults, ...request })).runId;
    },
  };
}

export function consoleOf(batches) {
  return batches.flatMap((batch) => batch.console.map((piece) => piece.text)).join('');
}
