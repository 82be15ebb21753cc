import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Schedule } from '../../../emulator/cpu/schedule';

const schedules = fc.record({
  cpus: fc.integer({ min: 1, max: 8 }),
  seed: fc.integer({ min: 0, max: 2 ** 32 - 1 }),
  clock: fc.integer({ min: 0, max: 1e14 }),
});
const check = (property) => fc.assert(fc.property(schedules, property), { seed: 1, numRuns: 200 });

test('each order belongs to exactly one hart, and survives the trip through guest time', () => {
  check(({ cpus, seed, clock }) => {
    const schedule = new Schedule(cpus, seed);
    const start = schedule.nextCommonStart(clock) * cpus;
    for (let order = start - 20; order < start + 200; order++) {
      const owners = Array.from({ length: cpus }, (_, hart) => hart).filter(
        (hart) => schedule.orderOf(hart, schedule.clockAt(hart, order)) === order,
      );
      if (owners.length !== 1 || schedule.orderAt(schedule.timeOf(order)) !== order) return false;
    }
  });
});

test("a hart's order rises with its clock, and stays within an epoch of it", () => {
  check(({ cpus, seed, clock }) => {
    const schedule = new Schedule(cpus, seed);
    const hart = seed % cpus;
    expect(schedule.orderOf(hart, clock + 1)).toBeGreaterThan(schedule.orderOf(hart, clock));
    expect(Math.abs(schedule.timeOf(schedule.orderOf(hart, clock)) - clock)).toBeLessThan(2 ** 14);
  });
});

test('some turns are shorter than two instructions, and most time goes in long ones', () => {
  const schedule = new Schedule(4, 7);
  const lengths = [];
  for (let clock = 0; clock < 1e7; clock += lengths.at(-1)) {
    // The harts' turns lie a window's length apart.
    const orders = [0, 1, 2, 3].map((hart) => schedule.orderOf(hart, clock));
    lengths.push((Math.max(...orders) - Math.min(...orders)) / 3);
  }
  expect(Math.min(...lengths)).toBeLessThan(schedule.stepCost(0));
  expect(1e7 / lengths.length).toBeGreaterThan(3000);
});
