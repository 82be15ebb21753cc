import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { windowText } from '../../src-shared/messages/zh/window';
import { textOf } from '../src-main/lab/report/student';
import { button, openApp } from '../support/browser';
import { testWith } from '../support/tools';
import { englishIn, recordPaintedText, screenText } from './screen-text';
import { makeWorkspace, toolbarButton } from './student';

const { app, checkpoints, happened, history, reporting, workspaces } = windowText;

testWith(process.env.CHROMIUM ?? 'chromium', 'pdftotext')(
  'on a Chinese system, the whole assignment and its report hold no English',
  async () => {
    const { page, userHome } = await openApp({ locale: 'zh-CN' });
    const folder = join(userHome, 'my-kernel');
    const expectNoEnglish = async () => expect(englishIn(await screenText(page))).toEqual([]);
    const press = (command) => toolbarButton(page, app.commands[command]).click();
    const tab = (name) => page.getByRole('tab', { name: app.tabs[name] }).click();
    const shows = (text) => page.getByText(text, { exact: true }).first().waitFor();

    async function reach(stage, points) {
      copyFileSync(join(await makeWorkspace(stage), 'os', 'trap.c'), join(folder, 'os', 'trap.c'));
      await press('run');
      await shows(checkpoints.total({ points, full: 4 }));
      await tab('happened');
    }

    async function look(open) {
      await open();
      await page.locator('dialog[open], [role=menu]').waitFor();
      await expectNoEnglish();
      await page.keyboard.press('Escape');
      await page.locator('dialog[open], [role=menu]').waitFor({ state: 'detached' });
    }

    await recordPaintedText(page);
    await tab('happened');
    await shows(happened.outcomes.finished);
    expect(await page.locator('html').getAttribute('lang')).toBe('zh-CN');
    for (const command of ['help', 'settings', 'export']) await look(() => press(command));
    await tab('guide');
    await button(page, app.commands['new-workspace']).click();
    await expectNoEnglish();
    await button(page, workspaces.create.submit).click();
    await shows(checkpoints.notChecked);

    await reach('starter', 0);
    await tab('threads');
    await expectNoEnglish();

    await reach('checkpoint1', 2);
    await shows(happened.reached({ number: 1 }));
    await expectNoEnglish();
    await button(page, happened.askWhere).first().click();
    await button(page, happened.askCause).click();
    await page.getByTitle(happened.showOnTimeline).first().click();
    await tab('debugger');
    await tab('guide');
    await button(page, checkpoints.firstHint).click();
    await expectNoEnglish();

    await reach('checkpoint2', 3);
    await press('stress');
    await page.getByText(/^25 个种子中有/).waitFor();
    await page
      .getByRole('button', { name: /^重放种子/ })
      .first()
      .click();
    await shows(happened.notYet({ number: 3 }));
    await expectNoEnglish();

    // A run that comes back from the history is in Chinese too.
    await look(() => toolbarButton(page, history.title).click());
    await page.reload();
    await shows(happened.notYet({ number: 3 }));
    await recordPaintedText(page);
    await reach('solution', 4);
    await expectNoEnglish();

    await press('report');
    await page.locator('[aria-busy=false] canvas').first().waitFor();
    await expectNoEnglish();
    await button(page, reporting.saveAndHandIn).click();
    await page.getByText(join(folder, 'handin.zip')).waitFor();
    await expectNoEnglish();
    await page.keyboard.press('Escape');
    const report = textOf(readFileSync(join(folder, 'report.pdf')));
    expect(report).toContain('检查点');
    expect(englishIn([report])).toEqual([]);

    // The switch needs no restart, and shows that English would have been found.
    await press('settings');
    await page.getByLabel('English').check();
    await page.locator('html[lang=en]').waitFor();
    await page.keyboard.press('Escape');
    expect(englishIn(await screenText(page)).length).toBeGreaterThan(20);
    expect((await screenText(page)).filter((text) => /\p{Script=Han}/u.test(text))).toEqual([]);
  },
);
