import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer } from 'ws';
import { SOCKET_PATH } from '../../src-shared/api/wire';
import type { CoreText } from '../../src-shared/messages/en/core';
import type { Lab } from '../lab/service/lab';
import { MAX_REQUEST_BYTES } from '../lab/common/limits';
import { wordsFor } from './language';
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

  function textFor({ headers }: IncomingMessage): CoreText['desktop'] {
    const locale = headers['accept-language'] ?? '';
    return wordsFor(lab.settings.preferences.language, locale).text.desktop;
  }

  server.on('request', async (request, response) => {
    const text = textFor(request);
    const path = admit(request);
    if (path === null) return refuse(response, 403, text.wrongAddress);
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      return refuse(response, 405, text.onlyGet);
    }
    const file = await readPageFile(path, `ws://${host}`).catch(() => null);
    if (file) response.writeHead(200, file.headers).end(file.body);
    else refuse(response, 404, text.noSuchPage);
  });

  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_REQUEST_BYTES });
  let page: PageConnection | null = null;
  server.on('upgrade', (request, stream, head) => {
    stream.on('error', () => stream.destroy());
    if (admit(request) !== SOCKET_PATH || request.headers.origin !== origin) {
      return void stream.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
    }
    sockets.handleUpgrade(request, stream, head, (socket) => {
      page?.close('openElsewhere');
      page = new PageConnection(socket, lab, () => textFor(request));
    });
  });

  return {
    url: origin + prefix.toString(),
    close() {
      page?.close('ended');
      server.close();
      server.closeAllConnections();
    },
  };
}
