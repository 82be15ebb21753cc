import { rename } from 'node:fs/promises';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { writeAtomically } from '../../../../src-main/lab/storage';
import { fileWith } from '../../fixtures';

vi.mock('node:fs/promises', { spy: true });
vi.mock('node:timers/promises', () => ({ setTimeout: async () => {} }));

test('on Windows, a file that a viewer holds is to be closed, and stays whole', async () => {
  const path = fileWith('old', 'report.pdf');
  const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
  onTestFinished(() => platform.mockRestore());
  rename.mockRejectedValue(Object.assign(new Error('held'), { code: 'EPERM' }));

  await expect(writeAtomically(path, 'new')).rejects.toMatchObject({
    coded: { code: 'storage.heldOpen' },
  });
  expect(readFileSync(path, 'utf8')).toBe('old');
  expect(readdirSync(dirname(path))).toEqual(['report.pdf']);
});
