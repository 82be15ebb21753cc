import { build, Platform } from 'electron-builder';
import { getConfig, validateConfiguration } from 'app-builder-lib/out/util/config/config';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { ROOT } from '../../scripts/bootstrap.js';
import { temporaryFolder } from '../support/app';
import { doMainJob } from './main-job';

const quiet = { isEnabled: false };

test("the configuration fits electron-builder's schema, and names an icon that exists", async () => {
  const config = await getConfig(ROOT, null, null);
  await validateConfiguration(config, quiet);
  await expect(validateConfiguration({ ...config, mac: { targets: [] } }, quiet)).rejects.toThrow();
  for (const system of ['win', 'mac', 'linux']) expect(config[system].target).not.toEqual([]);
  expect(readFileSync(join(ROOT, config.icon), 'utf8')).toContain('<svg');
});

// electron-builder really packs the app, around an empty file that stands where Electron would.
describe.skipIf(process.platform !== 'linux')('the packed layout, run by Node', () => {
  let app;

  beforeAll(async () => {
    const [electronDist, output] = [temporaryFolder(), temporaryFolder()];
    mkdirSync(join(electronDist, 'resources'));
    writeFileSync(join(electronDist, 'electron'), '');
    await build({
      projectDir: ROOT,
      targets: Platform.LINUX.createTarget('dir'),
      config: { electronDist, directories: { output } },
    });
    const unpacked = readdirSync(output).find((name) => name.endsWith('-unpacked'));
    app = join(output, unpacked, 'resources', 'app');
  });

  test('holds the entry points and the compiler, and no sources or tools', () => {
    expect(readdirSync(app).sort()).toEqual(['LICENSE', 'node_modules', 'out', 'package.json']);
    expect(readdirSync(join(app, 'node_modules'))).toEqual(['@zigc']);
    const { main } = JSON.parse(readFileSync(join(app, 'package.json'), 'utf8'));
    for (const file of [main, 'out/preload/preload.cjs', 'out/renderer/index.html']) {
      expect(existsSync(join(app, file)), file).toBe(true);
    }
  });

  test('credits what it bundles, with the licence texts', () => {
    const notices = readFileSync(join(app, 'out', 'THIRD-PARTY-NOTICES.txt'), 'utf8');
    const fonts = ['inter', 'jetbrains-mono', 'noto-sans-sc'].map(
      (font) => `@expo-google-fonts/${font}`,
    );
    for (const name of [
      'svelte',
      '@codemirror/view',
      'commander',
      'pdfkit',
      '@resvg/resvg-wasm',
      ...fonts,
    ]) {
      expect(notices).toMatch(new RegExp(`^${name} \\d`, 'm'));
    }
    for (const text of ['LLVM', 'SIL OPEN FONT LICENSE', 'Mozilla Public License']) {
      expect(notices).toContain(text);
    }
    expect(notices).not.toMatch(/^(vitest|eslint) \d/m);
  });

  test('finds its workers, compiler, kernel, fonts and page', async () => {
    await doMainJob(join(app, 'out', 'main', 'cli.js'), temporaryFolder());
  });
});
