import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cliJson, temporaryFolder } from '../support/app';
import { copyOf } from './make';
import { findProjects } from './projects';

const { labKernels, laterLabs, xv6 } = findProjects();

const WAYS = [['--engine', 'interpreter', '--no-skip'], ['--engine', 'interpreter'], ['--no-skip']];

// Each run is short, because the slowest way interprets every instruction of every CPU.
test.each([
  ...labKernels.map((project) => ({ ...project, flags: ['--max-seconds', '3'] })),
  ...laterLabs.map((project) => ({ ...project, input: 'test_arg one\n' })),
  ...xv6.map((project) => ({ ...project, input: 'echo one > two\n' })),
])(
  'both engines, with and without skipping, run $name alike',
  async ({ path, flags = [], input }) => {
    const args = ['run', copyOf(path), '--cpus', '2', '--seed', '5', ...flags];
    async function run(way) {
      const trace = join(temporaryFolder(), 'trace.json');
      const { json } = await cliJson([...args, ...way, '--trace', trace], { input });
      return { json, events: JSON.parse(readFileSync(trace, 'utf8')).traceEvents };
    }
    const usual = await run([]);
    expect(usual.events.some(({ ph }) => ph === 'X')).toBe(true);
    for (const way of WAYS) expect(await run(way), way.join(' ')).toEqual(usual);
  },
);
