import { layOut } from '../../src-shared/paint/layout';
import { Trace } from '../../src-shared/trace/trace';
import { recordOf } from '../support/traces';
import { button, eventually } from '../support/browser';
import { chooseFromWorkspaceMenu, panel, toolbarButton } from './student';

/** The timeline as a user meets it. Times are in seconds. */
export function timelineOf(page) {
  const region = page.getByRole('region', { name: 'Timeline' });
  const lanes = region.getByRole('application');
  const overview = region.getByRole('img', { name: /^Overview/ });

  async function range() {
    const label = await overview.getAttribute('aria-label');
    const [start, end] = label
      .match(/\d[\d. ]*(?= s)/g)
      .map((text) => Number(text.replaceAll(' ', '')));
    return { start, end, width: end - start };
  }

  return {
    region,
    lanes,
    overview,
    range,
    tooltip: page.getByRole('tooltip'),
    /** What a screen reader is told of the selection. */
    selection: () => region.locator('p[role=status]').textContent(),
    picture: () => lanes.locator('canvas').evaluate((canvas) => canvas.toDataURL()),

    /** Where a moment is in the window, on one of four CPUs' lanes. */
    async pointAt(time, cpu) {
      const [{ x, y, width, height }, shown] = await Promise.all([lanes.boundingBox(), range()]);
      const record = recordOf(new Trace(4));
      const layout = layOut([record], 'cpu', { x, y, width, height });
      const row = layout.bands[0].rows[cpu];
      const share = (time - shown.start) / shown.width;
      return [
        layout.plotLeft + share * (layout.plotRight - layout.plotLeft),
        row.y + row.height / 2,
      ];
    },

    /** Presses a run button, and waits for a verdict that is not of old code. */
    async run(name, verdict) {
      await toolbarButton(page, name).click();
      await region.getByText('Old code').waitFor({ state: 'detached' });
      await region.getByText(verdict, { exact: true }).waitFor();
    },
  };
}

export async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 2 });
  await page.mouse.up();
}

export async function showTab(page, name) {
  await page.getByRole('tab', { name }).click();
  return panel(page, name);
}

export async function openSavedRun(page, path) {
  await chooseFromWorkspaceMenu(page, 'Open saved run');
  const chooser = page.getByRole('dialog');
  await eventually(() => chooser.getByLabel('Path').inputValue()).not.toBe('');
  await chooser.getByLabel('Path').fill(path);
  await button(chooser, 'Open').click();
}
