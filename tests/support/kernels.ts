import { fileURLToPath } from 'node:url';
import { KERNEL_FOLDER } from '../../src-main/lab/common/resources';
import { applySettings, decodeSource, stageSources } from '../../src-main/lab/build/sources';
import { buildKernel } from '../../src-main/lab/build/toolchain';

/** Shared by all tests and kept between runs; its entries are named by their inputs. */
export const BUILD_CACHE = fileURLToPath(
  new URL('../../node_modules/.cache/preempt-lab-tests', import.meta.url),
);

/** An edit is a function from sources to sources. This one fails unless `from` stands just once. */
export function replaceIn(path, from, to) {
  return (sources) => {
    const parts = decodeSource(sources.get(path)).text.split(from);
    if (parts.length !== 2) throw new Error(`${path} has "${from}" ${parts.length - 1} times`);
    return new Map(sources).set(path, Buffer.from(parts.join(to)));
  };
}

export function inTurn(...edits) {
  return (sources) => edits.reduce((result, edit) => edit(result), sources);
}

/** Our kernel's sources at a stage. The edit comes before the settings, as a student's would. */
export async function kernelSources(stage, { preset = 'as-written', workers, edit } = {}) {
  const sources = await stageSources(KERNEL_FOLDER, stage);
  return applySettings(edit ? edit(sources) : sources, { preset, workers });
}

export async function buildSources(sources, { compiler = 'clang', flags } = {}) {
  const { report, elf } = await buildKernel(sources, { compiler, flags, cacheDir: BUILD_CACHE });
  if (!elf) throw new Error(`The kernel did not build:\n${report.log}`);
  return elf;
}

/** The ELF of a stage. The compiler is the bundled clang unless one is named. */
export async function buildStage(stage, options = {}) {
  return buildSources(await kernelSources(stage, options), options);
}

const inTrap = (from, to) => replaceIn('os/trap.c', from, to);
const inWorkload = (from, to) => replaceIn('os/nommu_init.c', from, to);

const HANDLER = 'void kernel_trap(struct ktrapframe *frame) {';
const SAVE_SSTATUS = 'uint64 sstatus = r_sstatus();';
const SAVE_SEPC = 'uint64 sepc = r_sepc();';
const SAVE_BOTH = `${SAVE_SSTATUS} ${SAVE_SEPC}`;
const CLEAR_DEPTH = 'mycpu()->inkernel_trap = 0;';
const RESTORE_DEPTH = 'mycpu()->inkernel_trap = depth;';
const WORKER = 'static void worker(uint64 increments) {';
const INCREMENT = 'uint64 total = __atomic_add_fetch(&count, 1, __ATOMIC_RELAXED);';

const saveNothing = inTurn(inTrap(SAVE_SSTATUS, ''), inTrap(SAVE_SEPC, ''));
const restoreNoSstatus = inTrap('w_sstatus(sstatus);', '');
const restoreNoSepc = inTrap('w_sepc(sepc);', '');

function saveIn(owner) {
  return inTurn(
    inTrap(SAVE_SSTATUS, `${owner}saved_sstatus = r_sstatus();`),
    inTrap(SAVE_SEPC, `${owner}saved_sepc = r_sepc();`),
    inTrap('w_sstatus(sstatus);', `w_sstatus(${owner}saved_sstatus);`),
    inTrap('w_sepc(sepc);', `w_sepc(${owner}saved_sepc);`),
  );
}
const SAVED_FIELDS = 'uint64 saved_sstatus, saved_sepc;';

/**
 * Edits of the solution. `finding` is the kind that must lead a run on `cpus` CPUs with `preset`.
 * None moves a line.
 */
export const MISTAKES = {
  'no null check before yield': {
    edit: inTrap('if (curr_proc() != NULL) {', '{'),
    finding: 'null-proc',
    preset: 'lab',
    cpus: 4,
  },
  'inkernel_trap not cleared': {
    edit: inTurn(inTrap(CLEAR_DEPTH, ''), inTrap(RESTORE_DEPTH, '')),
    finding: 'sched-in-trap',
    preset: 'lab',
    cpus: 1,
  },
  'sstatus not restored': {
    edit: restoreNoSstatus,
    finding: 'stale-sstatus',
    preset: 'lab',
    cpus: 1,
  },
  'sepc not restored': { edit: restoreNoSepc, finding: 'stale-sepc', preset: 'stress', cpus: 4 },
  'CSRs read after the yield': {
    edit: inTurn(saveNothing, inTrap('yield();', `yield(); ${SAVE_BOTH}`)),
    finding: 'stale-sstatus',
    preset: 'lab',
    cpus: 1,
  },
  'CSRs kept in a global variable': {
    edit: inTurn(saveIn(''), inTrap(HANDLER, `static ${SAVED_FIELDS} ${HANDLER}`)),
    finding: 'stale-sepc',
    preset: 'stress',
    cpus: 4,
  },
  'CSRs kept in a per-CPU variable': {
    edit: inTurn(
      saveIn('mycpu()->'),
      replaceIn('os/proc.h', 'int noff;', `int noff; ${SAVED_FIELDS}`),
    ),
    finding: 'stale-sepc',
    preset: 'stress',
    cpus: 4,
  },
  'SPP forced to 1 in exit': {
    edit: inTurn(
      restoreNoSstatus,
      restoreNoSepc,
      replaceIn(
        'os/proc.c',
        'p->state = ZOMBIE;',
        'p->state = ZOMBIE; w_sstatus(r_sstatus() | SSTATUS_SPP);',
      ),
    ),
    finding: 'stale-sepc',
    preset: 'stress',
    cpus: 4,
  },
  'tp restored on trap return': {
    edit: replaceIn('os/trap_entry.S', 'each_register ld', 'ld tp, 32(sp); each_register ld'),
    finding: 'wrong-tp',
    preset: 'stress',
    cpus: 4,
  },
  'timer not re-armed': {
    edit: inTrap('set_next_timer();', ''),
    finding: 'timer-not-rearmed',
    preset: 'lab',
    cpus: 1,
  },
  'two locks taken in opposite orders': {
    edit: inTurn(
      inWorkload(
        WORKER,
        `static struct spinlock left = {.name = "left"}, right = {.name = "right"}; ${WORKER}`,
      ),
      inWorkload(
        'sleepms(SLEEP_TIME);',
        'acquire(pid % 2 ? &left : &right); sleepms(1); acquire(pid % 2 ? &right : &left); ' +
          'release(&left); release(&right); sleepms(SLEEP_TIME);',
      ),
    ),
    finding: 'deadlock',
    preset: 'stress',
    cpus: 4,
  },
  'a kernel stack overrun': {
    edit: inTurn(
      inWorkload(
        WORKER,
        'static __attribute__((noinline)) int descend(int depth) { volatile uint8 room[256]; ' +
          'for (int i = 0; i < 256; i++) room[i] = depth; ' +
          `return depth == 0 ? 0 : descend(depth - 1) + room[0]; } ${WORKER}`,
      ),
      inWorkload('sleepms(SLEEP_TIME);', 'descend(pid == 5 ? 20 : 1); sleepms(SLEEP_TIME);'),
    ),
    finding: 'stack-overflow',
    preset: 'lab',
    cpus: 1,
  },
};

/** Edits of the solution that are just as right as it is. */
export const RIGHT_ANSWERS = {
  'CSRs saved just around yield': inTurn(
    saveNothing,
    restoreNoSstatus,
    restoreNoSepc,
    inTrap('yield();', `${SAVE_BOTH} yield(); w_sepc(sepc); w_sstatus(sstatus);`),
  ),
  'CSRs saved at the top of the handler': inTurn(
    saveNothing,
    restoreNoSstatus,
    restoreNoSepc,
    inTrap(HANDLER, `${HANDLER} ${SAVE_BOTH}`),
    inTrap('    return;', '    w_sepc(sepc); w_sstatus(sstatus); return;'),
  ),
  'CSRs kept in the thread': inTurn(
    saveIn('curr_proc()->'),
    replaceIn('os/proc.h', 'int exit_code;', `int exit_code; ${SAVED_FIELDS}`),
  ),
  'inkernel_trap zeroed and set to one': inTrap(RESTORE_DEPTH, 'mycpu()->inkernel_trap = 1;'),
  'inkernel_trap decremented': inTurn(
    inTrap(CLEAR_DEPTH, 'mycpu()->inkernel_trap--;'),
    inTrap(RESTORE_DEPTH, 'mycpu()->inkernel_trap++;'),
  ),
  'sie, sip and satp restored too': inTurn(
    inTrap(SAVE_SEPC, `${SAVE_SEPC} uint64 sie = r_sie(), sip = r_sip(), satp = r_satp();`),
    inTrap(
      'w_sepc(sepc);',
      'w_sepc(sepc); w_sie(sie); w_sip(sip); asm volatile("csrw satp, %0" : : "r"(satp));',
    ),
  ),
  'redundant locks': inTurn(
    inTrap(HANDLER, `static struct spinlock tick_lock = {.name = "tick"}; ${HANDLER}`),
    inTrap('set_next_timer();', 'acquire(&tick_lock); set_next_timer(); release(&tick_lock);'),
    inWorkload(WORKER, `static struct spinlock count_lock = {.name = "count"}; ${WORKER}`),
    inWorkload(INCREMENT, 'acquire(&count_lock); uint64 total = ++count; release(&count_lock);'),
  ),
};
