import { expect } from 'vitest';
import { browserTest, eventually, openApp } from '../support/browser';
import { makeWorkspace } from './student';

/** The controls that lie partly outside the window or their bar, or whose text does not fit. */
function cutOffControls(page) {
  return page.evaluate(() =>
    [...document.querySelectorAll('.bar :is(.button, .input, .tab)')]
      .filter((control) => {
        if (!control.checkVisibility({ visibilityProperty: true })) return false;
        const { left, right, bottom } = control.getBoundingClientRect();
        const bar = control.closest('.bar').getBoundingClientRect();
        const isOutside = left < bar.left || right > Math.min(bar.right, innerWidth) + 1;
        return isOutside || bottom > innerHeight || control.scrollWidth > control.clientWidth + 1;
      })
      .map((control) => control.ariaLabel ?? control.textContent),
  );
}

for (const locale of ['en-US', 'zh-CN']) {
  browserTest(`no control is cut off at 1024 × 640, in ${locale}`, async () => {
    const target = await makeWorkspace('checkpoint1', 'a-workspace-with-a-rather-long-name');
    const { page } = await openApp({ target, locale });
    await page.setViewportSize({ width: 1024, height: 640 });
    await page.locator('.cm-content').waitFor();
    await page.getByRole('button', { name: /^(Kernel settings|内核设置)/ }).click();
    await page.getByRole('menuitemcheckbox').nth(2).click();
    await page.keyboard.press('Escape');
    await page.keyboard.press('ControlOrMeta+Shift+Enter');
    await page.getByText(/^(2 of 4 points|得 2 分)/).waitFor();
    await eventually(() => cutOffControls(page)).toEqual([]);
    await page.keyboard.press('F4');
    await eventually(() => cutOffControls(page)).toEqual([]);

    await page.setViewportSize({ width: 500, height: 640 });
    expect(await cutOffControls(page)).not.toEqual([]);
  });
}
