import type { LabClient, LabEvents } from './lab-api';
import type { EventMessage } from './wire';

type Listener = (payload: never) => void;

/** The listening half of a `LabClient`. */
export function createListeners(): { on: LabClient['on']; deliver(message: EventMessage): void } {
  const listeners = new Map<keyof LabEvents, Set<Listener>>();
  return {
    on(event, listener) {
      const ofEvent = listeners.get(event) ?? new Set();
      listeners.set(event, ofEvent.add(listener));
      return () => void ofEvent.delete(listener);
    },
    deliver({ event, payload }) {
      for (const listener of [...(listeners.get(event) ?? [])]) listener(payload as never);
    },
  };
}
