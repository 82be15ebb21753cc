import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { describe, expect } from 'vitest';
import { temporaryFolder } from '../../support/app';
import { testWith } from '../../support/tools';
import { SHOUTER, tinyElf } from '../fixtures';

const CLI = fileURLToPath(new URL('../../../scripts/preempt-lab.js', import.meta.url));

// Linux's `script` gives a command a terminal. The one on macOS takes other arguments.
describe.runIf(process.platform === 'linux')('on a terminal', () => {
  testWith('script')('keys reach the guest one by one, and Ctrl+A X leaves', async () => {
    const paths = { NODE: process.execPath, CLI, ELF: await tinyElf(SHOUTER) };
    const env = { ...process.env, ...paths, SHELL: 'sh', PREEMPT_LAB_HOME: temporaryFolder() };
    const child = spawn('script', ['-qec', '"$NODE" "$CLI" run "$ELF"', '/dev/null'], { env });
    let screen = '';
    child.stdout.on('data', (text) => (screen += text));
    const closed = once(child, 'close');
    async function press(key, shown) {
      child.stdin.write(key);
      while (!screen.includes(shown)) await once(child.stdout, 'data');
    }

    await press('', '>');
    // The guest clears bit 5 of each byte. Its first answer shows that the terminal is raw.
    await press('a', 'A');
    await press('\x7f', 'A_');
    await press('\x03', 'A_\x03');
    await press('\x01x', 'stopped');
    const [status] = await closed;
    expect(status).toBe(1);
  });
});
