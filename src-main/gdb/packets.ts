/** Announced to gdb, in bytes. Anything longer is dropped. */
export const MAX_PACKET_SIZE = 0x4000;

export type Incoming =
  | { kind: 'packet'; text: string }
  /** Ctrl+C; a packet that arrived damaged; or a request to send the last packet again. */
  | { kind: 'interrupt' | 'damaged' | 'resend' };

/** Cuts the bytes from gdb into packets. Text has one character for each byte. */
export class PacketReader {
  /** What has come since the `$`. Null between packets. */
  private body: string | null = null;
  /** What has come since the `#`. */
  private checksum: string | null = null;

  read(chunk: string): Incoming[] {
    const incoming: Incoming[] = [];
    for (const character of chunk) {
      // A `$` is escaped within a packet, so it starts a new one even if the last was cut short.
      if (character === '$') [this.body, this.checksum] = ['', null];
      else if (this.body === null) {
        if (character === '\x03') incoming.push({ kind: 'interrupt' });
        if (character === '-') incoming.push({ kind: 'resend' });
      } else if (this.checksum !== null) {
        this.checksum += character;
        if (this.checksum.length === 2) incoming.push(this.finish(this.body, this.checksum));
      } else if (character === '#') this.checksum = '';
      else if (this.body.length <= MAX_PACKET_SIZE) this.body += character;
    }
    return incoming;
  }

  private finish(body: string, checksum: string): Incoming {
    this.body = this.checksum = null;
    const isWhole = body.length <= MAX_PACKET_SIZE && checksum.toLowerCase() === checksumOf(body);
    if (!isWhole) return { kind: 'damaged' };
    return {
      kind: 'packet',
      text: body.replace(/\}([^])/g, (_, escaped: string) => flip(escaped)),
    };
  }
}

export function framePacket(text: string): string {
  const body = text.replace(/[#$}*]/g, (character) => `}${flip(character)}`);
  return `$${body}#${checksumOf(body)}`;
}

export function toHex(bytes: ArrayLike<number> | string): string {
  return Buffer.from(
    typeof bytes === 'string' ? Buffer.from(bytes) : Uint8Array.from(bytes),
  ).toString('hex');
}

function flip(character: string): string {
  return String.fromCharCode(character.charCodeAt(0) ^ 0x20);
}

function checksumOf(body: string): string {
  const sum = Buffer.from(body, 'latin1').reduce((total, byte) => total + byte, 0);
  return (sum & 0xff).toString(16).padStart(2, '0');
}
