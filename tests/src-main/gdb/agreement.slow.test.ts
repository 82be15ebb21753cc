import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'vitest';
import { finish, simulate } from '../../emulator/simulation/running';
import { GDB } from '../../support/gdb';
import { buildStage } from '../../support/kernels';
import { GCC, testWith } from '../../support/tools';
import { OBJDUMP, compareWithGdb } from './agreement';
import { expectAgreement } from './expect-agreement';

for (const compiler of ['gcc', 'clang']) {
  testWith(GDB, GCC, OBJDUMP)(
    `stacks and values equal gdb's at 200 stops in a kernel built by ${compiler}`,
    async () => {
      const elf = await buildStage('solution', { compiler, preset: 'stress' });
      const path = join(mkdtempSync(join(tmpdir(), 'gdb-')), 'kernel');
      writeFileSync(path, elf);
      const simulation = simulate(elf, { cpus: 4 });
      const { events, lines } = finish(simulation);
      const result = await compareWithGdb(simulation, path, [...events, ...lines]);
      expect(result.stops).toBe(200);
      expectAgreement(result);
    },
    300_000,
  );
}
