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

const forgetSepc = replaceIn('os/trap.c', 'write_csr(sepc, sepc);', '');

describe.each([
  ['a right kernel', () => buildBriefKernel(), 4],
  ['a kernel that crashes', () => buildBriefKernel({}, forgetSepc), 3],
  ['a paged kernel', () => buildGuest('paged', { defines: { TICKS_PER_SEC: 2000 } }), 2],
])('%s', (_, build, cpus) => {
  const settings = { cpus, seed: 7, maxSeconds: 0.12 };

  test('runs the same under both engines, with and without skipping', async () => {
    const elf = await build();
    const expected = run(elf, settings);
    expect(expected.events.length).toBeGreaterThan(30);
    expect(run(elf, { ...settings, engine: 'interpreter' })).toEqual(expected);
    expect(run(elf, { ...settings, engine: 'interpreter', skip: false })).toEqual(expected);
    expect(run(elf, { ...settings, skip: false }, { hotThreshold: 0 })).toEqual(expected);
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
    fc.assert(property, { seed: 1, numRuns: 3 });
  });
});

test('a restart during the boot is a fresh run too', async () => {
  const elf = await buildBriefKernel();
  const simulation = simulate(elf, { cpus: 2, seed: 1 });
  simulation.advance(1e5);
  simulation.restart(2);
  expect(finish(simulation)).toEqual(run(elf, { cpus: 2, seed: 2 }));
});

testWith(STRIP)(
  'stripping costs the timeline, but changes neither the run nor its verdict',
  async () => {
    const elf = await buildBriefKernel({}, forgetSepc);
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
