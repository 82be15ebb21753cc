import { lab, rgb } from 'd3-color';
import { expect, test } from 'vitest';
import { MARKS } from '../../../src-shared/paint/marks';
import { cpuColour, inkOn, pidColour, THEMES } from '../../../src-shared/paint/palette';

/** The matrices of Machado, Oliveira and Fernandes (2009) at full severity, on linear RGB. */
// prettier-ignore
const VISIONS = {
  normal: [1, 0, 0, 0, 1, 0, 0, 0, 1],
  protanopia: [0.152286, 1.052583, -0.204868, 0.114503, 0.786281, 0.099216, -0.003882, -0.048116, 1.051998],
  deuteranopia: [0.367322, 0.860646, -0.227968, 0.280085, 0.672501, 0.047413, -0.01182, 0.04294, 0.968881],
  tritanopia: [1.255528, -0.076749, -0.178779, -0.078411, 0.930809, 0.147602, 0.004733, 0.691367, 0.3039],
};

/** Init and fifteen workers. */
const PIDS = Array.from({ length: 16 }, (_, index) => pidColour(index + 1));

function linear(colour) {
  const { r, g, b } = rgb(colour);
  return [r, g, b].map((v) => (v <= 10 ? v / 255 / 12.92 : ((v / 255 + 0.055) / 1.055) ** 2.4));
}

function seenWith(matrix, colour) {
  const [r, g, b] = linear(colour);
  const encode = (v) =>
    255 * (v <= 0.0031308 ? 12.92 * Math.max(0, v) : 1.055 * Math.min(1, v) ** (1 / 2.4) - 0.055);
  return lab(
    rgb(
      ...[0, 3, 6].map((row) =>
        encode(matrix[row] * r + matrix[row + 1] * g + matrix[row + 2] * b),
      ),
    ),
  );
}

function leastGap(items, distance) {
  return Math.min(...items.flatMap((a, index) => items.slice(0, index).map((b) => distance(a, b))));
}

function contrast(...colours) {
  const [dark, light] = colours
    .map(linear)
    .map(([r, g, b]) => 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05)
    .sort((a, b) => a - b);
  return light / dark;
}

const colourDistance = (a, b) => Math.hypot(a.l - b.l, a.a - b.a, a.b - b.b);
const greyDistance = (a, b) => Math.abs(lab(a).l - lab(b).l);

// About 2.3 is the least difference that can be seen.
test.each(Object.keys(VISIONS))('with %s vision, any two pids or CPUs are far apart', (vision) => {
  const seen = (colours) => colours.map((colour) => seenWith(VISIONS[vision], colour));
  expect(leastGap(seen(PIDS), colourDistance)).toBeGreaterThan(14);
  expect(leastGap(seen([0, 1, 2, 3].map(cpuColour)), colourDistance)).toBeGreaterThan(12);
});

test('in greyscale, any two pids differ, and consecutive workers differ plainly', () => {
  expect(leastGap(PIDS, greyDistance)).toBeGreaterThan(3);
  const steps = PIDS.slice(2).map((colour, index) => greyDistance(colour, PIDS[index + 1]));
  expect(Math.min(...steps)).toBeGreaterThan(10);
  expect(leastGap([0, 1, 2, 3].map(cpuColour), greyDistance)).toBeGreaterThan(8);
});

test('labels and console colours have a contrast of 4.5', () => {
  const fills = [...PIDS, ...[0, 1, 2, 3, 4, 5, 6, 7].map(cpuColour)];
  for (const fill of fills) expect(contrast(fill, inkOn(fill)), fill).toBeGreaterThanOrEqual(4.5);
  for (const { terminal, background } of Object.values(THEMES)) {
    for (const colour of terminal) expect(contrast(colour, background)).toBeGreaterThanOrEqual(4.5);
  }
});

test('every pid has a colour, and every kind of mark a shape of its own', () => {
  for (const pid of [0, -5, 17, 2 ** 31 - 1]) expect(PIDS).toContain(pidColour(pid));
  expect(new Set(Object.values(MARKS).map(({ outline }) => `${outline}`)).size).toBe(9);
});
