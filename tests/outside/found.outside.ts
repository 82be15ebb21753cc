import { expect, test } from 'vitest';
import { findProjects } from './projects';

test('the folder holds a kernel or a suite that these tests know', () => {
  expect(Object.values(findProjects()).flat()).not.toHaveLength(0);
});
