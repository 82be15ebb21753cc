import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import {
  accessibilityProblems,
  browserTest,
  button,
  eventually,
  openApp,
} from '../support/browser';
import { code, editor, openWorkspace, select, toolbarButton, typeBelow } from './student';

function debuggerOf(page) {
  const region = page.getByRole('region', { name: 'Debugger' });
  const section = (name) => region.getByRole('region', { name, exact: true });
  const row = (expression, scope = region) =>
    scope.getByRole('group', { name: expression, exact: true });
  const textOf = async (locator) =>
    (await locator.allInnerTexts()).join(' ').replace(/\s+/g, ' ').trim();
  const settled = () => eventually(() => region.locator('[aria-busy=true]').count()).toBe(0);
  return {
    region,
    section,
    row,
    textOf,
    /** The line with the selected CPU's arrow, and its notes. */
    stopLine: () => textOf(editor(page).locator('.cm-stop-line.cm-selected')),
    notice: () => textOf(region.getByRole('status')),
    /** Presses a step's key, and waits until the new moment is on show. */
    async step(key) {
      await page.keyboard.press(key);
      await settled();
    },
    async act(expression, label) {
      await settled();
      await row(expression).hover();
      await button(row(expression), label).click();
    },
    async watch(expression) {
      await region.getByLabel('Expression to watch').fill(expression);
      await page.keyboard.press('Enter');
      await row(expression, section('Watch')).waitFor();
    },
  };
}

async function setCondition(page, condition) {
  await page.keyboard.press('Shift+F9');
  await editor(page)
    .getByLabel(/^Stop at line/)
    .fill(condition);
  await editor(page)
    .getByLabel(/^Stop at line/)
    .press('Enter');
}

browserTest('the debugger alone finds why checkpoint 1 panics', async () => {
  const { page } = await openWorkspace('checkpoint1');
  const { region, row, textOf, stopLine, notice, step, act } = debuggerOf(page);
  const { keyboard } = page;
  const spp = () => textOf(row('$sstatus.SPP'));
  await keyboard.press('F4');

  // The panic's own message is all that the student has. F5 runs the kernel, and stops there.
  await select(page, 'not from supervisor mode');
  await keyboard.press('F9');
  await keyboard.press('F5');
  await eventually(stopLine).toMatch(/not from supervisor mode.*1 hit$/);
  expect(await spp()).toBe('SPP U');
  const [, victim] = /pid (\d+)/.exec(await textOf(editor(page).locator('.cm-stop-note')));

  await act('$sstatus.SPP', 'Who wrote $sstatus.SPP?');
  await eventually(notice).toMatch(/sret in kernel_trap_entry, changes \$sstatus.SPP from S to U/);
  await eventually(stopLine).toMatch(/^sret/);
  const [, writer] = /in pid (\d+)/.exec(await notice());
  expect(writer).not.toBe(victim);
  expect(await accessibilityProblems(page)).toEqual([]);

  await button(region, 'Next instruction').click();
  await eventually(spp).toBe('SPP S → U');
  await step('ArrowLeft');
  expect(await spp()).toBe('SPP S ← U');
  await act('$sstatus.SPP', 'Show $sstatus.SPP on the timeline');
  await page
    .getByRole('region', { name: 'Timeline' })
    .getByRole('button', { name: /SPP · CPU 0/ })
    .waitFor();

  // Meanwhile the thread that panics is switched out, inside its own trap handler.
  await button(region, 'CPUs and threads').click();
  const threads = region.getByRole('list', { name: 'Thread states' });
  await threads.getByRole('button', { name: new RegExp(`^${victim} worker RUNNABLE`) }).click();
  await threads.getByRole('button', { name: /^kernel_trap trap\.c/ }).click();
  await eventually(() => textOf(editor(page).locator('.cm-stop-line.cm-caller'))).toMatch(
    new RegExp(`^yield\\(\\); ?pid ${victim}$`),
  );

  // It called `yield` with SPP at S, and comes back with the U that the other thread left.
  await select(page, 'yield();');
  await keyboard.press('ArrowLeft');
  await setCondition(page, `$pid == ${victim}`);
  await step('Alt+F5');
  await eventually(stopLine).toMatch(new RegExp(`^yield\\(\\); ?CPU 0 · pid ${victim} ?when`));
  expect(await spp()).toBe('SPP S');
  await step('F10');
  await eventually(stopLine).toMatch(new RegExp(`inkernel_trap = depth; ?CPU 0 · pid ${victim}$`));
  expect(await spp()).toBe('SPP S → U');

  await step('Alt+F10');
  await eventually(stopLine).toMatch(/^yield\(\);/);
  await keyboard.press('F12');
  await eventually(() => textOf(code(page, 'os/sched.c').locator('.cm-activeLine'))).toBe(
    'void yield(void) {',
  );
});

browserTest('four CPUs show their stacks, values, locks and memory', async () => {
  const { page } = await openWorkspace('solution');
  const { region, section, row, textOf, stopLine, notice, step, act, watch } = debuggerOf(page);
  const { keyboard } = page;
  await keyboard.press('F4');
  await toolbarButton(page, 'Run SMP').click();
  await page.getByText('Round-robin holds').first().waitFor();
  await select(page, 'yield();');
  await keyboard.press('ArrowLeft');
  await setCondition(page, '$pid == 3');
  await step('F5');
  await eventually(stopLine).toMatch(/pid 3 ?when \$pid == 3 · \d+ hits$/);
  expect(await textOf(section('Call stack'))).toMatch(
    /kernel_trap .*kernel_trap_entry .*timer interrupt .*worker/,
  );

  await step('F11');
  await code(page, 'os/sched.c').waitFor();
  await select(page, 'sched();');
  await setCondition(page, '$pid == 3');
  await step('F5');
  await eventually(stopLine).toMatch(/^sched\(\);/);
  expect(await textOf(section('Locks held'))).toMatch(/CPU \d \S+lock/);

  await row('p', section('Variables')).getByRole('button').first().click();
  await eventually(() => textOf(row('p->state'))).toBe('state RUNNABLE');
  await watch('p->pid + 1');
  expect(await textOf(row('p->pid + 1'))).toBe('p->pid + 1 4');
  await watch('p->nothing');
  expect(await textOf(row('p->nothing'))).toContain('has no member nothing');

  await act('p->pid', 'Show the memory of p->pid');
  await eventually(() => textOf(section('Memory'))).toMatch(/ [\da-f]{8} 03 00 00 00 /);
  await button(region, 'Disassembly').click();
  await section('Disassembly').locator('[aria-current=true]').waitFor();
  await button(region, 'Page table').click();
  await section('Page table').getByText('Paging is off').waitFor();
  expect(await accessibilityProblems(page)).toEqual([]);

  const call = editor(page).locator('.cm-line', { hasText: 'make_runnable(p);' }).last();
  const { x, y, width, height } = await call.getByText('make_runnable').boundingBox();
  const character = width / 'make_runnable'.length;
  await page.mouse.move(x + width + 1.5 * character, y + height / 2);
  await eventually(() => textOf(editor(page).getByRole('tooltip'))).toMatch(
    /^p 0x.*state RUNNABLE/,
  );
  await page.mouse.move(0, 0);
  await editor(page).getByRole('tooltip').waitFor({ state: 'detached' });

  await act('p->state', 'Who wrote p->state?');
  await eventually(notice).toContain('changes p->state from RUNNING to RUNNABLE');
  await button(region, 'Earlier write').click();
  await eventually(notice).toContain('changes p->state from RUNNABLE to RUNNING');
  await button(region, 'Back to where I asked').click();
  await eventually(stopLine).toMatch(/^sched\(\);/);

  // Each CPU has its own stack and its own arrow.
  for (const cpu of [0, 1, 2, 3]) {
    await button(section('Call stack'), `CPU ${cpu}`).click();
    await eventually(stopLine).toContain(`CPU ${cpu}`);
  }
});

browserTest('after an edit, marks follow their lines or are not shown', async () => {
  const { page, trapFile } = await openWorkspace('solution');
  const { region, stopLine, textOf } = debuggerOf(page);
  const { keyboard } = page;
  const line =
    readFileSync(trapFile, 'utf8')
      .split('\n')
      .findIndex((text) => text.includes('yield();')) + 1;
  await select(page, 'yield();');
  await keyboard.press('F9');
  await keyboard.press('F5');
  await eventually(stopLine).toMatch(/^yield\(\);.* hits$/);

  await typeBelow(page, 'set_next_timer();', '// one', '// two');
  await editor(page).getByText('This file has changed since the run').waitFor();
  await button(region, `trap.c:${line + 2}`).click();
  await eventually(stopLine).toMatch(/^yield\(\);.* hits$/);

  await keyboard.press('End');
  await keyboard.insertText(' // edited');
  await editor(page).getByText(`The run is at the old line ${line},`).waitFor();
  expect(await editor(page).locator('.cm-stop').count()).toBe(0);
  expect(await textOf(editor(page).locator('.cm-activeLine'))).toContain('Run again to use this');

  await keyboard.press('F5');
  await eventually(stopLine).toMatch(/^yield\(\); \/\/ edited.* hits$/);
  expect(await editor(page).getByText('since the run').count()).toBe(0);
});

browserTest('the example’s answer stays out of search and of the debugger', async () => {
  const { page } = await openApp();
  const { section, textOf, stopLine, step } = debuggerOf(page);
  const { keyboard } = page;
  await page.getByText('Round-robin holds').first().waitFor();
  await keyboard.press('ControlOrMeta+Shift+f');
  const results = page.getByRole('region', { name: 'Search results' });
  await results.getByRole('textbox').fill('void yield(void) {');
  await results.getByRole('button', { name: /void yield/ }).press('Enter');
  await code(page, 'os/sched.c').waitFor();
  await keyboard.press('F9');
  await step('F5');
  await eventually(stopLine).toContain('pid');
  await results.getByRole('textbox').fill('w_sepc(sepc)');
  await results.getByText('Nothing matches.').waitFor();

  await section('Call stack')
    .getByRole('button', { name: /^kernel_trap trap\.c/ })
    .click();
  await eventually(() => textOf(section('Variables'))).toContain('holds the answer');
  expect(await code(page).count()).toBe(0);
});
