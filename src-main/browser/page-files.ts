import { createHash } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { RENDERER_FOLDER } from '../lab/common/resources';

const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.mjs': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.ttf': 'font/ttf',
  '.woff2': 'font/woff2',
};

export interface PageFile {
  headers: Record<string, string>;
  body: Buffer<ArrayBuffer>;
}

/** While a divider is dragged, paneforge adds an empty style element and sets the cursor in it. */
const DRAG_STYLES = [
  '',
  ...['ew', 'w', 'e', 'ns', 'n', 's'].map((way) => `*{cursor: ${way}-resize!important;}`),
];

function hashSource(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}

function contentSecurityPolicy(socketOrigin: string | null): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    `style-src 'self' ${DRAG_STYLES.map(hashSource).join(' ')}`,
    "font-src 'self'",
    "img-src 'self' blob: data:",
    "worker-src 'self'",
    `connect-src ${socketOrigin ?? "'none'"}`,
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}

/** A file of the built window, for both hosts. A path must match a file's name exactly. */
export async function readPageFile(
  path: string,
  socketOrigin: string | null,
): Promise<PageFile | null> {
  const name = path || 'index.html';
  const names = await readdir(RENDERER_FOLDER, { recursive: true });
  const mediaType = MEDIA_TYPES[extname(name)];
  if (!mediaType || !names.some((known) => known.replaceAll('\\', '/') === name)) return null;

  return {
    body: await readFile(join(RENDERER_FOLDER, name)),
    headers: {
      'Content-Type': mediaType,
      'Content-Security-Policy': contentSecurityPolicy(socketOrigin),
      'X-Content-Type-Options': 'nosniff',
      'Referrer-Policy': 'no-referrer',
      'Cross-Origin-Opener-Policy': 'same-origin',
      'Cross-Origin-Resource-Policy': 'same-origin',
      'Cache-Control': 'no-store',
    },
  };
}
