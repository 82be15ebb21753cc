import { protocol, session } from 'electron';
import { readPageFile } from '../browser/page-files';

const SCHEME = 'app';
export const PAGE_URL = `${SCHEME}://preempt-lab/`;

/** Unlike file://, a scheme of our own can send a CSP header and reaches no other file. */
export function registerPageScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
}

/** Serves the window's files, and shuts the window off from everything else. */
export function servePage(): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const path = new URL(url).pathname.slice(1);
    const file = url.startsWith(PAGE_URL) ? await readPageFile(path, null) : null;
    return file
      ? new Response(file.body, { headers: file.headers })
      : new Response(null, { status: 404 });
  });

  const { defaultSession } = session;
  const isGranted = (permission: string): boolean => permission === 'clipboard-sanitized-write';
  defaultSession.setPermissionCheckHandler((_page, permission) => isGranted(permission));
  defaultSession.setPermissionRequestHandler((_page, permission, reply) =>
    reply(isGranted(permission)),
  );
  defaultSession.webRequest.onBeforeRequest(({ url }, reply) =>
    reply({ cancel: /^(https?|wss?|ftp|file):/.test(url) }),
  );
  // The spelling checker would download dictionaries.
  defaultSession.setSpellCheckerEnabled(false);
}
