import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { ENGINES, runHere } from '../conformance/run-here';
import { GCC, testWith } from '../support/tools';
import { copyOf, make } from './make';
import { findProjects } from './projects';

const GROUPS = 'ui um ua uc uf ud si mi uzba uzbb uzbc uzbs'.split(' ');

describe.each(findProjects().riscvTests)('riscv-tests in $name', ({ path }) => {
  let copy;
  const isaFolder = () => join((copy ??= copyOf(path)), 'isa');

  async function programsOf(group, environment) {
    const rule = `names: ; @echo $(rv64${group}_${environment}_tests)`;
    return (await make(isaFolder(), '-s', '--eval', rule, 'names')).trim().split(/\s+/);
  }

  async function expectToPass(programs) {
    await make(isaFolder(), ...programs);
    const failures = programs.flatMap((program) =>
      Object.keys(ENGINES).flatMap((engine) => {
        const { halt } = runHere(readFileSync(join(isaFolder(), program)), engine, { seconds: 2 });
        const passed = halt?.kind === 'tohost' && halt.code === 0;
        return passed ? [] : `${program} (${engine}): ${halt?.kind} ${halt?.code}`;
      }),
    );
    expect(failures).toEqual([]);
  }

  for (const group of GROUPS) {
    testWith('make', GCC)(`rv64${group}, in physical memory`, async ({ annotate }) => {
      const programs = await programsOf(group, 'p');
      await expectToPass(programs);
      await annotate(`${programs.length} programs`);
    });
    if (!group.startsWith('u')) continue;

    testWith('make', GCC)(`rv64${group}, in virtual memory`, async ({ annotate, skip }) => {
      const programs = await programsOf(group, 'v');
      await make(isaFolder(), programs[0]).catch((error) => {
        skip(/\.h: No such file/.test(error.stderr), "needs a C library's headers for GCC");
        throw error;
      });
      await expectToPass(programs);
      await annotate(`${programs.length} programs`);
    });
  }
});
