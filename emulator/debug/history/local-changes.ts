import { InputError } from '../../../src-shared/input-error';
import { message } from '../../../src-shared/messages/message';
import type { GuestTime } from '../../../src-shared/trace/events';
import type { Hart } from '../../cpu/hart';
import { eventsBefore, FIRST_LOOK_BACK, listenUntil, LOOK_BACK_GROWTH } from '../../replay/search';
import type { Debuggee } from '../debuggee';
import type { Activation, Watch } from '../stepping/activation';
import { problemOf } from '../values/format';
import type { FrameScope } from '../values/frame-scope';
import type { Expression } from '../values/parse';
import { sizeOf, type Value } from '../values/value';
import { type SeenWrite, seenOn } from './seen-write';

const MAX_SAMPLES = 200_000;

/**
 * Follows a local variable through one call of its function. The compiler moves it between
 * registers and the stack, so it is read again before each of the function's instructions.
 */
export class LocalChanges {
  /** Where it stopped looking, if the call ran for too long. */
  cutAt: GuestTime | null = null;

  constructor(
    private readonly debuggee: Debuggee,
    private readonly activation: Activation,
    private readonly scope: FrameScope,
    private readonly expression: Expression,
  ) {}

  /** The instruction that gave it the value that it has now. For an argument, that is the call. */
  last(value: Value): SeenWrite | null {
    const { rewinder, machine } = this.debuggee;
    const end = machine.time;
    const now = this.bytesOf(value, this.scope);
    for (let span = FIRST_LOOK_BACK, from = end; from > 0; span *= LOOK_BACK_GROWTH) {
      from = rewinder.stepBack(from, span);
      const { changes, hasBegun } = this.sample(end, false, now);
      if (this.cutAt !== null) throw new InputError(message('debugging.callRunsTooLong'));
      // While it is optimised out it may keep its value, so such gaps are looked past.
      const other = changes.findLastIndex(({ after }) => after && !isSame(after, now));
      if (other >= 0 || hasBegun) {
        const write = changes.slice(other + 1).find(({ after }) => after);
        return write ? { ...write, before: changes[other]?.after ?? null } : null;
      }
    }
    return null;
  }

  /** From the start of the call to its end. */
  all(): SeenWrite[] {
    const { debuggee, activation } = this;
    const [start] = eventsBefore<GuestTime>(debuggee.rewinder, debuggee.machine.time, (report) =>
      activation.listen({ began: (_, time) => report(time) }),
    );
    debuggee.goTo(start ?? 0);
    return this.sample(debuggee.end, true, null).changes;
  }

  /** Each change has the instruction before the one at which it was first seen. */
  private sample(
    end: GuestTime,
    endsAtReturn: boolean,
    atEnd: Value | null,
  ): { changes: SeenWrite[]; hasBegun: boolean } {
    const { debuggee, activation } = this;
    let changes: SeenWrite[] = [];
    let previous: ReturnType<typeof seenOn> | null = null;
    let [samples, hasBegun, isOver] = [0, false, false];
    const note = (after: Value | null): void => {
      const before = changes.at(-1)?.after ?? null;
      if (previous && !isSame(before, after)) changes.push({ ...previous, before, after });
    };
    const visit = (hart: Hart): boolean => {
      const here = seenOn(debuggee, hart);
      previous ??= here;
      note(this.read(hart));
      previous = here;
      if (++samples > MAX_SAMPLES) this.cutAt = here.hit.time;
      return this.cutAt !== null;
    };
    const listening = activation.listen({
      within: (watch: Watch) =>
        activation.routine.instructions.forEach((_, at) => watch(at, visit)),
      began(hart) {
        [changes, hasBegun, previous] = [[], true, seenOn(debuggee, hart)];
      },
      returned: () => (isOver = endsAtReturn && samples > 0),
    });
    listenUntil(debuggee.rewinder, end, listening, () => isOver || this.cutAt !== null);
    if (isOver || atEnd) note(atEnd);
    return { changes, hasBegun };
  }

  private read(hart: Hart): Value | null {
    const { call, depth } = this.scope.frame;
    const scope = this.debuggee.scopeOn(hart, depth);
    if (scope.frame.call?.entry !== call?.entry) return null;
    try {
      const value = scope.evaluator.evaluate(this.expression);
      return value.isLocal ? this.bytesOf(value, scope) : null;
    } catch (error) {
      problemOf(error);
      return null;
    }
  }

  /** A copy that holds its own bytes. Null if it has none. */
  private bytesOf(value: Value, { memory }: FrameScope): Value | null {
    const size = Math.min(sizeOf(value), 4096);
    const { content } = value;
    const bytes =
      typeof content === 'number' ? memory.bytes(content, size) : content.slice(0, size);
    return bytes.some((byte) => byte !== null) ? { ...value, content: bytes } : null;
  }
}

function isSame(a: Value | null, b: Value | null): boolean {
  return String(a?.content) === String(b?.content);
}
