import { once } from 'node:events';
import { request } from 'node:http';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { WebSocket } from 'ws';
import { connect, startApp } from '../../support/app';

let app, url;

beforeAll(async () => {
  app = await startApp();
  url = new URL(app.url);
});
afterAll(() => app.stop());

/** `fetch` would tidy the path, and would not send another Host. */
async function get(path, options) {
  const { hostname, port } = url;
  const [response] = await once(request({ hostname, port, path, ...options }).end(), 'response');
  return Object.assign(response, { text: (await response.toArray()).join('') });
}

function openSocket(path, options) {
  return new WebSocket(`ws://${url.host}${path}`, { origin: url.origin, ...options });
}

test('the page and its script are served on loopback, under a strict policy', async () => {
  expect(app.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[\da-f]{48}\/$/);
  const page = await get(url.pathname);
  const policy = page.headers['content-security-policy'];
  expect(policy).toContain("default-src 'none'; script-src 'self';");
  expect(policy).not.toMatch(/unsafe|\*/);
  const script = await get(new URL(/src="([^"]+)"/.exec(page.text)[1], url).pathname);
  expect(script.headers['content-type']).toContain('text/javascript');
});

test('a request needs the token, our Host and our Origin', async () => {
  const wrongToken = url.pathname.replace(/.\/$/, 'x/');
  for (const [path, headers] of [
    ['/', {}],
    ['/index.html', {}],
    [wrongToken, {}],
    [url.pathname, { host: `other.test:${url.port}` }],
    [url.pathname, { origin: 'http://other.test' }],
    [url.pathname, { origin: 'null' }],
  ]) {
    expect((await get(path, { headers })).statusCode).toBe(403);
  }
  expect((await get(url.pathname, { method: 'POST' })).statusCode).toBe(405);
});

test('so does the socket, for which Origin is not optional', async () => {
  for (const [path, options] of [
    ['/socket', {}],
    [`${url.pathname}socket`, { origin: undefined }],
    [`${url.pathname}socket`, { origin: 'http://other.test' }],
    [`${url.pathname}socket`, { headers: { host: 'other.test' } }],
  ]) {
    await expect(once(openSocket(path, options), 'open')).rejects.toThrow('403');
  }
});

test("nothing but the window's own files is served", async () => {
  for (const path of ['../main/cli.js', '..%2fmain%2fcli.js', '..\\main\\cli.js', 'assets', '%']) {
    expect((await get(url.pathname + path)).statusCode).toBe(404);
  }
});

test('bad requests are refused with their cause, and the host goes on', async () => {
  const socket = openSocket(`${url.pathname}socket`);
  await once(socket, 'open');
  socket.send('not JSON');
  expect(String((await once(socket, 'close'))[1])).toContain('malformed');

  const client = connect(app);
  await expect(client.call('constructor')).rejects.toThrow('no such request');
  await expect(client.call('readSource')).rejects.toThrow('Bad request for readSource');
  const run = { cpus: 9, seed: 1, preset: 'lab', pace: null };
  await expect(client.call('startRun', run)).rejects.toThrow('Bad cpus for startRun');
  expect((await client.call('getState')).target.kind).toBe('example');
});

test('events and bytes reach the page, and a second tab takes over from the first', async () => {
  const first = connect(app);
  const next = (event) => new Promise((resolve) => first.on(event, resolve));
  first.on('runBatch', ({ runId }) => first.call('acknowledgeBatch', { runId }));
  const ended = next('runEnded');
  await first.call('startRun', { cpus: 1, seed: 1, preset: 'lab', pace: null });
  const { runId } = await ended;
  const file = await first.call('renderExport', {
    what: 'console',
    runId,
    format: 'txt',
    scale: 1,
  });
  expect(new TextDecoder().decode(file.bytes)).toContain('init ends!');

  const notice = next('notice');
  const second = connect(app);
  expect((await notice).message).toContain('another tab');
  await expect(first.call('getState')).rejects.toThrow('another tab');
  await expect(second.call('inspect', { runId, time: 0 })).rejects.toThrow('no longer open');
});
