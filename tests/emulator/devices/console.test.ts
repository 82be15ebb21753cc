import { describe, expect, test } from 'vitest';
import { ENGINES, runHere } from '../../conformance/run-here';
import { buildGuest } from '../../guests/build';
import { replaceIn } from '../../support/kernels';

/** A kernel that runs these statements and shuts down. */
function doing(statements) {
  const edit = replaceIn(
    'os/main.c',
    'if (PAGING) turn_paging_on();',
    `${statements} sbi_shutdown();`,
  );
  return buildGuest('integer', { edit });
}

describe.each(Object.keys(ENGINES))('%s', (engine) => {
  test('typed bytes reach a kernel through the UART, the PLIC and an interrupt', async () => {
    const elf = await buildGuest('course-shaped', { defines: { FILL_MEMORY: 0 } });
    const input = [{ after: /count 1000, sleeping.*\n/, text: 'a line longer than the FIFO\n' }];
    const { console } = runHere(elf, engine, { input, until: /FIFO/, seconds: 1 });
    expect(console).toContain('a line longer than the FIFO');
  });

  test('the debug console writes and reads buffers, but not in the firmware', async () => {
    const elf = await doing(`
      enum { DBCN = 0x4442434e };
      static volatile char typed[4];
      sbi_call(DBCN, 0, 5, (uint64)"name?!", 0);
      while (!typed[0]) sbi_call(DBCN, 1, 3, (uint64)typed, 0);
      sbi_call(DBCN, 2, '>', 0, 0);
      printf("%s %d", typed, (int)sbi_call(DBCN, 0, 1, 0x80000000, 0));`);
    const { console } = runHere(elf, engine, { input: [{ after: /name\?/, text: 'abcdef' }] });
    expect(console).toBe('name?>abc -3');
  });

  test.each([
    [
      'a failure through the SBI',
      'sbi_call(0x53525354, 0, 0, 1, 0);',
      { kind: 'shutdown', code: 1 },
    ],
    ['a reboot', 'sbi_call(0x53525354, 0, 1, 0, 0);', { kind: 'reboot', code: 0 }],
    ['the test device', '*(volatile uint32 *)0x100000 = 0x73333;', { kind: 'shutdown', code: 7 }],
    ['a vector instruction', 'asm volatile(".word 0x0d007057");', { kind: 'unsupported' }],
  ])('%s ends the run', async (_, statement, halt) => {
    expect(runHere(await doing(statement), engine).halt).toMatchObject(halt);
  });
});
