import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { readElf } from '../../../emulator/image/elf';
import { Machine } from '../../../emulator/machine/machine';
import { buildGuest } from '../../guests/build';
import { buildStage } from '../../support/kernels';
import { buildBriefKernel, finish, gather, run, simulate } from './running';

const SETTINGS = { cpus: 3, seed: 5 };

let elf, simulation, result;
beforeAll(async () => {
  elf = await buildBriefKernel({ CNT_PER_THR: 1000 });
  simulation = simulate(elf, SETTINGS);
  result = finish(simulation);
});

const csr = (cpu, wanted) => cpu.csrs.find(({ name }) => name === wanted);
const spp = (cpu) => csr(cpu, 'sstatus').fields.find(({ name }) => name === 'SPP').value;

function bareMachine() {
  const { program, symbols } = readElf(elf);
  const bootEnd = symbols.named('swtch').address;
  return new Machine({ ...SETTINGS, program, bootEnd, engine: 'interpreter', skip: true });
}

test('any moment, reached in any order, is as a straight run has it', () => {
  const times = fc.sample(fc.integer({ min: 0, max: Math.floor(result.summary.endTime) }), {
    seed: 1,
    numRuns: 15,
  });
  const rewound = new Map(times.map((time) => [time, simulation.inspect(time)]));
  const straight = simulate(elf, SETTINGS);
  const machine = bareMachine();
  for (const time of times.toSorted((a, b) => a - b)) {
    expect(rewound.get(time)).toEqual(straight.inspect(time));
    while (machine.runUntil(time) !== 'time');
    for (const { hart, registers } of rewound.get(time).cpus) {
      const { pc, unsigned } = machine.harts[hart];
      expect(registers.map(({ value }) => BigInt(value))).toEqual([
        BigInt(pc),
        ...unsigned.slice(1, 32),
      ]);
    }
  }
});

test('it shows the threads that the timeline shows', () => {
  const dispatch = result.events.filter(({ type }) => type === 'dispatch')[12];
  const { cpus, threads } = simulation.inspect(dispatch.time + 1);
  expect(cpus[dispatch.cpu]).toMatchObject({
    pid: dispatch.pid,
    mode: 'S',
    place: { function: 'swtch' },
  });
  expect(threads.map(({ pid }) => pid)).toEqual([1, 2, 3, 4, 5, 6]);
  expect(threads[0]).toMatchObject({
    name: 'init',
    state: 'SLEEPING',
    cpu: null,
    place: { function: 'wait' },
  });
  expect(threads[dispatch.pid - 1]).toMatchObject({ state: 'RUNNING', cpu: dispatch.cpu });
});

test.each(['instruction', 'event'])('steps back by %s retrace the steps forward', (by) => {
  const start = result.events.find(
    ({ type, cpu, pid }) => type === 'tick' && cpu === 1 && pid > 1,
  ).time;
  let view = simulation.inspect(start, { cpu: 1, by, direction: 1 });
  const path = [];
  for (let step = 0; step < 8; step++) {
    path.push(view.cpus[1]);
    view = simulation.inspect(view.time, { cpu: 1, by, direction: 1 });
    expect(view.cpus[1].place.address).not.toBe(
      by === 'instruction' ? path.at(-1).place.address : '',
    );
  }
  while (path.length > 0) {
    view = simulation.inspect(view.time, { cpu: 1, by, direction: -1 });
    expect(view.cpus[1]).toEqual(path.pop());
  }
});

test('a step crosses a wait for an interrupt', () => {
  const idle = result.events.findLast(({ type, idle }) => type === 'idle' && idle);
  const step = (direction) =>
    simulation.inspect(idle.time + 100, { cpu: idle.cpu, by: 'instruction', direction });
  expect(step(-1).time).toBe(idle.time);
  expect(step(-1).cpus[idle.cpu].instruction).toBe('wfi');
  expect(csr(step(1).cpus[idle.cpu], 'scause').meaning).toBe('timer interrupt');
  expect(step(1).cpus[idle.cpu].place.function).toBe('kernel_trap_entry');
});

test('a step past either end stays there', () => {
  const { endTime } = result.summary;
  for (const by of ['instruction', 'event']) {
    expect(simulation.inspect(0, { cpu: 0, by, direction: -1 }).time).toBe(0);
    expect(simulation.inspect(endTime + 1e9, { cpu: 0, by, direction: 1 }).time).toBe(endTime);
  }
});

test('a student can watch sret clear SPP, and the next sret drop to user mode', async () => {
  const lab = simulate(await buildStage('checkpoint1', { preset: 'lab' }));
  const [, , clearing, dropping] = finish(lab).summary.findings[0].evidence;
  const around = ({ time }) =>
    [undefined, { cpu: 0, by: 'instruction', direction: 1 }].map(
      (step) => lab.inspect(time, step).cpus[0],
    );
  expect(around(clearing)[0].instruction).toBe('sret');
  expect(around(clearing).map((cpu) => [spp(cpu), cpu.mode])).toEqual([
    ['S', 'S'],
    ['U', 'S'],
  ]);
  expect(around(dropping).map((cpu) => [spp(cpu), cpu.mode])).toEqual([
    ['U', 'S'],
    ['U', 'U'],
  ]);
});

test('user code is shown under its own page table', async () => {
  const paged = simulate(await buildGuest('paged'));
  const tick = finish(paged).events.find(({ type }) => type === 'tick');
  const { cpus, threads } = paged.inspect(tick.time);
  expect(cpus[0]).toMatchObject({ mode: 'U', pid: 1, place: { function: null } });
  expect(cpus[0].instruction).toMatch(/^[a-z]/);
  expect(threads.map(({ state }) => state)).toEqual(['RUNNING', 'RUNNABLE']);
});

test('looking back and ahead does not disturb a run, nor the next', () => {
  const live = simulate(elf, SETTINGS);
  const batches = [];
  while (!live.summary) {
    batches.push(live.advance(live.time + 15e6));
    live.inspect(live.time * (batches.length % 2 ? 0.7 : 1.2));
  }
  expect({ ...gather(batches), summary: live.summary }).toEqual(result);
  live.restart(6);
  expect(finish(live)).toEqual(run(elf, { ...SETTINGS, seed: 6 }));
});
