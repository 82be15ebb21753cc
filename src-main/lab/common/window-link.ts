import type { EventMessage } from '../../../src-shared/api/wire';
import type { Coded, Message } from '../../../src-shared/messages/message';
import { ENGLISH } from '../../../src-shared/messages/words';

type Notice = Coded<'message'>;
type Send = (message: EventMessage) => void;

/** The way to the page that holds the lab, which comes and goes. */
export class WindowLink {
  private send: Send | null = null;
  /** A page listens only once it has asked for the state, so until then notices are kept for it. */
  private earlyNotices: Map<string, Notice> | null = new Map();

  readonly emit = (message: EventMessage): void => this.send?.(message);

  readonly notify = (message: Message): void => {
    const notice = ENGLISH.coded({ message });
    if (this.earlyNotices) this.earlyNotices.set(notice.message, notice);
    else this.emit({ event: 'notice', payload: notice });
  };

  attach(send: Send): void {
    this.send = send;
    this.earlyNotices ??= new Map();
  }

  /** False if another page has taken over already. */
  detach(send: Send): boolean {
    if (this.send !== send) return false;
    this.send = null;
    this.earlyNotices ??= new Map();
    return true;
  }

  takeEarlyNotices(): Notice[] {
    const notices = [...(this.earlyNotices?.values() ?? [])];
    this.earlyNotices = null;
    return notices;
  }
}
