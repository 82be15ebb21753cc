import type { Coded } from '../messages/message';
import type { LabEvents } from './lab-api';

/** The socket's address, relative to the page's. */
export const SOCKET_PATH = 'socket';

/** Errors cross a socket or IPC as values, since neither carries a rejection's message intact. */
export type Answer = { result: unknown } | Coded<'error'>;

export interface CallMessage {
  id: number;
  method: string;
  request?: unknown;
}

export type EventMessage = {
  [E in keyof LabEvents]: { event: E; payload: LabEvents[E] };
}[keyof LabEvents];

/** On the socket, a result's `bytes` travel in a binary frame just ahead of the rest. */
export type HostMessage = EventMessage | ({ id: number } & Answer);
