import { fstatSync } from 'node:fs';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { isatty } from 'node:tty';
import { message } from '../../src-shared/messages/message';
import { MAX_INPUT_BYTES } from '../lab/common/limits';
import { warn } from './output';
import { TerminalKeys } from './terminal-keys';

/** How long a pipe that has begun to deliver is given to deliver the rest before the run starts. */
const SETTLE_MILLISECONDS = 250;
/** How long a prompt waits in real time for a silent pipe. Many are left open and never written. */
const PATIENCE_MILLISECONDS = 5000;

/** The guest's keyboard: a file, a pipe, a terminal or nothing. */
export class Stdin {
  private readonly kind = kindOfStdin();
  private readonly chunks: Uint8Array[] = [];
  private readonly keys = new TerminalKeys();
  private total = 0;
  private reading = false;
  private open = this.kind !== 'absent';
  private waitingSince: number | null = null;
  private isSilent = false;

  constructor() {
    if (this.kind === 'file' || this.kind === 'pipe') this.read();
  }

  get isTerminal(): boolean {
    return this.kind === 'terminal';
  }

  /** No more input is expected. */
  get hasEnded(): boolean {
    return !this.open || this.isSilent;
  }

  get wantsToLeave(): boolean {
    return this.keys.wantsToLeave;
  }

  /** Input that is all there before the run starts reaches the guest at the same time in every run. */
  async settle(): Promise<void> {
    if (!this.reading) return;
    // A pipe is polled between these two turns.
    await nextTurn();
    await nextTurn();
    if (this.kind === 'pipe' && this.total === 0) return;
    const deadline = this.kind === 'file' ? Infinity : performance.now() + SETTLE_MILLISECONDS;
    while (this.open && performance.now() < deadline) await sleep(1);
  }

  take(): Uint8Array[] {
    return this.chunks.splice(0);
  }

  /** Call while the guest awaits input. */
  notePrompt(): void {
    if (!this.isTerminal) {
      this.waitingSince ??= performance.now();
      this.isSilent ||= performance.now() - this.waitingSince >= PATIENCE_MILLISECONDS;
    } else if (!this.reading) {
      // A terminal is not read earlier, because reading it would suspend a background job.
      process.stdin.setRawMode(true);
      this.read();
    }
  }

  close(): void {
    if (this.reading && this.open) {
      if (this.isTerminal) process.stdin.setRawMode(false);
      process.stdin.destroy();
    }
    this.open = false;
  }

  private read(): void {
    this.reading = true;
    process.stdin
      .on('data', (chunk: Buffer) => this.receive(chunk))
      .on('end', () => this.close())
      .on('error', () => this.close());
  }

  private receive(received: Buffer): void {
    if (!this.open) return;
    const chunk = this.isTerminal ? this.keys.filter(received) : received;
    if (chunk.length === 0) return;
    this.chunks.push(chunk.subarray(0, MAX_INPUT_BYTES - this.total));
    this.total += chunk.length;
    this.waitingSince = null;
    if (this.total > MAX_INPUT_BYTES) {
      warn(message('runs.inputCutOff', { mebibytes: MAX_INPUT_BYTES / 2 ** 20 }));
      this.close();
    }
  }
}

function kindOfStdin(): 'terminal' | 'file' | 'pipe' | 'absent' {
  try {
    if (isatty(0)) return 'terminal';
    const stats = fstatSync(0);
    if (stats.isDirectory() || stats.isCharacterDevice()) return 'absent';
    return stats.isFile() ? 'file' : 'pipe';
  } catch {
    return 'absent';
  }
}
