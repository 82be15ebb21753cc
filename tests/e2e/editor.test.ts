import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { expect } from 'vitest';
import {
  accessibilityProblems,
  browserTest,
  button,
  eventually,
  openApp,
} from '../support/browser';
import { code, editor, openWorkspace, panel, select, toolbarButton, typeBelow } from './student';

const read = (path) => readFileSync(path, 'utf8');
const TOP = '#include "trap.h"';

function changeOutside(path, comment) {
  writeFileSync(path, `${comment}\n${read(path)}`);
}

browserTest('a build error shows at its line, and goes once it is mended', async () => {
  const { page, trapFile } = await openWorkspace('starter');
  await typeBelow(page, 'set_next_timer();', 'int turns = no_such_name;');
  await button(page, 'os/sched.c').click();
  await toolbarButton(page, 'Run').click();

  const happened = panel(page, 'What happened');
  await happened.getByText('The kernel did not build').waitFor();
  const line =
    read(trapFile)
      .split('\n')
      .findIndex((text) => text.includes('no_such_name')) + 1;
  await button(happened, `trap.c:${line}`).first().waitFor();
  const inline = code(page).locator('.cm-error:has-text("int turns")');
  expect(await inline.getAttribute('data-problem')).toContain('no_such_name');
  expect(await accessibilityProblems(page)).toEqual([]);

  // The timeline takes these letters while the pointer is over it, but never from the editor.
  await page.getByRole('region', { name: 'Timeline' }).hover();
  await select(page, 'no_such_name;');
  await page.keyboard.type('0; // wasd');
  await page.keyboard.press('ControlOrMeta+s');
  await inline.waitFor({ state: 'detached' });

  await button(page, 'Changes').click();
  const added = await code(page).locator('.cm-changedLine').allTextContents();
  expect(added.map((text) => text.trim())).toEqual(['int turns = 0; // wasd']);
  await button(page, 'os/trap.c, modified').waitFor();
  expect(await accessibilityProblems(page)).toEqual([]);
});

browserTest('outside edits come in, and a conflict overwrites nothing', async () => {
  const { page, trapFile } = await openWorkspace('starter');
  const conflict = editor(page).getByText('Nothing was overwritten');

  changeOutside(trapFile, '// first from outside');
  await code(page).getByText('// first from outside').waitFor();

  await typeBelow(page, TOP, '// mine');
  changeOutside(trapFile, '// second from outside');
  await conflict.waitFor();
  await toolbarButton(page, 'Run').click();
  await page.getByText('Choose which version of os/trap.c to keep').waitFor();
  expect(read(trapFile)).toContain('// second from outside');
  expect(read(trapFile)).not.toContain('// mine');

  await button(editor(page), 'Compare').click();
  expect(await code(page).locator('.cm-deletedChunk').first().textContent()).toContain(
    'second from',
  );
  expect(await accessibilityProblems(page)).toEqual([]);

  await button(page, 'Use the file on disk').click();
  await code(page).getByText('// mine').waitFor({ state: 'detached' });
  await code(page).press('ControlOrMeta+z');
  await code(page).getByText('// mine').waitFor();

  rmSync(trapFile);
  await conflict.waitFor();
  await button(page, 'Keep mine').click();
  await editor(page).getByText('Unsaved').waitFor({ state: 'detached' });
  expect(read(trapFile)).toContain('// mine');
});

browserTest('unsaved text survives a crash, and meets what changed meanwhile', async () => {
  const { page, app, trapFile } = await openWorkspace('starter');
  await typeBelow(page, TOP, '// 还没保存 <b>yet</b>');
  await eventually(() => editor(page).getByText('Unsaved').getAttribute('title')).toContain(
    'is kept',
  );
  await app.stop('SIGKILL');
  await page.getByText('connection to Preempt Lab was lost').waitFor();
  changeOutside(trapFile, '// while it was down');

  const { page: again } = await openApp({ home: app.home });
  await code(again).getByText('// 还没保存 <b>yet</b>').waitFor();
  await editor(again).getByText('Nothing was overwritten').waitFor();
  expect(read(trapFile)).not.toContain('还没保存');
});
