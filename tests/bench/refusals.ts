import { mkdirSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { connect, startApp } from '../support/app';
import { refused, REPORT_PEAK, peakOf, saved, scratch } from './measure';

const GIBIBYTE = 2 ** 30;

function sparse(path) {
  writeFileSync(path, '\x7fELF');
  truncateSync(path, 4 * GIBIBYTE);
  return path;
}

function folderWith(name, fill) {
  const os = join(scratch, name, 'os');
  mkdirSync(os, { recursive: true });
  for (const file of ['kernel.ld', 'main.c']) writeFileSync(join(os, file), '');
  fill(os);
  return join(scratch, name);
}

/** The app is started, refuses the file, and is closed. */
async function refusedByApp(path, cause) {
  const started = performance.now();
  const app = await startApp({ home: scratch, env: { NODE_OPTIONS: `--import ${REPORT_PEAK}` } });
  const answer = await connect(app)
    .call('openSavedRun', { path })
    .catch(({ message }) => message);
  const { stderr } = await app.stop();
  if (!cause.test(answer)) throw new Error(`The saved run was not refused as expected: ${answer}`);
  return { seconds: (performance.now() - started) / 1000, mebibytes: peakOf(stderr) };
}

/** Measurements of one refusal each. */
export function oversizedInputs() {
  const elf = sparse(join(scratch, 'huge'));
  const hugeFile = folderWith('huge-file', (os) => sparse(join(os, 'big.c')));
  const crowded = folderWith('crowded', (os) => {
    for (let i = 0; i < 20_000; i++) writeFileSync(join(os, `${i}.h`), '');
  });
  const mebibyte = gzipSync(Buffer.alloc(2 ** 20, ' '));
  const bomb = saved('bomb.plrun', Buffer.concat(Array(4096).fill(mebibyte)));
  return [
    () => refused(/128 MiB/, 'run', elf),
    () => refused(/4 MiB/, 'run', hugeFile),
    () => refused(/2,?000 files/, 'run', crowded),
    () => refusedByApp(bomb, /a line of more than/),
  ];
}
