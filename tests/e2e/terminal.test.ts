import { expect } from 'vitest';
import { tinyElf } from '../src-main/fixtures';
import { browserTest, eventually, openApp } from '../support/browser';
import { panel, toolbarButton, whatHappened } from './student';

/** Answers each byte at once, in hexadecimal. */
const HEX_ECHO = `
  put('>');
  for (;;) {
    unsigned char c = get();
    put("0123456789abcdef"[c >> 4]); put("0123456789abcdef"[c & 15]); put(' ');
  }`;

browserTest('the console sends keys, pastes and composed text as a terminal does', async () => {
  const { page } = await openApp({ target: await tinyElf(HEX_ECHO) });
  const console = panel(page, 'Console');
  const line = console.getByRole('option', { name: />/ });
  let expected = '>';
  const arrives = (bytes) =>
    eventually(() => line.innerText()).toContain((expected += `${bytes} `));

  await toolbarButton(page, 'Run').click();
  await line.click();
  await page.keyboard.press('l');
  await arrives('6c');
  await page.keyboard.press('Backspace');
  await page.keyboard.press('Control+u');
  await page.keyboard.press('Control+p');
  await page.keyboard.press('Enter');
  await arrives('7f 15 10 0d');

  await page.evaluate(() => navigator.clipboard.writeText('a\nb'));
  await page.keyboard.press('ControlOrMeta+v');
  await arrives('61 0d 62');

  // An input method shows "ni" while it composes, and only the chosen character is sent.
  const browser = await page.context().newCDPSession(page);
  await browser.send('Input.imeSetComposition', { text: 'ni', selectionStart: 2, selectionEnd: 2 });
  expect(await console.getByLabel('Console input').inputValue()).toBe('ni');
  await browser.send('Input.insertText', { text: '你' });
  await page.keyboard.press('z');
  await arrives('e4 bd a0 7a');

  const happened = await whatHappened(page);
  await happened.getByText('The kernel is waiting for input').waitFor();
  await toolbarButton(page, 'Stop').click();
  await happened.getByText('You stopped the run').waitFor();
  expect(await console.getByLabel('Console input').count()).toBe(0);
});
