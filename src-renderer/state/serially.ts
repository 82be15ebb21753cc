/**
 * Wraps `send`, which passes on some current state. Calls never overlap, and those made while
 * one is under way become a single further call. The promise settles when none is left.
 */
export function serially(send: () => Promise<unknown>): () => Promise<void> {
  let active: Promise<void> | null = null;
  let wanted = false;

  async function drain(): Promise<void> {
    try {
      while (wanted) {
        wanted = false;
        await send();
      }
    } finally {
      active = null;
    }
  }

  return () => {
    wanted = true;
    return (active ??= drain());
  };
}
