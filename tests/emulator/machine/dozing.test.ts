import { expect, test } from 'vitest';
import { RAM_BASE } from '../../../emulator/cpu/layout';
import { AMO, assemble, atomic, op } from '../../conformance/generator/encode';
import { bareMachine, FAST_PATHS, REFERENCE, runTo, stateOf } from './bare-machine';

const [SSTATUS, TIME, STIMECMP] = [0x100, 0xc01, 0x14d];
const [TABLE, SLOT, END, ONE, VALUE, JOBS, T0] = [5, 6, 7, 8, 9, 13, 14];
const SLOTS = 8;
const [LOCK, STATE, SLOT_BYTES] = [0, 8, 16];
const TABLE_AT = RAM_BASE + 0x1000;
const TICK = 200e3;
const HANDLER_AT = 0x200;

const setCsr = (number, value) => [op.addi(T0, 0, value), op.csrw(number, T0)];
const setTimer = [op.csrr(T0, TIME), op.addi(T0, T0, TICK / 100), op.csrw(STIMECMP, T0)];

/**
 * Each hart goes round a table for ever in S-mode, as xv6's scheduler does. It locks each slot, and
 * runs `onJob` if the slot's state is not zero.
 */
function scheduler(onJob = [op.sw(0, SLOT, STATE), op.addi(JOBS, JOBS, 1)]) {
  const enterSupervisor = [
    ...[op.auipc(TABLE, 1), op.auipc(T0, 0), op.addi(T0, T0, HANDLER_AT - 4), op.csrw(0x105, T0)],
    ...[...setCsr(0x3b0, -1), ...setCsr(0x3a0, 0x1f), ...setCsr(0x306, -1), ...setCsr(0x303, -1)],
    ...[...setCsr(0x304, 0x20), op.slli(T0, T0, 58), op.csrw(0x30a, T0), ...setTimer],
    ...[op.addi(ONE, 0, 1), op.slli(T0, ONE, 11), op.csrw(0x300, T0)],
    ...[op.auipc(T0, 0), op.addi(T0, T0, 16), op.csrw(0x341, T0), op.mret],
    op.addi(T0, 0, 0),
  ];
  const visit = [
    ...[op.csrrci(0, 2, SSTATUS), atomic(AMO.swap, 4, VALUE, SLOT, ONE), op.bne(VALUE, 0, -4)],
    ...[op.lw(VALUE, SLOT, STATE), op.beq(VALUE, 0, 4 + 4 * onJob.length), ...onJob],
    ...[op.sw(0, SLOT, LOCK), op.csrrsi(0, 2, SSTATUS), op.addi(SLOT, SLOT, SLOT_BYTES)],
  ];
  const pass = [op.addi(SLOT, TABLE, 0), op.addi(END, TABLE, SLOTS * SLOT_BYTES), ...visit];
  const code = [...enterSupervisor, ...pass, op.bne(SLOT, END, -4 * visit.length)];
  const bytes = Buffer.alloc(2 * HANDLER_AT);
  assemble([...code, op.jal(0, -4 * (pass.length + 1))]).copy(bytes);
  assemble([...setTimer, op.addi(T0, 0, 0), op.sret]).copy(bytes, HANDLER_AT);
  return bytes;
}

const start = (options, onJob) =>
  bareMachine(scheduler(onJob), { cpus: 3, engine: 'jit', skip: true, ...options }).machine;
const giveJob = (machine, slot) =>
  machine.pokePhysical(TABLE_AT + slot * SLOT_BYTES + STATE, 4, 1n);
const jobsDone = (machine) => machine.harts.reduce((sum, hart) => sum + hart.getNumber(JOBS), 0);

function stepsIn(machine, span) {
  const before = machine.instructions;
  return runTo(machine, machine.time + span).instructions - before;
}

test('harts that idle by taking locks doze, and say what they wait for', () => {
  const machine = runTo(start(), 5e6);
  expect(stepsIn(machine, 10e6)).toBeLessThan(20_000);
  const polled = Array.from({ length: SLOTS }, (_, slot) => TABLE_AT + slot * SLOT_BYTES + STATE);
  for (const hart of machine.harts) {
    const wait = machine.waitOf(hart);
    expect(wait).toMatchObject({ kind: 'loop', interruptComing: true, wakesOnInput: false });
    expect(wait.polled.toSorted()).toEqual(polled);
  }
});

test('a dozing hart sees a change within one pass of its loop', () => {
  const machine = runTo(start(), 5e6);
  for (let job = 1; job <= 40; job++) {
    giveJob(machine, job % SLOTS);
    // A turn among three harts lasts up to 16 µs, and a hart may have to wait for a lock's holder.
    expect(jobsDone(runTo(machine, machine.time + 40e3))).toBe(job);
  }
});

test('a loop that has been given endless work is not held up', () => {
  const machine = runTo(start({ cpus: 1 }, [op.addi(JOBS, JOBS, 1)]), 5e6);
  giveJob(machine, 3);
  expect(stepsIn(machine, 1e6)).toBeGreaterThan(85_000);
  expect(machine.waitOf(machine.harts[0])).toEqual({ kind: 'busy' });
});

test('no hart dozes under the first timing version', () => {
  expect(stepsIn(runTo(start({ timing: 1 }), 5e6), 1e6)).toBeGreaterThan(250_000);
});

function play(machine, pieces = 1) {
  const from = machine.time;
  for (let job = 0; job < 8; job++) {
    for (let piece = 1; piece <= pieces; piece++)
      runTo(machine, from + (job + piece / pieces) * 240e3);
    giveJob(machine, job % SLOTS);
  }
  return stateOf(machine);
}

test('dozing is the same on every engine, however the run is cut, and after a restore', () => {
  const expected = play(start(REFERENCE));
  for (const [name, options] of Object.entries(FAST_PATHS)) {
    const machine = start(options);
    const atStart = machine.snapshot();
    expect(play(machine, 8), name).toEqual(expected);
    const dozing = machine.snapshot();
    const later = play(machine);
    machine.restore(dozing);
    expect(play(machine, 3), name).toEqual(later);
    machine.restore(atStart);
    expect(play(machine), name).toEqual(expected);
  }
});

// Saved runs are replayed, so these figures may change only with a new timing version.
test('the steps that dozing harts take are fixed', () => {
  const { harts } = play(start());
  expect(harts.map(({ fields }) => fields.steps)).toEqual([155334, 41719, 84267]);
});
