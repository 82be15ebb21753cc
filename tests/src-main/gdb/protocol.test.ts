import { once } from 'node:events';
import { connect } from 'node:net';
import fc from 'fast-check';
import { afterEach, beforeAll, expect, test } from 'vitest';
import { readElf } from '../../../emulator/image/elf';
import { framePacket, PacketReader } from '../../../src-main/gdb/packets';
import { serveGdb } from '../../../src-main/gdb/server';
import { buildProgram, simulate } from '../../emulator/simulation/running';
import { serve } from '../../support/gdb';

const PROGRAM = `
volatile unsigned char letter = 'a', turns;
__attribute__((noinline)) void show(void) { UART[0] = letter; turns++; }
void start(void) {
  while (turns < 3) show();
  for (volatile u64 n = 0; letter == 'z'; n++);
  power_off(0);
}`;

let elf, server;
beforeAll(async () => void (elf = await buildProgram(PROGRAM)));
afterEach(() => server.close());

const at = (name) => readElf(elf).symbols.named(name).address.toString(16);

async function attach() {
  const socket = connect(server.port, '127.0.0.1');
  await once(socket, 'connect');
  const [reader, replies] = [new PacketReader(), []];
  socket.on('data', (chunk) => {
    const packets = reader.read(chunk.toString('latin1')).filter(({ kind }) => kind === 'packet');
    replies.push(...packets.map(({ text }) => text).filter((text) => !/^O[\da-f]/.test(text)));
  });
  const next = async () => {
    while (replies.length === 0) await once(socket, 'data');
    return replies.shift();
  };
  const send = (text) => socket.write(framePacket(text), 'latin1');
  return { socket, send, next, ask: (text) => (send(text), next()) };
}

async function start() {
  server = await serve(simulate(elf, { maxSeconds: 1000 }));
  return attach();
}

test('a write starts a new future, which going back and forth repeats', async () => {
  const { ask } = await start();
  await ask(`Z0,${at('show')},4`);
  await ask('c');
  await ask('c');
  await ask('c');
  expect(server.printed()).toBe('aa');
  expect(await ask('bc')).toBe('T05thread:1;');
  expect(await ask(`M${at('letter')},1:62`)).toBe('OK');
  await ask(`z0,${at('show')},4`);
  expect(await ask('c')).toContain('replaylog:end');
  expect(server.printed()).toBe('aabb');

  expect(await ask('bc')).toContain('replaylog:begin');
  expect(await ask(`m${at('letter')},1`)).toBe('61');
  await ask('c');
  expect(await ask(`m${at('letter')},1`)).toBe('62');
  expect(server.printed()).toBe('aabb');
});

test('Ctrl+C stops a loop, and a second gdb finds the run where the first left it', async () => {
  const first = await start();
  await first.ask(`X${at('letter')},1:z`);
  first.send('c');
  first.socket.write('\x03');
  expect(await first.next()).toBe('T02thread:1;');
  const registers = await first.ask('g');
  first.socket.destroy();
  const second = await attach();
  expect(await second.ask('g')).toBe(registers);
  second.send('k');
  expect(await server.finished).toBe('killed');
});

test('after a detach the run goes on to its end', async () => {
  const { ask } = await start();
  await ask(`Z0,${at('show')},4`);
  expect(await ask('D')).toBe('OK');
  expect(await server.finished).toBe('ended');
  expect(server.printed()).toBe('aaa');
});

test('bad requests get an error, and change nothing', async () => {
  const { ask } = await start();
  const registers = await ask('g');
  const bad = [
    'm',
    'm0,4',
    'm10000000,1',
    'mzz,1',
    `M${at('letter')},2:00`,
    'M0,1:00',
    'p9999',
    'P1=00',
  ];
  for (const text of [
    ...bad,
    'G00',
    'Hg9',
    'T9',
    'Z2,0,8',
    'Z2,80200000,ffffffff',
    'vCont;x',
    'vCont;s:9',
  ]) {
    expect([text, await ask(text)]).toEqual([text, expect.stringMatching(/^E\w\w$/)]);
  }
  for (const text of ['', 'qCRC:0,1', 'vMustReplyEmpty', '\xff']) expect(await ask(text)).toBe('');
  expect(await ask('m80200000,ffffffffffffffff')).toHaveLength(0x4000);
  expect(await ask('g')).toBe(registers);
});

test('damaged and random packets leave it answering', async () => {
  const { socket, ask } = await start();
  socket.write(`$g#00$m80${'0'.repeat(100_000)}#zz+-$qC`);
  expect(await ask('qAttached')).toBe('1');
  const names = [
    'm',
    'M',
    'X',
    'p',
    'P',
    'Z',
    'z',
    'H',
    'T',
    'vCont;',
    'qXfer:features:read:target.xml:',
    'qRcmd,',
  ];
  const part = fc.constantFrom(
    ...'0 1 2 4 20 -1 ffffffffffffffff 80200000 , , : ; = g s } #'.split(' '),
  );
  const packet = fc.tuple(fc.constantFrom(...names), fc.array(part, { maxLength: 6 }));
  for (const [name, parts] of fc.sample(packet, { seed: 1, numRuns: 600 }))
    await ask(name + parts.join(''));
  expect(await ask('qAttached')).toBe('1');
});

test('a port that is taken is refused by name', async () => {
  await start();
  await expect(serveGdb(server.target, server.port, {})).rejects.toMatchObject({
    coded: { code: 'gdb.portTaken' },
  });
});
