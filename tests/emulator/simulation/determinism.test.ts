import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { buildGuest } from '../../guests/build';
import { replaceIn } from '../../support/kernels';
import { testWith } from '../../support/tools';
import { buildBriefKernel, finish, run, simulate } from './running';

const STRIP = 'riscv64-unknown-elf-strip';

const forgetSstatus = replaceIn('os/trap.c', 'write_csr(sstatus, sstatus);', '');
const forgetSepc = replaceIn('os/trap.c', 'write_csr(sepc, sepc);', '');

const TINY = { NTHREAD: 3, SLEEP_TIME: 1, CNT_PER_THR: 1000, TICKS_PER_SEC: 1000 };

describe.each([
  ['a right kernel', () => buildBriefKernel(TINY), 2, 'finished'],
  ['a kernel that crashes', () => buildBriefKernel(TINY, forgetSstatus), 2, 'panic'],
  [
    'a paged kernel',
    () => buildGuest('paged', { defines: { TICKS_PER_SEC: 2000 } }),
    2,
    'shutdown',
  ],
])('%s', (_, build, cpus, outcome) => {
  const settings = { cpus, seed: 7 };

  test('runs the same under both engines, with and without skipping', async () => {
    const elf = await build();
    const expected = run(elf, settings);
    expect(expected.summary.outcome).toBe(outcome);
    expect(expected.events.length).toBeGreaterThan(30);

    expect(run(elf, { ...settings, engine: 'interpreter', skip: false })).toEqual(expected);
    expect(run(elf, { ...settings, skip: false })).toEqual(expected);
  });

  test('runs the same after a restart, however it is cut', async () => {
    const elf = await build();
    const expected = run(elf, settings);
    const simulation = simulate(elf, { ...settings, seed: 8 });
    expect(finish(simulation).events).not.toEqual(expected.events);
    const steps = fc.infiniteStream(
      fc.oneof(fc.integer({ min: 1, max: 99 }), fc.integer({ min: 1, max: 3e6 })),
    );
    const property = fc.property(steps, (stream) => {
      simulation.restart(7);
      expect(finish(simulation, () => stream.next().value)).toEqual(expected);
    });
    fc.assert(property, { seed: 1, numRuns: 2 });
  });
});

test('translating everything changes nothing', async () => {
  const elf = await buildBriefKernel(TINY);
  expect(run(elf, { cpus: 2 }, { hotThreshold: 0 })).toEqual(
    run(elf, { cpus: 2, engine: 'interpreter' }),
  );
});

test('a restart during the boot is a fresh run too', async () => {
  const elf = await buildBriefKernel(TINY);
  const simulation = simulate(elf, { cpus: 2, seed: 1 });
  simulation.advance(1e5);
  simulation.restart(2);
  expect(finish(simulation)).toEqual(run(elf, { cpus: 2, seed: 2 }));
});

testWith(STRIP)(
  'stripping costs the timeline, but changes neither the run nor its verdict',
  async () => {
    const elf = await buildBriefKernel(TINY, forgetSepc);
    const path = join(mkdtempSync(join(tmpdir(), 'strip-')), 'kernel');
    writeFileSync(path, elf);
    execFileSync(STRIP, [path]);
    const [whole, stripped] = [elf, readFileSync(path)].map((file) =>
      run(file, { cpus: 4, seed: 3 }),
    );
    expect(stripped.text).toBe(whole.text);
    expect(stripped.summary.noTimeline).toMatch(/no debug information/);
    expect(stripped.events.filter(({ type }) => type !== 'panic')).toEqual([]);
    expect(stripped.summary).toMatchObject({ outcome: whole.summary.outcome, passed: false });
    expect(stripped.summary.findings[0].kind).toBe('stale-sepc');
  },
);
