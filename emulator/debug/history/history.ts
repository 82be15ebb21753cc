import { InputError } from '../../../src-shared/input-error';
import { message } from '../../../src-shared/messages/message';
import {
  MAX_CHANGES,
  type ValueChange,
  type ValueHistory,
  type Viewpoint,
  type Write,
} from '../../../src-shared/trace/debugging';
import type { GuestTime } from '../../../src-shared/trace/events';
import { eventsBefore, type Listening, listenUntil } from '../../replay/search';
import { AddressSpace } from '../code/address-space';
import type { Debuggee, Task } from '../debuggee';
import { sourceFrames } from '../stack/source-frames';
import { unwind } from '../stack/unwind';
import { Activation } from '../stepping/activation';
import { Formatter, problemOf } from '../values/format';
import type { FrameScope } from '../values/frame-scope';
import { numberOf, type Value } from '../values/value';
import { listenToCsr, readCsrValue } from './csr-writes';
import { LocalChanges } from './local-changes';
import { WatchedMemory } from './memory-writes';
import type { SeenWrite } from './seen-write';

/** A value that keeps being written without changing must not make a history run for ever. */
const MAX_WRITES = 40 * MAX_CHANGES;
const UNKNOWN = '?';

/** Answers questions about the past and the future of one variable or CSR. */
export class History {
  private readonly scope: FrameScope;
  private readonly task: Task;
  private readonly value: Value;

  constructor(
    private readonly debuggee: Debuggee,
    private readonly request: Viewpoint & { expression: string },
  ) {
    ({ scope: this.scope, task: this.task } = debuggee.visit(request));
    this.value = this.scope.evaluate(request.expression);
  }

  lastWrite(): Write | null {
    const { debuggee, value, scope } = this;
    let write: SeenWrite | null | undefined;
    if (value.isLocal && typeof value.content !== 'number') {
      new Formatter(scope.image, scope.memory).format(value);
      write = this.local().last(value);
    } else {
      const listen = this.listener();
      const isWanted = ({ hart }: SeenWrite): boolean => !value.csr || hart === scope.owner.hart;
      [write] = eventsBefore<SeenWrite>(debuggee.rewinder, debuggee.machine.time, (report) =>
        listen((seen) => isWanted(seen) && report(seen)),
      );
    }
    if (!write) return null;
    const { hit, hart, pc, trap, before, after } = write;
    debuggee.goTo(hit.time);
    const memory = AddressSpace.of(hart, debuggee.images.kernel.elf);
    const frames = sourceFrames(
      unwind(debuggee.images, { pc, memory, register: () => null }, [], 1),
    );
    // A line in a header, such as that of `w_sstatus`, says less than the line that uses it.
    const frame = Math.max(
      frames.findIndex(({ place }) => !place.file?.endsWith('.h')),
      0,
    );
    const { place } = frames[frame];
    return { ...hit, frame, place, trap, before: this.textOf(before), after: this.textOf(after) };
  }

  overTime(): ValueHistory {
    const { debuggee, value } = this;
    const { machine, kernel } = debuggee;
    const changeBy = ({ hit, after }: SeenWrite): ValueChange =>
      this.change(machine.justAfter(hit.time), after);
    if (value.isLocal) {
      const local = this.local();
      const changes = local.all().map(changeBy);
      const cutAt = changes[MAX_CHANGES]?.time ?? local.cutAt;
      return { lanes: [{ cpu: null, changes: changes.slice(0, MAX_CHANGES) }], cutAt };
    }

    const watched = value.csr ? null : this.watchedMemory();
    const listen = this.listener();
    debuggee.goTo(0);
    const first = watched
      ? [watched.read()]
      : machine.harts.map((hart) => readCsrValue(value, hart));
    const lanes = first.map((initial) => [this.change(0, initial)]);
    let [writes, changes] = [0, 0];
    let cutAt: GuestTime | null = null;
    const listening = listen((write) => {
      if (cutAt !== null) return;
      const differs = String(write.before?.content) !== String(write.after?.content);
      if (++writes > MAX_WRITES || (differs && ++changes > MAX_CHANGES)) {
        cutAt = write.hit.time;
        machine.pause();
      } else if (differs) lanes[watched ? 0 : write.hart.id].push(changeBy(write));
    });
    listenUntil(debuggee.rewinder, debuggee.end, listening, () => cutAt !== null);
    const cpus = kernel.cpuNumbers();
    const all = lanes.map((changes, hart) => ({ cpu: watched ? null : cpus[hart], changes }));
    return { lanes: all.sort((a, b) => a.cpu! - b.cpu!), cutAt };
  }

  private listener(): (report: (write: SeenWrite) => void) => Listening {
    if (this.value.csr) return (report) => listenToCsr(this.debuggee, this.value, report);
    const watched = this.watchedMemory();
    return (report) => watched.listen(report);
  }

  private watchedMemory(): WatchedMemory {
    const { debuggee, value, scope } = this;
    if (typeof value.content !== 'number') throw new InputError(message('debugging.notAVariable'));
    return new WatchedMemory(debuggee, value, value.content, scope.memory);
  }

  private local(): LocalChanges {
    const { debuggee, scope } = this;
    const activation = Activation.of(debuggee, this.task, scope.frame.stack);
    if (!activation) throw new InputError(message('debugging.notAVariable'));
    return new LocalChanges(debuggee, activation, scope, scope.parse(this.request.expression));
  }

  private change(time: GuestTime, value: Value | null): ValueChange {
    const text = this.textOf(value);
    const isNumber = value && text !== UNKNOWN && /integer|pointer/.test(value.type.kind);
    return { time, text, number: isNumber ? Number(numberOf(value, this.scope.memory)) : null };
  }

  private textOf(value: Value | null): string {
    if (!value) return UNKNOWN;
    try {
      return new Formatter(this.scope.image, this.scope.memory, false).format(value);
    } catch (error) {
      problemOf(error);
      return UNKNOWN;
    }
  }
}
