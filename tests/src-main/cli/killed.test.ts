import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { cli, connect, startApp } from '../../support/app';
import { fileWith, kernelElf, kernelFolder } from '../fixtures';

/** An environment in which the app is killed half-way through writing a file that starts so. */
function killedWriting(start) {
  const trap = `
    import { open } from 'node:fs/promises';
    const sample = await open(process.execPath);
    const handles = Object.getPrototypeOf(sample);
    await sample.close();
    const { writeFile } = handles;
    handles.writeFile = async function (content) {
      const bytes = Buffer.from(content);
      if (!bytes.toString('latin1').startsWith(${JSON.stringify(start)})) return writeFile.call(this, content);
      await this.write(bytes.subarray(0, bytes.length >> 1));
      process.kill(process.pid, 'SIGKILL');
    };`;
  return { NODE_OPTIONS: `--import ${pathToFileURL(fileWith(trap, 'trap.mjs'))}` };
}

const KILLED = { code: process.platform === 'win32' ? 1 : null };

test('killed in a save, the app leaves the old file, and comes back with the new text', async () => {
  const folder = await kernelFolder('starter');
  const file = 'os/trap.c';
  const app = await startApp({ target: folder, env: killedWriting('// mine') });
  const client = connect(app);
  const old = await client.call('readSource', { file });
  const edit = { file, text: `// mine\n${old.text}`, baseVersion: old.version };
  await client.call('keepDraft', edit);
  await expect(client.call('saveSource', edit)).rejects.toThrow('connection');
  expect(await app.stop()).toMatchObject(KILLED);
  expect(readFileSync(join(folder, file), 'utf8')).toBe(old.text);

  const again = await startApp({ home: app.home });
  const source = await connect(again).call('readSource', { file });
  await again.stop();
  expect(source).toMatchObject({ version: old.version, draft: { text: edit.text } });
});

test('killed in an export, it leaves the old picture', async () => {
  const picture = fileWith('the old picture', 'timeline.png');
  const args = ['run', await kernelElf('solution'), '--png', picture];
  expect(await cli(args, { env: killedWriting('\x89PNG') })).toMatchObject(KILLED);
  expect(readFileSync(picture, 'utf8')).toBe('the old picture');
});

test('killed in a hand-in, it leaves the old archive', async () => {
  const folder = await kernelFolder('solution');
  writeFileSync(join(folder, 'report.pdf'), '%PDF-1.4');
  writeFileSync(join(folder, 'handin.zip'), 'the old archive');
  const args = ['handin', folder, '--compiler', 'clang'];
  expect(await cli(args, { env: killedWriting('PK') })).toMatchObject(KILLED);
  expect(readFileSync(join(folder, 'handin.zip'), 'utf8')).toBe('the old archive');
});
