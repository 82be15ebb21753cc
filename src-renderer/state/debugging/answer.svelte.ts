import { untrack } from 'svelte';
import { serially } from '../serially';
import { messageOf } from '../toasts.svelte';

/**
 * The answer to a request that changes as the student steps. One request is under way at a time,
 * and the last answer stays until the next has come. Make it while a component starts.
 */
export class Answer<Request, Value> {
  #last = $state.raw<{ key: string; request: Request; value?: Value; error?: string } | null>(null);
  readonly #key = $derived.by(() => JSON.stringify(this.request()));

  /** `request` gives null while there is nothing to ask. */
  constructor(
    private readonly request: () => Request | null,
    send: (request: Request) => Promise<Value>,
  ) {
    let wanted: { key: string; request: Request } | null = null;
    const fetch = serially(async () => {
      const asked = wanted;
      if (!asked || (asked.key === this.#last?.key && !this.#last.error)) return;
      this.#last = await send(asked.request).then(
        (value) => ({ ...asked, value }),
        (error: unknown) => ({ ...asked, error: messageOf(error) }),
      );
    });
    $effect(() => {
      const [key, current] = [this.#key, untrack(request)];
      wanted = current && { key, request: current };
      void untrack(fetch);
      return () => (wanted = null);
    });
  }

  get value(): Value | undefined {
    return this.#last?.value;
  }

  /** The request that `value` answers. */
  get answered(): Request | undefined {
    return this.#last?.request;
  }

  get error(): string | null {
    return this.isStale ? null : (this.#last?.error ?? null);
  }

  /** Whether `value` belongs to an earlier request, and so must not be shown as current. */
  get isStale(): boolean {
    return this.#last?.key !== this.#key;
  }
}
