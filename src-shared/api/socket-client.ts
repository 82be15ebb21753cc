import type { LabClient } from './lab-api';
import { createListeners } from './listeners';
import { SOCKET_PATH, type Answer, type CallMessage, type HostMessage } from './wire';

const CONNECTION_LOST =
  'The connection to Preempt Lab was lost. If it still runs in your terminal, reload this page; otherwise start it again.';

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
  let closedBecause: string | null = null;

  socket.onopen = () => unsent.splice(0).forEach((text) => socket.send(text));
  socket.onmessage = ({ data }: MessageEvent<string | ArrayBuffer>) => {
    if (typeof data !== 'string') return void (bytes = new Uint8Array(data));
    const message = JSON.parse(data) as HostMessage;
    if ('event' in message) return deliver(message);
    if (bytes && 'result' in message) message.result = { ...(message.result as object), bytes };
    bytes = null;
    waiting.get(message.id)?.(message);
    waiting.delete(message.id);
  };
  // Every error is followed by a close, which reports it.
  socket.onerror = () => {};
  socket.onclose = ({ reason }) => {
    closedBecause = reason || CONNECTION_LOST;
    for (const settle of waiting.values()) settle({ error: closedBecause });
    waiting.clear();
    deliver({ event: 'notice', payload: { message: closedBecause } });
  };

  return {
    on,
    call: (method, ...[request]) =>
      new Promise((resolve, reject) => {
        if (closedBecause) return reject(new Error(closedBecause));
        const message: CallMessage = { id: ++lastId, method, request };
        waiting.set(message.id, (answer) =>
          'error' in answer ? reject(new Error(answer.error)) : resolve(answer.result as never),
        );
        if (socket.readyState === socket.CONNECTING) unsent.push(JSON.stringify(message));
        else socket.send(JSON.stringify(message));
      }),
  };
}
