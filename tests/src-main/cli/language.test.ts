import { expect, test } from 'vitest';
import { languageFor } from '../../../src-main/cli/language';
import { core as chinese } from '../../../src-shared/messages/zh/core';
import { cli, cliJson } from '../../support/app';
import { kernelElf } from '../fixtures';

const IN_CHINA = { LC_ALL: 'zh_CN.UTF-8' };

test.each([
  ['run x', { LANG: 'zh_CN.UTF-8' }, 'zh'],
  ['run x', { LANG: 'zh_CN.UTF-8', LC_ALL: 'C' }, 'en'],
  ['run x --json', IN_CHINA, 'en'],
  ['run x --json --lang zh', { LANG: 'C' }, 'zh'],
  ['--lang=en run x', IN_CHINA, 'en'],
  ['run -- --lang=zh', { LANG: 'C' }, 'en'],
])('%s under %o speaks %s', (line, env, language) => {
  expect(languageFor(line.split(' '), env)).toBe(language);
});

test('with --json and no --lang, the output is the same in any locale', async () => {
  const args = ['run', await kernelElf('checkpoint1'), '--json'];
  const english = await cli(args, { env: { LC_ALL: 'C' } });
  expect(await cli(args, { env: IN_CHINA })).toEqual(english);

  const { explanation, findings, instructions } = JSON.parse(
    (await cli([...args, '--lang', 'zh'])).stdout,
  );
  expect(instructions).toBe(JSON.parse(english.stdout).instructions);
  for (const text of [explanation, findings[0].message, findings[0].evidence[0].message]) {
    expect(text).toMatch(/\p{Script=Han}/u);
  }
});

test('help and complaints about arguments follow the language', async () => {
  const { stdout } = await cli(['run', '--help'], { env: IN_CHINA });
  for (const text of [chinese.cli.usageHeading, chinese.cli.optionsHeading, chinese.cli.pngAbout]) {
    expect(stdout).toContain(text);
  }
  for (const [args, error] of [
    [['run'], chinese.cli.missingArgument({ name: 'target' })],
    [
      ['check', 'a', 'b'],
      chinese.cli.tooManyArguments({ command: 'check', expected: 1, given: 2 }),
    ],
    [['run', 'a', '--cpus', '9'], chinese.cli.mustBeWhole({ min: 1, max: 8 })],
    [['run', 'no-such-file'], chinese.storage.missing],
  ]) {
    const { code, json } = await cliJson([...args, '--lang', 'zh']);
    expect([code, json.error]).toEqual([2, expect.stringContaining(error)]);
  }
});
