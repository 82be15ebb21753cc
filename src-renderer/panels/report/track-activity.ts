import type { Lab } from '../../state/lab';

const INTERVAL_MS = 30_000;
const SIGNS_OF_WORK = ['keydown', 'pointerdown', 'wheel'];

/** Tells the service, now and then, that the student is at work. Returns a function that stops. */
export function trackActivity({ client, workspace }: Lab): () => void {
  const listening = new AbortController();
  let last = -Infinity;

  function note({ timeStamp }: Event): void {
    if (!workspace.editable || timeStamp - last < INTERVAL_MS) return;
    last = timeStamp;
    // A lost tick of the clock is not worth interrupting the student for.
    client.call('noteActivity').catch(() => {});
  }

  for (const type of SIGNS_OF_WORK) {
    addEventListener(type, note, { capture: true, passive: true, signal: listening.signal });
  }
  return () => listening.abort();
}
