import { expect, test } from 'vitest';
import { emulate } from '../support/emulate';
import { buildStage, inTurn, replaceIn } from '../support/kernels';
import { QEMU, testWith } from '../support/tools';
import { kernelLines, linesOnQemu, matches } from './consoles';

const HSM = '0x48534D';

/**
 * Firmware nearly always boots on hart 0. Before the kernel's first instruction, this passes the
 * boot to hart 2 (or to 1, from 2), which waits until the first hart has stopped. That hart comes
 * in at the top too, since OpenSBI 1.1 may send it there whatever address it was given.
 */
const bootElsewhere = replaceIn(
  'os/entry.S',
  '_entry:',
  `.globl hand_over
  hand_over:
      .pushsection .data; .balign 4; first_hart: .word -1; .popsection
      li a7, ${HSM}; lla t0, first_hart; lw s1, (t0); bgez s1, 8f
      sw a0, (t0); fence
      addi t0, a0, -2; seqz t0, t0; li a0, 2; sub a0, a0, t0
      lla a1, hand_over; li a6, 0; ecall
      li a6, 1; ecall
  8:  mv s0, a0; li a6, 2
  9:  mv a0, s1; ecall; addi a1, a1, -1; bnez a1, 9b
      mv a0, s0
  _entry:`,
);
const enterAtTheTop = replaceIn('os/kernel.ld', 'ENTRY(_entry)', 'ENTRY(hand_over)');

const build = () =>
  buildStage('solution', { preset: 'stress', edit: inTurn(bootElsewhere, enterAtTheTop) });

function expectAllCpusFromAnotherHart(lines) {
  expect(lines[0]).toMatch(/^\[INFO {2}0,-1\] bootcpu_init: booting on hart [12]$/);
  expect(matches(lines, /(\d),-1\].*start scheduler!/)).toEqual([1, 2, 3, 4, 5, 6, 7, 0]);
  expect(matches(lines, /all threads exited, count (\d+)/)).toEqual([150000]);
}

test('whichever hart boots is CPU 0, and starts all the others', async () => {
  const { trace, summary } = emulate(await build(), { cpus: 8 });
  expectAllCpusFromAnotherHart(kernelLines(trace.console.plainText()));
  expect(summary.passed).toBe(true);
});

testWith(QEMU)('whichever hart boots is CPU 0 on QEMU too', async () => {
  expectAllCpusFromAnotherHart(await linesOnQemu(await build(), { cpus: 8 }));
});
