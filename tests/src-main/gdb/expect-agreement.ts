import { expect } from 'vitest';

export function expectAgreement({ stops, differences, frames, values, strayLines }) {
  expect(differences).toEqual([]);
  expect(frames).toBeGreaterThan(2 * stops);
  expect(values).toBeGreaterThan(5 * stops);
  expect(strayLines).toBeLessThan(frames / 5);
}
