import { connect, startApp } from '../support/app';
import { digest } from './promise';

const EVENT_FIELDS = [
  'type',
  'time',
  'cpu',
  'pid',
  'end',
  'cause',
  'by',
  'name',
  'idle',
  'user',
  'message',
  'expected',
];
const EVENT_TYPES = ['dispatch', 'leave', 'tick', 'ready', 'name', 'idle', 'mode', 'panic'];

/** Where a batch or a piece of a line ends depends on the host, and so is left out. */
function digestsOf(batches) {
  const events = batches
    .flatMap((batch) => batch.events)
    .filter(({ type }) => EVENT_TYPES.includes(type));
  let [console, atLineStart] = ['', true];
  for (const { time, cpu, pid, text } of batches.flatMap((batch) => batch.console)) {
    console += (atLineStart ? `${time} ${cpu} ${pid} ` : '') + text;
    atLineStart = text.endsWith('\n');
  }
  return { events: digest(JSON.stringify(events, EVENT_FIELDS)), console: digest(console) };
}

function newRun() {
  const run = { batches: [] };
  run.promise = new Promise((resolve, reject) => Object.assign(run, { resolve, reject }));
  return run;
}

/** Drives the browser host of any version through its socket, as a released page would. */
export async function withSession(options, work) {
  const app = await startApp(options);
  const client = connect(app);
  const runs = new Map();
  const runOf = (runId) => {
    if (!runs.has(runId)) runs.set(runId, newRun());
    return runs.get(runId);
  };
  client.on('runStarted', ({ runId, info }) => (runOf(runId).info = info));
  client.on('runBatch', ({ runId, batch }) => {
    runOf(runId).batches.push(batch);
    client.call('acknowledgeBatch', { runId }).catch(() => {});
  });
  client.on('runEnded', ({ runId, summary }) => runOf(runId).resolve(summary));
  client.on('runFailed', ({ runId, message }) => runOf(runId).reject(new Error(message)));

  async function ended(runId) {
    const summary = await runOf(runId).promise;
    const { info, batches } = runOf(runId);
    return { info, summary, ...digestsOf(batches) };
  }
  async function start(request) {
    const defaults = { cpus: 1, seed: 1, preset: 'as-written', pace: null };
    return (await client.call('startRun', { ...defaults, ...request })).runId;
  }
  try {
    return await work({ ...client, start, ended });
  } finally {
    await app.stop();
  }
}
