import type { EventMessage } from '../../../src-shared/api/wire';

type Send = (message: EventMessage) => void;

/** The way to the page that holds the lab, which comes and goes. */
export class WindowLink {
  private send: Send | null = null;
  /** A page listens only once it has asked for the state, so until then notices are kept for it. */
  private earlyNotices: Set<string> | null = new Set();

  readonly emit = (message: EventMessage): void => this.send?.(message);

  readonly notify = (message: string): void => {
    if (this.earlyNotices) this.earlyNotices.add(message);
    else this.emit({ event: 'notice', payload: { message } });
  };

  attach(send: Send): void {
    this.send = send;
    this.earlyNotices ??= new Set();
  }

  /** False if another page has taken over already. */
  detach(send: Send): boolean {
    if (this.send !== send) return false;
    this.send = null;
    this.earlyNotices ??= new Set();
    return true;
  }

  takeEarlyNotices(): string[] {
    const notices = [...(this.earlyNotices ?? [])];
    this.earlyNotices = null;
    return notices;
  }
}
