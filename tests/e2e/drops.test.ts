import { zipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { readSources, writeSources } from '../../src-main/lab/build/sources';
import { fileWith } from '../src-main/fixtures';
import { withPrograms } from '../src-main/lab/build/folders';
import { temporaryFolder } from '../support/app';
import { browserTest, button } from '../support/browser';
import { openWorkspace } from './student';

/** Chromium itself reads the path, as it does for a drag from a file manager. */
async function drop(page, path) {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [path], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    await session.send('Input.dispatchDragEvent', { type, x: 300, y: 300, data });
  }
}

browserTest('a dropped folder is copied whole, and a dropped zip is unpacked', async () => {
  const { page, userHome } = await openWorkspace('starter');
  // A browser lists at most 100 entries of a folder at a time.
  const headers = Array.from({ length: 120 }, (_, n) => [`os/h${n}.h`, `// ${n}`]);
  const sources = withPrograms({ ...Object.fromEntries(headers), 'os/empty.h': '' });
  const folder = join(temporaryFolder(), '实验');
  await writeSources(folder, sources);

  await drop(page, folder);
  await button(page, 'Workspace: 实验').waitFor();
  expect(await readSources(join(userHome, '实验'))).toEqual(sources);

  await drop(page, fileWith(zipSync(Object.fromEntries(sources)), 'lab.zip'));
  await button(page, 'Workspace: lab').waitFor();
  expect(readFileSync(join(userHome, 'lab/os/h7.h'), 'utf8')).toBe('// 7');
});
