// Makes the fixtures: `npx tsx tests/released/record.ts DIR`, where DIR is a built checkout of the
// release. It needs RISC-V GCC. The fixtures are a promise, so they are never made from a later version.
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative, resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';
import {
  COMPILERS,
  STAGES,
  storeAnswers,
  storeFiles,
  unpackFiles,
  WORKSPACE_PATH,
} from './fixtures';
import { promisedPart } from './promise';
import * as questions from './questions';
import { withSession } from './session';

/** A guest that answers what is typed, so that a saved run holds input. */
const ECHO = {
  'os/entry.S': '.globl _entry\n_entry: la sp, stack+4096\ncall echo\nli a7, 8\necall\n',
  'os/kernel.ld': 'ENTRY(_entry) SECTIONS { . = 0x80200000; .text : { *entry*(.text) *(.text*) } }',
  'os/main.c': `char stack[4096];
void echo(void) {
    volatile char *uart = (char *)0x10000000;
    for (char c = 0; c != '.'; uart[0] = c = uart[0])
        while (!(uart[5] & 1)) {}
}
`,
};

const program = resolve(process.argv[2], 'scripts/preempt-lab.js');
const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'released-')));
const files = {};

function keepFolder(from, to, rename = (path) => path) {
  for (const entry of readdirSync(from, { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name);
    if (entry.isFile()) files[rename(`${to}/${relative(from, path)}`)] = readFileSync(path);
  }
}

async function savedRun({ call, start, ended }, request, typed) {
  const runId = await start(request);
  if (typed) await call('sendInput', { runId, text: typed });
  await ended(runId);
  return (await call('renderExport', { what: 'run', runId })).bytes;
}

function elfIn(saved) {
  const lines = String(gunzipSync(saved))
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  return Buffer.concat(lines.filter(({ elf }) => elf).map(({ elf }) => Buffer.from(elf, 'base64')));
}

async function recordKernels(session) {
  for (const stage of STAGES) {
    await session.call('createWorkspace', { parent: scratch, name: stage, stage });
    for (const compiler of COMPILERS) {
      await session.call('setPreferences', { compiler });
      for (const preset of STAGES.indexOf(stage) < 2 ? ['lab'] : ['lab', 'stress']) {
        const saved = await savedRun(session, { preset, cpus: 4 });
        const name = `${stage}-${compiler}-${preset}`;
        files[`elf/${name}`] = elfIn(saved);
        if (name === 'checkpoint2-gcc-stress') files['stress.plrun'] = saved;
      }
    }
  }
  keepFolder(join(scratch, 'checkpoint2'), 'sources/checkpoint2');
  keepFolder(join(scratch, 'checkpoint2'), 'sources/broken');
  files['sources/broken/os/string.c'] = Buffer.from('int broken = missing;\n');

  mkdirSync(join(scratch, 'echo/os'), { recursive: true });
  for (const [path, text] of Object.entries(ECHO)) writeFileSync(join(scratch, 'echo', path), text);
  await session.call('openTarget', { path: join(scratch, 'echo') });
  files['typed.plrun'] = await savedRun(session, { pace: 0.01 }, 'hello.');
}

/** Leaves something in each file that the release keeps in its data folder. */
async function doCoursework({ call, start, ended }) {
  await call('setPreferences', { theme: 'dark', compiler: 'clang', layout: { sidebar: 0.3 } });
  await call('createWorkspace', { parent: scratch, name: 'lab', stage: 'starter' });
  const file = 'os/trap.c';
  const text = readFileSync(join(scratch, 'checkpoint2', file), 'utf8');
  const baseVersion = (await call('readSource', { file })).version;
  const { version } = await call('saveSource', { file, text, baseVersion });
  await call('keepDraft', { file, text: `${text}// 草稿\n`, baseVersion: version });
  await call('check');
  const runId = await start({ workers: 2 });
  await ended(runId);
  await call('pinFigure', { runIds: [runId], figure: {}, caption: 'Two workers' });
  await call('updateReport', {
    name: '李明',
    studentId: '42',
    hours: 3.5,
    difficulties: 'SPP',
    approach: 'Stepping',
  });
  await call('noteActivity');
  await call('writeReport', { overwrite: false });
}

await withSession({ home: join(scratch, 'home'), program }, recordKernels);
await withSession({ home: join(scratch, 'data'), program }, doCoursework);
keepFolder(join(scratch, 'data'), 'data', (path) => path.replace(/(?<=workspaces\/)\w+/, 'KEY'));
files['data/settings.json'] = Buffer.from(
  String(files['data/settings.json']).replaceAll(join(scratch, 'lab'), WORKSPACE_PATH),
);
keepFolder(join(scratch, 'lab'), 'lab');
// A report counts as current only if it is written after the sources.
const { 'lab/report.pdf': report, ...others } = files;
storeFiles({ ...others, 'lab/report.pdf': report });

for (const [name, ask] of Object.entries(questions)) {
  storeAnswers(name, promisedPart(await ask(unpackFiles(join(scratch, name)), program)));
}
rmSync(scratch, { recursive: true });
