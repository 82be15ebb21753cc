import { appendFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { expect } from 'vitest';
import { tinyElf } from '../src-main/fixtures';
import { temporaryFolder } from '../support/app';
import { accessibilityProblems, browserTest, button, openApp } from '../support/browser';
import { kernelSources } from '../support/kernels';
import { testWith } from '../support/tools';
import { code, dialog, openWorkspace, panel, toolbarButton, whatHappened } from './student';

async function zipOfStarter(folder) {
  const files = [...(await kernelSources('starter'))].map(([name, bytes]) => [
    `${folder}/${name}`,
    bytes,
  ]);
  return zipSync(Object.fromEntries(files));
}

browserTest("the course's zip opens from the first screen, and by dropping it", async () => {
  const { page, userHome } = await openApp();
  writeFileSync(join(userHome, 'lab-a.zip'), await zipOfStarter('lab-a'));
  await button(panel(page, 'Guide'), 'Open zip').click();
  await button(dialog(page, 'Open a zip'), 'lab-a.zip').click();
  await button(page, 'Workspace: lab-a').waitFor();
  await code(page).waitFor();

  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], 'lab-b.zip'));
      return transfer;
    },
    [...(await zipOfStarter('lab-b'))],
  );
  await code(page).dispatchEvent('dragover', { dataTransfer });
  await page.getByText('Drop the course’s folder or zip here').waitFor();
  await code(page).dispatchEvent('drop', { dataTransfer });
  await button(page, 'Workspace: lab-b').waitFor();
  expect(await page.getByText('Drop the course’s').count()).toBe(0);
});

browserTest("a line that the marker's make rejects is named, though it builds here", async () => {
  const { page, trapFile } = await openWorkspace('solution');
  const line = readFileSync(trapFile, 'utf8').split('\n').length;
  appendFileSync(trapFile, 'static void never_called(void) {}\n');
  await toolbarButton(page, 'Settings').click();
  await page.getByRole('radio', { name: /^clang/ }).check();
  await page.keyboard.press('Escape');
  await toolbarButton(page, 'Run').click();
  const guide = panel(page, 'Guide');
  await button(guide, `trap.c:${line}`).waitFor();
  expect(await guide.getByRole('status').first().textContent()).toContain('never_called');
  await button(await whatHappened(page), `trap.c:${line}`)
    .first()
    .waitFor();
});

testWith(process.env.CHROMIUM ?? 'chromium', 'make')(
  'a folder with no assignment says so, and its make runs only once that is allowed',
  async () => {
    const folder = temporaryFolder();
    for (const part of ['kernel', 'user']) mkdirSync(join(folder, part));
    for (const file of ['kernel/main.c', 'user/sh.c']) writeFileSync(join(folder, file), '');
    const rules = `kernel/kernel:\n\tcp '${await tinyElf("put('!');")}' $@\nfs.img:\n\thead -c 1024 /dev/zero > $@\n`;
    writeFileSync(join(folder, 'Makefile'), rules);
    const { page } = await openApp({ target: folder });
    await panel(page, 'Guide').getByText('A kernel with no assignment').waitFor();
    expect(await toolbarButton(page, 'Hand in').isDisabled()).toBe(true);

    await toolbarButton(page, 'Run').click();
    await button(page, 'Build with make…').click();
    expect(await accessibilityProblems(page)).toEqual([]);
    await button(page, 'Cancel').click();
    await button(page, 'Build with make…').click();
    expect(existsSync(join(folder, 'kernel', 'kernel'))).toBe(false);
    await button(page, 'Run make').click();
    await panel(page, 'What happened').getByText('The kernel shut down').waitFor();
    await button(page, 'Stop using make').click();
    await toolbarButton(page, 'Run').click();
    await button(page, 'Build with make…').waitFor();
  },
);
