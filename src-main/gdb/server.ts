import { EventEmitter, once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { InputError } from '../../src-shared/input-error';
import { message } from '../../src-shared/messages/message';
import { errorCode } from '../lab/storage';
import { framePacket, PacketReader } from './packets';
import { type Link, Stub } from './stub';
import type { GdbTarget } from './target';

const LOOPBACK = '127.0.0.1';
const MAX_WAITING_CONNECTIONS = 8;
/** gdb waits for each reply. A client that sends far more without waiting is not gdb. */
const MAX_WAITING_PACKETS = 1000;

type Setup = Pick<Link, 'words' | 'elfPath'>;

export interface GdbServer {
  port: number;
  /** gdb has killed the run, or the run has ended after gdb detached. */
  finished: Promise<'killed' | 'ended'>;
  close(): void;
}

/** Serves one gdb at a time. As under QEMU, the run goes on after a `detach` until gdb comes back. */
export async function serveGdb(target: GdbTarget, port: number, setup: Setup): Promise<GdbServer> {
  const events = new EventEmitter();
  const finish = (how: 'killed' | 'ended'): unknown => events.emit('finished', how);
  const sockets = new Set<Socket>();
  let turn = Promise.resolve();
  let detached = new AbortController();

  const serve = async (socket: Socket): Promise<void> => {
    const how = await converse(socket, target, setup);
    sockets.delete(socket);
    target.points.clear();
    if (how === 'kill') finish('killed');
    if (how !== 'detach' || sockets.size > 0) return;
    const { signal } = (detached = new AbortController());
    const { reason } = await target.forward({ step: null, harts: target.harts, signal });
    if (reason === 'end') finish('ended');
  };
  const server = createServer({ noDelay: true, pauseOnConnect: true }, (socket) => {
    socket.on('error', () => socket.destroy());
    sockets.add(socket);
    detached.abort();
    turn = turn
      .then(() => serve(socket))
      .catch((error: unknown) => void events.emit('error', error));
  });
  server.maxConnections = MAX_WAITING_CONNECTIONS;
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const code = errorCode(error) ?? '';
    throw new InputError(
      code === 'EADDRINUSE'
        ? message('gdb.portTaken', { port })
        : message('gdb.cannotListen', { port, code }),
    );
  }
  return {
    port: (server.address() as AddressInfo).port,
    finished: once(events, 'finished').then(([how]) => how),
    close() {
      server.close();
      detached.abort();
      for (const socket of sockets) socket.destroy();
    },
  };
}

/** Resolves when the connection is over and its last packet has been dealt with. */
async function converse(
  socket: Socket,
  target: GdbTarget,
  setup: Setup,
): Promise<'detach' | 'kill' | null> {
  const reader = new PacketReader();
  let [acknowledges, lastSent, waiting] = [true, '', 0];
  let running = new AbortController();
  let how = null as 'detach' | 'kill' | null;
  let work = Promise.resolve();
  const write = (bytes: string): unknown => socket.writable && socket.write(bytes, 'latin1');
  const send = (text: string): unknown => write((lastSent = framePacket(text)));
  const stub = new Stub(target, {
    ...setup,
    send,
    stopAcknowledging: () => (acknowledges = false),
    interruption: () => running.signal,
    leave: (chosen) => (how = chosen),
  });
  const answer = async (text: string): Promise<void> => {
    const reply = how ? null : await stub.answer(text);
    waiting--;
    // A Ctrl+C ends one resume at most.
    if (running.signal.aborted && !socket.destroyed) running = new AbortController();
    if (reply !== null) send(reply);
    if (how) socket.end(() => socket.destroy());
  };

  socket.on('data', (chunk: Buffer) => {
    for (const incoming of reader.read(chunk.toString('latin1'))) {
      if (incoming.kind === 'interrupt' && waiting > 0) running.abort();
      if (incoming.kind === 'damaged' && acknowledges) write('-');
      if (incoming.kind === 'resend' && acknowledges) write(lastSent);
      if (incoming.kind !== 'packet') continue;
      if (++waiting > MAX_WAITING_PACKETS) return void socket.destroy();
      if (acknowledges) write('+');
      work = work.then(() => answer(incoming.text));
      work.catch(() => socket.destroy());
    }
  });
  if (!socket.destroyed) await new Promise((resolve) => socket.on('close', resolve).resume());
  running.abort();
  await work;
  return how;
}
