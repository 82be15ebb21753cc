import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import {
  accessibilityProblems,
  browserTest,
  button,
  eventually,
  openApp,
} from '../support/browser';
import {
  code,
  dialog,
  editor,
  openWorkspace,
  panel,
  select,
  toolbarButton,
  typeBelow,
} from './student';

const read = (path) => readFileSync(path, 'utf8');
const TOP = '#include "trap.h"';

function changeOutside(path, comment) {
  writeFileSync(path, `${comment}\n${read(path)}`);
}

const tabs = (page) => page.getByRole('list', { name: 'Open files' }).getByRole('listitem');
const tabNames = async (page) => (await tabs(page).allTextContents()).map((name) => name.trim());
const activeLine = (page) => editor(page).locator('.cm-activeLine').textContent();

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

browserTest('a student finds their way through C and assembly, and back', async () => {
  const { page, folder } = await openWorkspace('solution');
  const { keyboard } = page;
  await page.setViewportSize({ width: 1280, height: 720 });

  await select(page, 'kernel_trap_entry)');
  await keyboard.press('ArrowLeft');
  await keyboard.press('F12');
  await eventually(() => activeLine(page)).toBe('kernel_trap_entry:');
  await select(page, 'call kernel_trap');
  await keyboard.press('ArrowRight');
  await keyboard.press('Shift+F12');
  const results = page.getByRole('region', { name: 'Search results' });
  await results.getByRole('button', { name: /call kernel_trap/ }).waitFor();
  await results.getByRole('button', { name: /void kernel_trap.*\{/ }).press('Enter');
  await eventually(() => activeLine(page)).toContain('void kernel_trap(');
  await keyboard.press('Alt+ArrowLeft');
  await eventually(() => activeLine(page)).toContain('call kernel_trap');
  await keyboard.press('Alt+ArrowRight');
  await eventually(() => activeLine(page)).toContain('void kernel_trap(');

  // A search has brought the layout for writing, and it sees unsaved text.
  const room = await editor(page).locator('.cm-scroller').boundingBox();
  const line = await editor(page).locator('.cm-activeLine').boundingBox();
  expect(room.height / line.height).toBeGreaterThan(28);
  await typeBelow(page, TOP, '// TICKS_PER_SEC is mine');
  await keyboard.press('ControlOrMeta+Shift+f');
  await results.getByRole('textbox').fill('ticks_per_sec');
  await results.getByRole('button', { name: /is mine/ }).waitFor();
  expect(await accessibilityProblems(page)).toEqual([]);
  await button(results, 'Match case').click();
  await results.getByText('Nothing matches.').waitFor();
  await keyboard.press('Escape');

  await keyboard.press('ControlOrMeta+p');
  await dialog(page, 'Go to').getByRole('combobox').fill('nthread');
  expect(await accessibilityProblems(page)).toEqual([]);
  await keyboard.press('Enter');
  await eventually(() => activeLine(page)).toContain('#define NTHREAD');
  await keyboard.press('ControlOrMeta+g');
  await keyboard.type('3');
  await keyboard.press('Enter');
  await eventually(() =>
    editor(page).locator('.cm-lineNumbers .cm-activeLineGutter').textContent(),
  ).toBe('3');
  await keyboard.press('F9');
  expect(await tabNames(page)).toEqual(['trap.c', 'trap_entry.S', 'nommu_init.c']);

  await button(page, 'Close os/trap.c').click();
  await button(dialog(page, 'Save your edits?'), 'Save').click();
  await eventually(() => tabNames(page)).toEqual(['trap_entry.S', 'nommu_init.c']);
  expect(read(join(folder, 'os', 'trap.c'))).toContain('is mine');

  await page.reload();
  await code(page, 'os/nommu_init.c').waitFor();
  expect(await tabNames(page)).toEqual(['trap_entry.S', 'nommu_init.c']);
  await button(page, 'nommu_init.c:3').waitFor();
});

browserTest('files are made, renamed, deleted and restored with their unsaved text', async () => {
  const { page, folder } = await openWorkspace('starter');
  const { keyboard } = page;
  await button(page, 'New file').click();
  await keyboard.type('trap.c');
  await keyboard.press('Enter');
  await dialog(page, 'New file').getByRole('alert').waitFor();
  await dialog(page, 'New file').getByRole('textbox').fill('os/queue.c');
  await keyboard.press('Enter');
  await code(page, 'os/queue.c').pressSequentially('// draft');
  await keyboard.press('F9');

  await button(page, 'os/queue.c, unsaved').press('F2');
  await keyboard.type('list');
  await keyboard.press('Enter');
  await code(page, 'os/list.c').getByText('// draft').waitFor();
  expect(await tabNames(page)).toEqual(['trap.c', 'list.c']);
  expect(existsSync(join(folder, 'os', 'queue.c'))).toBe(false);

  await button(page, 'os/list.c, unsaved').click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Delete list.c' }).click();
  await code(page).waitFor();
  expect(existsSync(join(folder, 'os', 'list.c'))).toBe(false);

  await button(page, 'Undo the deletion').click();
  await code(page, 'os/list.c').getByText('// draft').waitFor();
  await editor(page).locator('.cm-breakpoint').waitFor();
  await keyboard.press('ControlOrMeta+s');
  await eventually(() => read(join(folder, 'os', 'list.c'))).toBe('// draft');
});

browserTest('completion offers the kernel’s names, but never to an input method', async () => {
  const { page, trapFile } = await openWorkspace('starter');
  const { keyboard } = page;
  const offers = editor(page).getByRole('listbox');
  await typeBelow(page, 'set_next_timer();', '');
  await keyboard.type('mycpu()->ink');
  await offers.getByRole('option', { name: /^inkernel_trap/ }).click();
  expect((await activeLine(page)).trim()).toBe('mycpu()->inkernel_trap');
  await keyboard.type(' += 0');

  // Pinyin that is also the start of a name, and keys that are also shortcuts.
  const input = await page.context().newCDPSession(page);
  const compose = (text) =>
    input.send('Input.imeSetComposition', {
      text,
      selectionStart: text.length,
      selectionEnd: text.length,
    });
  await keyboard.type(' ');
  await page.clock.install();
  for (const text of ['y', 'yi', 'yie']) await compose(text);
  await eventually(() => activeLine(page)).toContain('yie');
  for (const key of ['F9', 'F4']) {
    await input.send('Input.dispatchKeyEvent', {
      type: 'rawKeyDown',
      key,
      windowsVirtualKeyCode: 229,
    });
  }
  // Offers would appear after a short pause in the typing.
  await page.clock.runFor(1000);
  expect(await offers.count()).toBe(0);
  await input.send('Input.insertText', { text: '；' });
  await eventually(() => activeLine(page)).toMatch(/\+= 0 ；$/);
  expect(await editor(page).locator('.cm-breakpoint').count()).toBe(0);
  await page.getByRole('tab', { name: 'Debugger' }).waitFor();

  await keyboard.press('ControlOrMeta+s');
  await button(editor(page), 'Fix').click();
  await eventually(() => read(trapFile)).toContain('mycpu()->inkernel_trap += 0 ;\n');
  await editor(page).locator('[data-problem]').waitFor({ state: 'detached' });
});

// Dictation, text expanders and some input methods put text in without keys or a paste.
browserTest('text that is put in at once changes no other line of a long file', async () => {
  const { page, trapFile } = await openWorkspace('starter');
  let expected = read(trapFile);
  for (const text of ['\nint first;', '\n// 中文\nint second;', ' // 注释']) {
    await code(page).press('ControlOrMeta+End');
    await page.keyboard.insertText(text);
    await page.keyboard.press('ControlOrMeta+s');
    await eventually(() => read(trapFile)).toBe((expected += text));
  }
});
