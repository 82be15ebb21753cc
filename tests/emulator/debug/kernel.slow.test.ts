import { describe, expect } from 'vitest';
import { readElf } from '../../../emulator/image/elf';
import { buildSources, kernelSources, MISTAKES } from '../../support/kernels';
import { GCC, testWith } from '../../support/tools';
import { debugRun, functionsOf, lineOf } from './debugging';

describe.each(['gcc', 'clang'])('a stress run built by %s', (compiler) => {
  const test = compiler === 'gcc' ? testWith(GCC) : testWith();
  async function build(edit) {
    const sources = await kernelSources('solution', { preset: 'stress', edit });
    const line = (file, text) => lineOf(sources.get(file), text);
    return { elf: await buildSources(sources, { compiler }), line };
  }
  let loaded;
  const load = () =>
    (loaded ??= build().then((built) => ({ ...built, run: debugRun(built.elf, { cpus: 4 }) })));

  test('has a hit of `yield();` for each preemption', async () => {
    const { run, line } = await load();
    const at = line('os/trap.c', 'yield();');
    const { hits, total } = run.hits('os/trap.c', at);
    expect(total).toBe(run.summary.roundRobin.preemptions);
    const own = run.hits('os/trap.c', at, '$pid == 5').hits;
    expect(own).toEqual(hits.filter(({ pid }) => pid === 5));
    const breakpoints = [{ file: 'os/trap.c', line: at, condition: '$pid == 5' }];
    expect(run.step(run.at(own[3]), 'breakpoint', 1, { breakpoints }).time).toBe(own[4].time);
    expect(run.step(run.at(own[3]), 'breakpoint', -1, { breakpoints }).time).toBe(own[2].time);
    expect(run.step(run.at(own[0]), 'breakpoint', -1, { breakpoints }).problem.code).toBe(
      'debugging.noEarlierHit',
    );
  });

  test('keeps a step with its thread across `yield`, to another CPU and back', async () => {
    const { run, line } = await load();
    const at = line('os/trap.c', 'yield();');
    const moves = run
      .hits('os/trap.c', at)
      .hits.slice(20, 28)
      .map((hit) => {
        const after = run.step(run.at(hit), 'over');
        expect(after).toMatchObject({ pid: hit.pid, function: 'kernel_trap' });
        expect(after.line).toBeGreaterThan(at);
        expect(run.step(after, 'over', -1)).toMatchObject({
          time: hit.time,
          line: at,
          pid: hit.pid,
        });
        return after.frame.cpu !== hit.cpu;
      });
    expect(moves).toContain(true);
  });

  test('steps out of a trap to the interrupted instruction, and back into the trap', async () => {
    const { run, line } = await load();
    const hit = run.hits('os/trap.c', line('os/trap.c', 'yield();')).hits[30];
    const interrupted = run.ask('inspect', hit).cpus[hit.cpu].stack.find(({ trap }) => trap).place;
    const entry = run.step(run.at(hit), 'out');
    expect(entry.function).toBe('kernel_trap_entry');
    expect(run.step(entry, 'out')).toMatchObject({ address: interrupted.address, pid: hit.pid });
    const before = run.step(entry, 'out', -1);
    expect(before).toMatchObject({ address: interrupted.address, pid: hit.pid });
    expect(before.time).toBeLessThan(hit.time);
  });

  test('shows threads that are switched out, their variables, and the locks held', async () => {
    const { run, line } = await load();
    const hit = run.hits('os/sched.c', line('os/sched.c', 'swtch(&p->context')).hits[40];
    const { cpus, threads } = run.ask('inspect', hit);
    const lock = run.ask('evaluate', { ...run.at(hit), expressions: ['p->lock'] })[0];
    expect(cpus[hit.cpu].locks).toEqual([
      { name: expect.stringMatching(/\[\d+\].*lock$/), address: lock.address },
    ]);

    const waiting = threads.find(({ state, stack }) => state === 'RUNNABLE' && stack.length > 4);
    const names = functionsOf(waiting.stack);
    expect(names.slice(0, 4)).toEqual(['sched', 'yield', 'kernel_trap', 'kernel_trap_entry']);
    expect(names.slice(-2)).toEqual(['worker', 'first_sched_ret']);
    const view = (name) => ({
      time: hit.time,
      frame: { thread: waiting.serial, index: names.lastIndexOf(name) },
    });
    // clang gives this variable no location at all, as gdb's `info scope` confirms.
    const pid = compiler === 'gcc' ? String(waiting.pid) : 'debugging.optimisedOut';
    expect(run.show(view('worker'), 'pid')).toBe(pid);
    expect(run.show(view('kernel_trap'), 'sepc').split(' ')[0]).toBe(
      waiting.stack[4].place.address,
    );
    expect(run.show(view('kernel_trap'), '$sepc')).toBe('debugging.needsCpu');
    expect(run.step(view('kernel_trap'), 'over')).toMatchObject({
      pid: waiting.pid,
      function: 'kernel_trap',
    });
    const code = run.ask('disassemble', view('kernel_trap'));
    expect(code.filter(({ current }) => current)).toMatchObject([{ target: 'yield' }]);
  });

  test('gives the same stacks without call-frame information', async () => {
    const { run, elf } = await load();
    const bare = Buffer.from(elf);
    readElf(bare)
      .sections.find(({ name }) => name === '.debug_frame')
      .bytes.fill(0);
    const other = debugRun(bare, { cpus: 4 });
    const ticks = run.events.filter(({ type }) => type === 'tick').slice(10, 70);
    for (const [index, tick] of ticks.entries()) {
      const stacks = (one) =>
        one.ask('inspect', { time: tick.time + 70 * index }).cpus.map(({ stack }) => stack);
      expect(stacks(other)).toEqual(stacks(run));
    }
  });

  test('finds the `sret` that cleared SPP, and draws the drop', async () => {
    const { elf, line } = await build(MISTAKES['sstatus not restored'].edit);
    const run = debugRun(elf);
    const { hits } = run.hits(
      'os/trap_entry.S',
      line('os/trap_entry.S', ' sret'),
      'sstatus.SPP == 0',
    );
    const request = { ...run.at(hits[0]), expression: 'sstatus.SPP' };
    const write = run.ask('findLastWrite', request);
    expect(write).toMatchObject({
      before: 'S',
      after: 'U',
      place: { function: 'kernel_trap_entry' },
    });
    expect(write.pid).not.toBe(hits[0].pid);
    const { changes } = run.ask('traceValue', request).lanes[0];
    expect(changes.findLast(({ time }) => time <= hits[0].time)).toMatchObject({
      text: 'U',
      number: 0,
    });
    expect(changes.findLast(({ time }) => time <= write.time)).toMatchObject({ text: 'S' });
    expect(run.ask('findLastWrite', { ...request, expression: '$scause' }).trap).not.toBeNull();
  });
});
