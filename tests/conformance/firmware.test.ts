import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { Simulation } from '../../emulator/simulation';
import { KERNEL_EXPECTATIONS } from '../../src-shared/assignments';
import { buildGuest } from '../guests/build';
import { ENGINE_OPTIONS } from '../support/emulate';
import { buildStage } from '../support/kernels';
import { plainConsole, runOnQemu } from '../support/qemu';
import { QEMU, testWith } from '../support/tools';
import { linesAfterBanner, OUR_CPU, runHere } from './run-here';

const FW_JUMP = '/usr/lib/riscv64-linux-gnu/opensbi/generic/fw_jump.elf';
const FW_DYNAMIC = '/usr/lib/riscv64-linux-gnu/opensbi/generic/fw_dynamic.elf';
const U_BOOT = '/usr/lib/u-boot/qemu-riscv64_smode/uboot.elf';

testWith(FW_JUMP)('OpenSBI boots our kernel on four harts, with a true timeline', async () => {
  const settings = { cpus: 4, seed: 1, maxSeconds: 60, engine: 'jit', skip: true };
  const simulation = new Simulation(await buildStage('solution'), settings, {
    expectations: KERNEL_EXPECTATIONS,
    ...ENGINE_OPTIONS,
    firmware: readFileSync(FW_JUMP),
  });
  const batches = [];
  while (!simulation.summary) batches.push(simulation.advance(Infinity));

  const text = plainConsole(
    batches.flatMap((batch) => batch.console.map(({ text }) => text)).join(''),
  );
  expect(text).toMatch(/OpenSBI v[^]*Platform HART Count +: 4[^]*count 80000[^]*init ends!/);
  expect(simulation.summary).toMatchObject({
    outcome: 'finished',
    findings: [],
    roundRobin: { holds: true },
  });

  const dispatches = batches.flatMap(({ events }) =>
    events.filter(({ type }) => type === 'dispatch'),
  );
  for (const cpu of [0, 1, 2, 3]) {
    const logged = text.matchAll(
      new RegExp(`\\[sched ${cpu},-1\\].*switch to proc pid\\((\\d+)\\)`, 'g'),
    );
    const pids = dispatches.filter((event) => event.cpu === cpu).map(({ pid }) => pid);
    expect(pids.length).toBeGreaterThan(10);
    expect(pids).toEqual([...logged].map(([, pid]) => Number(pid)));
  }
});

testWith(QEMU, FW_DYNAMIC)('OpenSBI and the devices under it answer as on QEMU', async () => {
  const elf = await buildGuest('board');
  const args = ['-bios', FW_DYNAMIC, '-cpu', OUR_CPU];
  const qemu = await runOnQemu(elf, { cpus: 2, args });
  expect(qemu.ended).toBe('exit');
  const here = runHere(elf, 'forced translation', { cpus: 2, firmware: readFileSync(FW_DYNAMIC) });
  expect(linesAfterBanner(here.console)).toEqual(linesAfterBanner(qemu.console));
  expect(here.halt).toEqual({ kind: 'shutdown', code: 0 });
});

testWith(U_BOOT)('U-Boot reaches its prompt, answers `version`, and powers off', () => {
  const input = [
    { after: /stop autoboot/, text: ' ' },
    { after: /=> $/, text: 'version\n' },
    { after: /=> $/, text: 'poweroff\n' },
  ];
  const { console, halt } = runHere(readFileSync(U_BOOT), 'forced translation', { input });
  expect(console).toMatch(/DRAM: +512 MiB[^]*=> version\nU-Boot 20\d\d[^]*GNU ld[^]*=> poweroff/);
  expect(halt).toEqual({ kind: 'shutdown', code: 0 });
});
