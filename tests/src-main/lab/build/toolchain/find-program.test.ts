import { afterEach, expect, test, vi } from 'vitest';
import { searchPath } from '../../../../../src-main/lab/build/toolchain/find-program';

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
  delete process.versions.electron;
});

test("the app on macOS looks in Homebrew's folders after PATH, and never in a relative one", () => {
  vi.spyOn(process, 'platform', 'get').mockReturnValue('darwin');
  vi.stubEnv('PATH', '.');
  expect(searchPath()).toEqual([]);
  vi.stubEnv('PATH', '/usr/bin');
  process.versions.electron = '45.0.0';
  expect(searchPath().slice(0, 2)).toEqual(['/usr/bin', '/opt/homebrew/bin']);
});
