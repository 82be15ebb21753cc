import fc from 'fast-check';
import { expect, test } from 'vitest';
import { AddressSpace } from '../../../emulator/debug/code/address-space';
import { CodeImage } from '../../../emulator/debug/code/code-image';
import { CodeImages } from '../../../emulator/debug/code/code-images';
import { locateLine } from '../../../emulator/debug/code/line-locations';
import { sourceIndexOf } from '../../../emulator/debug/code/source-index';
import { sourceFrames } from '../../../emulator/debug/stack/source-frames';
import { unwindHart } from '../../../emulator/debug/stack/unwind';
import { FrameScope } from '../../../emulator/debug/values/frame-scope';
import { findHeldLocks } from '../../../emulator/debug/values/held-locks';
import { viewExpression, viewScopes } from '../../../emulator/debug/views/values';
import { readElf } from '../../../emulator/image/elf';
import { Rewinder } from '../../../emulator/replay/rewinder';
import { buildStage } from '../../support/kernels';
import { GCC, testWith } from '../../support/tools';
import { simulate } from '../simulation/running';

/** A machine that stands at a context switch within a tick. */
function stopInTick(elf) {
  const rewinder = new Rewinder(() => simulate(elf).newRun());
  const { machine, kernel } = rewinder.run;
  let isThere = false;
  machine.stopBefore(
    kernel.file.switchAddress,
    (hart) => (isThere = kernel.openTraps(hart).length > 0),
  );
  while (!isThere) rewinder.proceed(Infinity);
  return { hart: machine.harts[0], traps: kernel.openTraps(machine.harts[0]) };
}

function askEverything(bytes, { hart, traps }) {
  const image = new CodeImage(readElf(bytes));
  const frames = sourceFrames(unwindHart(new CodeImages(image), hart, traps));
  const answers = frames.map((frame) => {
    const scope = new FrameScope(image, frame, { hart, cpu: 0, pid: 1 });
    const { code } = frame.stack[0];
    const routine = code && image.routineAt(code.address);
    const statements = routine && sourceIndexOf(image).statementsIn(routine);
    return [
      frame.place,
      statements,
      viewScopes(scope),
      viewExpression(scope, '*(struct proc *)$a0'),
    ];
  });
  const lines = locateLine([image], 'os/trap.c', 40).map(({ address }) => address);
  return JSON.stringify([answers, lines, findHeldLocks(image, AddressSpace.of(hart, image.elf))]);
}

for (const [compiler, testIf] of [
  ['gcc', testWith(GCC)],
  ['clang', testWith()],
]) {
  testIf(
    `damage to the DWARF of ${compiler} changes the debugger's answers, and throws nothing`,
    async () => {
      const elf = await buildStage('solution', { compiler, preset: 'stress' });
      const stop = stopInTick(elf);
      const sections = readElf(elf).sections.filter(({ name }) => name.startsWith('.debug_'));
      const byte = fc.oneof(fc.constantFrom(0, 0x7f, 0x80, 0xff), fc.nat(255));
      const changes = fc.array(fc.tuple(fc.noBias(fc.nat()), byte), {
        minLength: 1,
        maxLength: 60,
        size: 'max',
      });
      const answers = new Set([askEverything(elf, stop)]);
      const property = fc.property(fc.constantFrom(...sections), changes, ({ bytes }, changed) => {
        const copy = Uint8Array.from(elf);
        for (const [at, value] of changed)
          copy[bytes.byteOffset - elf.byteOffset + (at % bytes.length)] = value;
        answers.add(askEverything(copy, stop));
      });
      fc.assert(property, { seed: 3, numRuns: 60 });
      expect(answers.size).toBeGreaterThan(10);
    },
  );
}

test('any text is an expression with a value or a problem', async () => {
  const elf = await buildStage('solution', { compiler: 'clang', preset: 'stress' });
  const { hart } = stopInTick(elf);
  const image = new CodeImage(readElf(elf));
  const [, frame] = sourceFrames(unwindHart(new CodeImages(image), hart));
  const scope = new FrameScope(image, frame, { hart, cpu: 0, pid: 1 });
  const words =
    "p p p cpus cpus 1 0 0xffffffffffffffff 'a' sstatus $sp sched . -> state lock [ ] ( ) * * & - + / << ? : sizeof (long) (void*)";
  const texts = fc
    .array(fc.constantFrom(...words.split(' ')), { maxLength: 6 })
    .map((all) => all.join(' '));
  const views = [
    ...fc.sample(texts, { seed: 1, numRuns: 3000 }),
    '('.repeat(1000),
    `${'- '.repeat(499)}1`,
  ].map((text) => viewExpression(scope, text));
  expect(views.filter(({ text, problem }) => !text === !problem)).toEqual([]);
  expect(views.filter(({ text }) => text).length).toBeGreaterThan(100);
});
