import { message, type Coded } from '../messages/message';
import { ENGLISH } from '../messages/words';
import type { LabClient } from './lab-api';
import { createListeners } from './listeners';
import { refusalOf } from './refusal';
import { SOCKET_PATH, type Answer, type CallMessage, type HostMessage } from './wire';

function errorOf(answer: Coded<'error'>): Error {
  return Object.assign(new Error(answer.error), refusalOf(answer));
}

/** Talks to the browser host that serves `pageUrl`. Calls wait until the socket is open. */
export function connectToHost(
  pageUrl: string,
  openSocket: (url: string) => WebSocket = (url) => new WebSocket(url),
): LabClient {
  const socket = openSocket(new URL(SOCKET_PATH, pageUrl).href.replace(/^http/, 'ws'));
  socket.binaryType = 'arraybuffer';
  const { on, deliver } = createListeners();
  const waiting = new Map<number, (answer: Answer) => void>();
  const unsent: string[] = [];
  let lastId = 0;
  let bytes: Uint8Array | null = null;
  let closedBecause: Coded<'error'> | null = null;

  socket.onopen = () => unsent.splice(0).forEach((text) => socket.send(text));
  socket.onmessage = ({ data }: MessageEvent<string | ArrayBuffer>) => {
    if (typeof data !== 'string') return void (bytes = new Uint8Array(data));
    const received = JSON.parse(data) as HostMessage;
    if ('event' in received) return deliver(received);
    if (bytes && 'result' in received) received.result = { ...(received.result as object), bytes };
    bytes = null;
    waiting.get(received.id)?.(received);
    waiting.delete(received.id);
  };
  // Every error is followed by a close, which reports it.
  socket.onerror = () => {};
  socket.onclose = ({ reason }) => {
    closedBecause = reason
      ? { error: reason }
      : ENGLISH.coded({ error: message('storage.connectionLost') });
    for (const settle of waiting.values()) settle(closedBecause);
    waiting.clear();
    deliver({ event: 'notice', payload: refusalOf(closedBecause) });
  };

  return {
    on,
    call: (method, ...[request]) =>
      new Promise((resolve, reject) => {
        if (closedBecause) return reject(errorOf(closedBecause));
        const call: CallMessage = { id: ++lastId, method, request };
        waiting.set(call.id, (answer) =>
          'error' in answer ? reject(errorOf(answer)) : resolve(answer.result as never),
        );
        if (socket.readyState === socket.CONNECTING) unsent.push(JSON.stringify(call));
        else socket.send(JSON.stringify(call));
      }),
  };
}
