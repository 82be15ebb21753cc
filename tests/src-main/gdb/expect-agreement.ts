import { expect } from 'vitest';

/** gdb may have more values: in a caller, it shows a register that the callee has since overwritten. */
export function expectAgreement({ differences, onlyWeHave, onlyGdbHas, values, frames }) {
  expect(differences).toEqual([]);
  expect(onlyWeHave).toEqual([]);
  expect(onlyGdbHas.filter(({ isCaller }) => !isCaller)).toEqual([]);
  expect(onlyGdbHas.length).toBeLessThan(values / 20);
  expect(frames).toBeGreaterThan(400);
}
