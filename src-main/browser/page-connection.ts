import type { WebSocket } from 'ws';
import * as z from 'zod';
import type { HostMessage } from '../../src-shared/api/wire';
import type { Lab } from '../lab/service/lab';

const GOING_AWAY = 1001;

type CloseReason = 'openElsewhere' | 'ended' | 'malformedMessage';

const callMessage = z.object({ id: z.int(), method: z.string(), request: z.unknown().optional() });

function parseCall(text: string): z.infer<typeof callMessage> | null {
  try {
    return callMessage.parse(JSON.parse(text));
  } catch {
    return null;
  }
}

/** The one page that holds the lab, for as long as its socket is open. */
export class PageConnection {
  private readonly detach: () => void;

  constructor(
    private readonly socket: WebSocket,
    private readonly lab: Lab,
    private readonly reasons: () => Record<CloseReason, string>,
  ) {
    this.detach = lab.attach((message) => this.send(message));
    socket.on('message', (data) => void this.answer(data.toString()));
    socket.on('close', this.detach);
    socket.on('error', this.detach);
  }

  /** The page shows the reason, for which the protocol has 123 bytes. */
  close(reason: CloseReason): void {
    this.detach();
    this.socket.removeAllListeners('message').close(GOING_AWAY, this.reasons()[reason]);
  }

  private send(message: HostMessage): void {
    this.socket.send(JSON.stringify(message));
  }

  private async answer(text: string): Promise<void> {
    const call = parseCall(text);
    if (!call) return this.close('malformedMessage');
    const answer = await this.lab.answer(call.method, call.request);
    if ('result' in answer && isFile(answer.result)) {
      const { bytes, ...result } = answer.result;
      this.socket.send(bytes);
      this.send({ id: call.id, result });
    } else {
      this.send({ id: call.id, ...answer });
    }
  }
}

/** A memory view has `bytes` too, but as a list with gaps, which a binary frame would fill with 0. */
function isFile(result: unknown): result is { bytes: Uint8Array } {
  return result instanceof Object && 'bytes' in result && result.bytes instanceof Uint8Array;
}
