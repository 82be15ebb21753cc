import { once } from 'node:events';
import { closeSync, existsSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli, cliJson, outputOf, spawnCli, temporaryFolder } from '../../support/app';
import { replaceIn } from '../../support/kernels';
import { fileWith, kernelElf, kernelFolder, SHOUTER, tinyElf } from '../fixtures';

test('run prints the console, the verdict and the files that were asked for', async () => {
  const [elf, cwd] = [await kernelElf('solution'), temporaryFolder()];
  const args = ['run', elf, '--cpus', '4', '--seed', '9'];
  const files = ['--png', 'a.png', '--svg', 'a.svg', '--trace', 'a.json'];
  const { code, stdout, stderr } = await cli([...args, ...files], { cwd });
  expect(code).toBe(0);
  expect(stderr).toMatch(/^PASSED: finished[^]*Round-robin holds/);
  expect(readFileSync(join(cwd, 'a.png'), 'latin1')).toMatch(/^\x89PNG/);
  expect(readFileSync(join(cwd, 'a.svg'), 'utf8')).toContain('CPU 3');
  const { traceEvents } = JSON.parse(readFileSync(join(cwd, 'a.json'), 'utf8'));
  const slices = traceEvents.filter(({ ph }) => ph === 'X');
  expect(slices).toHaveLength(stdout.match(/switch to proc/g).length);

  expect((await cliJson([...args, '--engine', 'interpreter'])).json).toMatchObject({
    outcome: 'finished',
    passed: true,
    seed: 9,
    cpus: 4,
    instructions: expect.any(Number),
    guestSeconds: expect.any(Number),
    console: stdout,
    roundRobin: { holds: true },
    findings: [],
  });
});

test('a kernel that fails exits with 1, and its findings say who, where and when', async () => {
  const { code, json, stderr } = await cliJson(['run', await kernelElf('checkpoint1')]);
  expect({ code, outcome: json.outcome }).toEqual({ code: 1, outcome: 'panic' });
  expect(json.findings.find(({ kind }) => kind === 'stale-sstatus')).toMatchObject({
    severity: 'error',
    cpu: 0,
    pid: expect.any(Number),
    seconds: expect.any(Number),
    message: expect.stringContaining('pid'),
  });
  expect(stderr).toMatch(/^ {4}\w+ \(os\/\S+:\d+\)$/m);
  expect(stderr).toMatch(/^os\/\S+:\d+: error: .* \[stale-sstatus\]/m);
});

test('stress does not depend on --jobs, and run --stress replays one of its seeds', async () => {
  const target = [await kernelFolder('checkpoint2'), '--compiler', 'clang'];
  const stress = (jobs) =>
    cliJson(['stress', ...target, '--runs', '5', '--seed', '3', '--jobs', jobs]);
  const { code, json } = await stress('1');
  expect({ code, passed: json.passed }).toEqual({ code: 1, passed: false });
  expect(json.runs.map((run) => run.seed)).toEqual([3, 4, 5, 6, 7]);
  expect((await stress('3')).json).toEqual(json);
  const replay = await cliJson(['run', ...target, '--stress', '--seed', '7']);
  expect(replay.json).toMatchObject({ ...json.runs[4], cpus: 4 });
});

test('piped input waits for the guest, and gives the same run from a pipe and a file', async () => {
  const args = ['run', await tinyElf(SHOUTER), '--json'];
  const piped = await cli(args, { input: 'hello.' });
  expect(JSON.parse(piped.stdout)).toMatchObject({ outcome: 'shutdown', console: '>HELLO' });
  const file = openSync(fileWith('hello.'));
  expect(await outputOf(spawnCli(args, { stdio: [file, 'pipe', 'pipe'] }))).toEqual(piped);
  closeSync(file);
});

test('a program can answer the prompt through a pipe that stays open', async () => {
  const child = spawnCli(['run', await tinyElf(SHOUTER)]);
  const output = outputOf(child);
  await once(child.stdout, 'data');
  child.stdin.write('late.');
  expect(await output).toMatchObject({ code: 0, stdout: '>LATE' });
});

test('a guest that waits for input which cannot come ends the run as idle', async () => {
  const args = ['run', await tinyElf(SHOUTER)];
  const output = await outputOf(spawnCli(args, { stdio: ['ignore', 'pipe', 'pipe'] }));
  expect(output).toMatchObject({ code: 0, stdout: '>', stderr: expect.stringContaining('idle') });
});

test('an open stdin and a closed stdout do no harm', async () => {
  const trace = join(temporaryFolder(), 'trace.json');
  const child = spawnCli(['run', await kernelElf('solution'), '--trace', trace]);
  child.stdout.destroy();
  expect(await outputOf(child)).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/^PASSED/),
  });
  expect(existsSync(trace)).toBe(true);
});

test('a kernel that prints for ever meets the limit in guest time', async () => {
  const elf = await tinyElf("for (;;) put('x');");
  const { code, json } = await cliJson(['run', elf, '--max-seconds', '0.05']);
  expect(code).toBe(1);
  expect(json).toMatchObject({ outcome: 'limit', guestSeconds: expect.closeTo(0.05, 3) });
  expect(json.console).toMatch(/^x+$/);
});

test('a clang build that never reaches the scheduler points to GCC; a later failure does not', async () => {
  const run = async (folder) => (await cli(['run', folder, '--compiler', 'clang'])).stderr;
  const edit = replaceIn('os/trap.c', 'w_stvec((uint64)kernel_trap_entry);', 'for (;;) {}');
  expect(await run(await kernelFolder('solution', { edit }))).toContain('gcc may succeed');
  expect(await run(await kernelFolder('checkpoint1'))).not.toContain('gcc may succeed');
});
