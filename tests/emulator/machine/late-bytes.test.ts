import { expect, test } from 'vitest';
import { op } from '../../conformance/generator/encode';
import { bareMachine, FAST_PATHS, REFERENCE, runTo, stateOf } from './bare-machine';
import { FRAGMENTS, loop, tangle, times, UART } from './tangle';

const NEWLINE = 10;
/** The observer wants the time of every byte with a number that is a multiple of this. */
const PERIOD = 7;

function print(random) {
  const polls = times(random.pick([0, 1, 1, 17]), () => op.lbu(3, UART, 5));
  const body = [...polls, op.sb(1, UART, 0), op.addi(1, 1, -1)];
  return [op.addi(1, 0, random.between(1, 30)), ...loop(body, (back) => op.blt(0, 1, back))];
}

/** Turns on or off the UART's interrupts, its divisor latch or its loopback. */
function setUpUart(random) {
  const [register, bits] = random.pick([
    [1, 3],
    [3, 0x80],
    [4, 0x10],
  ]);
  return [
    ...[op.addi(2, 0, bits), op.sb(2, UART, register), ...print(random)],
    ...[op.lbu(4, UART, 2), op.lbu(5, UART, 0), op.sb(0, UART, register)],
  ];
}

function play(seed, options) {
  const bytes = tangle(seed, [...FRAGMENTS, ...times(10, () => print), setUpUart, setUpUart]);
  const hooks = ['trapTaken', 'waiting'];
  const { machine, log } = bareMachine(bytes, { cpus: 1 + (seed % 3), seed, hooks, ...options });
  const allTimes = [];
  machine.observe({
    printed(hart, byte) {
      const isOnTime = allTimes.push(machine.time) % PERIOD === 0 || byte === NEWLINE;
      log.push(`hart ${hart.id} printed ${byte} at ${isOnTime && machine.time}`);
    },
    bytesThatCanWait: () => PERIOD - 1 - (allTimes.length % PERIOD),
  });
  const states = [1e6, 2e6].map((time) => {
    const state = { ...stateOf(runTo(machine, time)), bus: machine.snapshot().bus };
    machine.receive([65]);
    return state;
  });
  return { seen: { log, states }, allTimes };
}

test('console bytes that are reported late change nothing but their own reported times', () => {
  let lateBytes = 0;
  for (let seed = 0; seed < 12; seed++) {
    const reference = play(seed, REFERENCE);
    for (const [name, options] of Object.entries(FAST_PATHS)) {
      const { seen, allTimes } = play(seed, options);
      expect(seen, `${name}, seed ${seed}`).toEqual(reference.seen);
      lateBytes += allTimes.filter((time, at) => time > reference.allTimes[at]).length;
    }
  }
  expect(lateBytes).toBeGreaterThan(1000);
});
