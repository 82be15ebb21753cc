// The public kernels, from a folder that the user gives. docs/contributors/performance.md describes it.

import { appendFileSync, chmodSync, cpSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { buildImage, readKernel } from '../../src-main/lab/build/kernel';
import { medians, ours, qemu, saved, scratch, typedAt } from './measure';
import { row } from './row';
import { measureEditInWindow } from './window';

const LAB = 'course-lab/solution';
const XV6 = 'xv6-riscv';
export const KERNEL_FOLDERS = {
  lab: LAB,
  stress: LAB,
  check: LAB,
  window: LAB,
  proctest: 'course-main',
  forkfork: XV6,
  schedtest: 'course-a4/after',
  shell: XV6,
};

const LAB_END = /init ends!/;
const COURSE_PROMPT = /sh >> /;
const XV6_PROMPT = /\$ /;
const NO_TIME_LIMIT = ['--max-seconds', 80_000];

const once = (make) => {
  let made;
  return (...args) => (made ??= make(...args));
};

export function realWorkloads(kernels) {
  /** Both emulators run the same ELF, which GCC builds. */
  async function build(workload, preset = 'as-written') {
    const kernel = await readKernel(join(kernels, KERNEL_FOLDERS[workload]));
    const { image } = await buildImage(kernel, { preset }, { compiler: 'gcc' });
    if (!image) throw new Error(`${KERNEL_FOLDERS[workload]} did not build.`);
    const path = saved(`${workload}-${preset}`, image.elf);
    return { elf: image.elf, path, disk: image.disk && saved(`${workload}.img`, image.disk) };
  }

  function copyOfLab(name) {
    const folder = join(scratch, name);
    cpSync(join(kernels, LAB), folder, { recursive: true });
    for (const path of ['.', ...readdirSync(folder, { recursive: true })]) {
      chmodSync(join(folder, path), statSync(join(folder, path)).mode | 0o200);
    }
    return folder;
  }

  // Two rows each compare with these, so they are measured once.
  const labOnQemu = once(async (repeats) => {
    const { elf } = await build('lab', 'lab');
    return (await medians(repeats, () => qemu(elf, { until: LAB_END })))[0];
  });
  const stressKernel = once(() => build('stress', 'stress'));
  const stressOnQemu = (elf, runs) => async () => {
    let seconds = 0;
    for (let run = 0; run < runs; run++) {
      seconds += (await qemu(elf, { cpus: 4, until: LAB_END, timeoutSeconds: 20 })).seconds;
    }
    return { seconds };
  };

  /** Boots, types one command at the shell, and must see it pass. Gives QEMU's figure, then ours. */
  async function command(workload, repeats, { cpus, prompt, text, passed }) {
    const { elf, path, disk } = await build(workload);
    const input = [{ after: prompt, text }];
    const onQemu = { cpus, input, until: passed, args: disk ? xv6Arguments(disk) : [] };
    const flags = ['--cpus', cpus, ...NO_TIME_LIMIT, ...(disk ? ['--disk', disk] : [])];
    return medians(
      repeats,
      () => qemu(elf, { ...onQemu, timeoutSeconds: 600 }),
      () => typedAt({ text, passed }, 'run', path, ...flags),
    );
  }

  return {
    async *lab(repeats) {
      const { path } = await build('lab', 'lab');
      const [run] = await medians(3 * repeats, () => ours('run', path));
      yield row(
        "The course's kernel, lab run, against QEMU",
        run,
        await labOnQemu(repeats),
        1 / 50,
      );
    },

    async *stress(repeats) {
      const { elf, path } = await stressKernel();
      const seeds = () => ours('stress', path, '--runs', 250);
      const [theirs, here] = await medians(repeats, stressOnQemu(elf, 11), seeds);
      yield row('250 of its stress seeds, against 11 QEMU runs', here, theirs, 1);
    },

    async *check(repeats) {
      const { elf } = await stressKernel();
      const folder = copyOfLab('checked');
      ours('check', folder);
      const [theirs, here] = await medians(repeats, stressOnQemu(elf, 2), (repeat) => {
        appendFileSync(join(folder, 'os', 'trap.c'), `int edit_${repeat};\n`);
        return ours('check', folder);
      });
      yield row('`check` after an edit, against 2 QEMU stress runs', here, theirs, 1);
    },

    async *window(repeats) {
      const here = await measureEditInWindow(copyOfLab('edited'), 3 * repeats);
      const name =
        "From saving an edit to a drawn timeline, in an open window, against QEMU's lab run";
      yield row(name, here, await labOnQemu(repeats), 1 / 40);
    },

    async *proctest(repeats) {
      const passed = /test nowrite: OK[^]*exit with code 0/;
      const test = { cpus: 4, prompt: COURSE_PROMPT, text: 'proctest\n', passed };
      const [theirs, here] = await command('proctest', repeats, test);
      yield row("The course's `main`, `proctest`, 4 CPUs, against QEMU", here, theirs, 1);
    },

    async *forkfork(repeats) {
      const text = 'usertests forkfork\n';
      const test = { cpus: 3, prompt: XV6_PROMPT, text, passed: /ALL TESTS PASSED/ };
      const [theirs, here] = await command('forkfork', repeats, test);
      yield row('xv6, `usertests forkfork`, 3 CPUs, against QEMU', here, theirs, 1);
    },

    async *schedtest(repeats) {
      const passed = /schedtest: 10-times tests passed/;
      const test = { cpus: 4, prompt: COURSE_PROMPT, text: 'schedtest\n', passed };
      const [theirs, here] = await command('schedtest', repeats, test);
      yield row("Assignment 4's `schedtest`, 4 CPUs, against QEMU", here, theirs, 0.5);
    },

    async *shell(repeats) {
      const { path, disk } = await build('shell');
      const session = (rounds) => () => {
        const text = `${'ls\nwc README\nforktest\n'.repeat(rounds)}echo all done\n`;
        const flags = ['--cpus', 3, '--disk', disk, ...NO_TIME_LIMIT];
        return typedAt({ text, passed: /^all done/m }, 'run', path, ...flags);
      };
      const [long, short] = await medians(repeats, session(80), session(20));
      const peaks = [long.mebibytes, short.mebibytes];
      yield row('Peak memory of 240 xv6 commands, against 60', ...peaks, 1.1, 'MiB');
    },
  };
}

/** As xv6's own `make qemu`, except that the image is never written. */
const xv6Arguments = (disk) => [
  ...['-bios', 'none', '-global', 'virtio-mmio.force-legacy=false'],
  ...['-drive', `file=${disk},if=none,format=raw,id=disk,snapshot=on`],
  ...['-device', 'virtio-blk-device,drive=disk,bus=virtio-mmio-bus.0'],
];
