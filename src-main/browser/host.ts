import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer } from 'ws';
import { SOCKET_PATH } from '../../src-shared/api/wire';
import type { Lab } from '../lab/service/lab';
import { MAX_REQUEST_BYTES } from '../lab/common/limits';
import { readPageFile } from './page-files';
import { PageConnection } from './page-connection';

const LOOPBACK = '127.0.0.1';

export interface BrowserHost {
  url: string;
  close(): void;
}

function refuse(response: ServerResponse, status: number, message: string): void {
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(`${message}\n`);
}

/** Serves the window and its API on loopback, under a path that only the user was told. */
export async function startBrowserHost(lab: Lab): Promise<BrowserHost> {
  const server = createServer().listen(0, LOOPBACK);
  await once(server, 'listening');
  const host = `${LOOPBACK}:${(server.address() as AddressInfo).port}`;
  const origin = `http://${host}`;
  const prefix = Buffer.from(`/${randomBytes(24).toString('hex')}/`);

  /** The path below the token, or null. Host stops DNS rebinding, and Origin other sites. */
  function admit({ headers, url = '' }: IncomingMessage): string | null {
    if (headers.host !== host || (headers.origin ?? origin) !== origin) return null;
    const start = Buffer.from(url).subarray(0, prefix.length);
    if (start.length !== prefix.length || !timingSafeEqual(start, prefix)) return null;
    return url.slice(prefix.length).split('?')[0];
  }

  server.on('request', async (request, response) => {
    const path = admit(request);
    if (path === null) return refuse(response, 403, 'Open the address that Preempt Lab printed.');
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      return refuse(response, 405, 'Only GET and HEAD are served.');
    }
    const file = await readPageFile(path, `ws://${host}`).catch(() => null);
    if (file) response.writeHead(200, file.headers).end(file.body);
    else refuse(response, 404, 'There is no such file.');
  });

  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_REQUEST_BYTES });
  let page: PageConnection | null = null;
  server.on('upgrade', (request, stream, head) => {
    stream.on('error', () => stream.destroy());
    if (admit(request) !== SOCKET_PATH || request.headers.origin !== origin) {
      return void stream.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
    }
    sockets.handleUpgrade(request, stream, head, (socket) => {
      page?.close('Preempt Lab is now open in another tab. Reload this page to use it here.');
      page = new PageConnection(socket, lab);
    });
  });

  return {
    url: origin + prefix.toString(),
    close() {
      page?.close('Preempt Lab has ended. Start it again to go on.');
      server.close();
      server.closeAllConnections();
    },
  };
}
