// Each function asks one version of the app the same things. `folder` holds the stored files.
import { createHash } from 'node:crypto';
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cliJson } from '../support/app';
import { COMPILERS, STAGES, WORKSPACE_PATH } from './fixtures';
import { digest } from './promise';
import { withSession } from './session';

/** Each stage and compiler, on one CPU and on four, and under stress where it gets that far. */
export function runs(folder, program) {
  return withSession({ home: join(folder, 'home'), program }, async ({ call, start, ended }) => {
    const answers = {};
    async function ask(kernel, requests) {
      await call('openTarget', { path: join(folder, 'elf', kernel) });
      for (const [cpus, seed] of requests) {
        const { summary, events, console } = await ended(await start({ cpus, seed }));
        answers[`${kernel}, ${cpus} CPUs, seed ${seed}`] = { events, console, summary };
      }
    }
    for (const compiler of COMPILERS) {
      for (const stage of STAGES)
        await ask(`${stage}-${compiler}-lab`, [
          [1, 1],
          [1, 2],
          [4, 3],
        ]);
      for (const stage of STAGES.slice(2))
        await ask(`${stage}-${compiler}-stress`, [
          [4, 1],
          [4, 2],
          [4, 3],
        ]);
    }
    return answers;
  });
}

const COMMANDS = [
  'new fresh --stage checkpoint1',
  'run elf/checkpoint1-gcc-lab',
  'run elf/solution-clang-stress --cpus 4 --seed 7 --engine jit',
  'run elf/starter-gcc-lab --max-seconds 1',
  'run elf/no-such-file',
  'stress elf/solution-gcc-stress --runs 2 --seed 5 --jobs 1',
  'stress elf/checkpoint2-clang-stress --runs 2',
  'check sources/checkpoint2 --compiler clang',
  'check sources/broken --compiler clang',
  'report sources/checkpoint2 --compiler clang --name Ada --hours 2',
  'handin sources/checkpoint2 --compiler clang',
];

export async function commands(folder, program) {
  const answers = {};
  for (const command of COMMANDS) {
    const options = { cwd: folder, home: join(folder, 'home'), program };
    const { code, json } = await cliJson(command.split(' '), options);
    if (json.console) json.console = digest(json.console);
    answers[command] = { code, json };
  }
  return answers;
}

/** Opens each saved run, and looks at the machine at its end, which only an exact replay reaches. */
export function savedRuns(folder, program) {
  return withSession({ home: join(folder, 'home'), program }, async ({ call, ended }) => {
    const answers = {};
    for (const name of ['stress', 'typed']) {
      const { runId } = await call('openSavedRun', { path: join(folder, `${name}.plrun`) });
      const run = (answers[name] = await ended(runId));
      for (const share of [0.5, 1]) {
        const inspection = await call('inspect', { runId, time: run.summary.endTime * share });
        for (const cpu of inspection.cpus) {
          cpu.registers = digest(JSON.stringify(cpu.registers, ['name', 'value']));
        }
        answers[`${name} at ${share}`] = inspection;
      }
    }
    return answers;
  });
}

/** The data folder names a workspace by its path, which differs on each computer. */
function settleDataFolder(home, workspace) {
  const key = createHash('sha256').update(workspace).digest('hex').slice(0, 16);
  renameSync(join(home, 'workspaces/KEY'), join(home, 'workspaces', key));
  const settings = readFileSync(join(home, 'settings.json'), 'utf8');
  const moved = settings.replaceAll(`"${WORKSPACE_PATH}"`, JSON.stringify(workspace));
  writeFileSync(join(home, 'settings.json'), moved);
}

/** Starts on a data folder that the release wrote, and asks for all that is stored there. */
export function storedData(folder, program) {
  const home = join(folder, 'data');
  settleDataFolder(home, join(folder, 'lab'));
  return withSession({ home, program }, async ({ call }) => {
    const { preferences, recent, target, notices } = await call('getState');
    const report = await call('getReport');
    for (const pin of report.pins) pin.svg = digest(pin.svg);
    const source = await call('readSource', { file: 'os/trap.c' });
    const { draft, text, original } = source;
    return {
      state: { preferences, recent, target, notices },
      report,
      source: {
        ...source,
        text: digest(text),
        original: digest(original),
        draft: { ...draft, text: digest(draft.text) },
      },
      stress: await call('stress', { seed: 1, runs: 1 }),
    };
  });
}
