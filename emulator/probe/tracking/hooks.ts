import type { SliceEnd } from '../../../src-shared/trace/events';
import type { Hart } from '../../cpu/hart';
import type { Action, Holding, Moment, OpenTrap, Thread } from './state';

/** An `sret` or `mret` of the kernel that is about to act. */
export interface TrapReturn {
  /** The trap that it ends; null if it starts or resumes something else. */
  trap: OpenTrap | null;
  moment: Moment;
  toUser: boolean;
  fromMachine: boolean;
}

export interface DepthChange {
  /** Whose count it is, which need not be the hart's own. */
  cpu: number;
  depth: number;
  isPop: boolean;
}

/** What the tracker tells its listeners. Each call is made inside an instruction of that hart. */
export interface TrackerEvents {
  /** The hart is entering `swtch`, to run this thread. */
  dispatching(hart: Hart, thread: Thread, action: Action, isNew: boolean): void;
  /** The thread is entering `swtch`, to give up its CPU. */
  leaving(hart: Hart, thread: Thread, action: Action, end: SliceEnd): void;
  /** The hart's scheduler begins to wait in `wfi`. */
  idling(hart: Hart, moment: Moment): void;
  /** `traced` gives the call stack, which costs time. */
  interruptsTurningOn(hart: Hart, traced: () => Action): void;
  /** A lock is being taken while others are held. `held` does not have the new lock yet. */
  nestedLockTaking(hart: Hart, holding: Holding, held: readonly Holding[]): void;
  /** Only in a detailed replay: the hart is releasing a lock that another holds. */
  foreignLockReleasing(hart: Hart, holding: Holding, action: Action): void;
  /** Only in a detailed replay: a `push_off` or a `pop_off` has counted. */
  pushDepthChanged(hart: Hart, change: DepthChange, action: Action): void;
  /** The trap is not yet in its task's list. */
  trapOpening(hart: Hart, trap: OpenTrap): void;
  /** The trap is no longer in its task's list. */
  trapReturning(hart: Hart, trapReturn: TrapReturn): void;
  /** An instruction has written sepc, or has changed sstatus.SPP or SPIE. */
  returnStateWritten(hart: Hart, csr: 'sepc' | 'sstatus'): void;
  /** The text has no colour codes. */
  linePrinted(hart: Hart, text: string): void;
  /** A thread was made, printed, slept or exited, or input came. */
  progressed(): void;
}

type Handler = (...details: never[]) => void;

/** Calls the methods that listeners have for an event, in the order in which they were added. */
export class Hooks<Events extends Record<keyof Events, Handler>> {
  private listeners: Partial<Events>[] = [];
  private handlers = new Map<keyof Events, Handler[]>();

  /** Returns a function that ends the listening. */
  add(listener: Partial<Events>): () => void {
    this.setListeners([...this.listeners, listener]);
    return () => this.setListeners(this.listeners.filter((other) => other !== listener));
  }

  call<Name extends keyof Events>(name: Name, ...details: Parameters<Events[Name]>): void {
    let handlers = this.handlers.get(name);
    if (!handlers) {
      handlers = this.listeners.flatMap((listener) => listener[name]?.bind(listener) ?? []);
      this.handlers.set(name, handlers);
    }
    for (const handler of handlers) handler(...details);
  }

  private setListeners(listeners: Partial<Events>[]): void {
    this.listeners = listeners;
    this.handlers = new Map();
  }
}
