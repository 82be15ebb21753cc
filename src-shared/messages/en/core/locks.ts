import type { Actor, SourcePlace } from '../../../trace/run';
import { formatTime } from '../../../trace/time';
import type { Phrase } from '../../message';
import { actor, actorOrCpu, place, type Place, sentence, trail } from '../naming';

export const locks = {
  cycleFault: "CPUs wait for each other's locks",
  cycleAdvice:
    'None can release its lock before it gets the other. In which order does each path take them?',
  neverReleasedFault: 'a lock is never released',
  neverReleasedAdvice:
    'Find where that lock was last taken, and whether every path from there releases it.',

  took: (p: { who: Actor; lock: Phrase; places: SourcePlace[] }) =>
    sentence(`${actorOrCpu(p.who)} took ${p.lock} in ${trail(p.places)}.`),
  tookForNewThread: (p: {
    who: Actor;
    lock: Phrase;
    places: SourcePlace[];
    pid: number;
    at: Place;
  }) =>
    sentence(
      `${actorOrCpu(p.who)} took ${p.lock} in ${trail(p.places)}, and pid ${p.pid} started with it in ${place(p.at)}.`,
    ),
  released: (p: { who: Actor; lock: Phrase; places: SourcePlace[] }) =>
    sentence(`${actorOrCpu(p.who)} released ${p.lock} in ${trail(p.places)}.`),
  switched: (p: { who: Actor; places: SourcePlace[] }) =>
    sentence(`${actorOrCpu(p.who)} switched in ${trail(p.places)}.`),
  triedToSwitch: (p: { who: Actor; places: SourcePlace[] }) =>
    sentence(
      `${actorOrCpu(p.who)} tried to switch, and the kernel panicked in ${trail(p.places)}.`,
    ),
  returnedFromTrap: (p: { who: Actor }) => sentence(`${actor(p.who)} returned from its trap.`),

  leaked: (p: { who: Actor; lock: Phrase; at: Place }) =>
    sentence(
      `${actor(p.who)} took ${p.lock} with the \`acquire\` in ${place(p.at)}, and returned from its trap without releasing it.`,
    ),
  returnedHolding: (p: { who: Actor; lock: Phrase }) =>
    sentence(`${actor(p.who)} returned from its trap, and still held ${p.lock}.`),

  takenTwiceFault: 'a lock is taken twice',
  takenTwice: (p: { who: Actor; lock: Phrase; at: Place; firstAt: Place; time: number }) =>
    sentence(
      `${actorOrCpu(p.who)} asked for ${p.lock} in ${place(p.at)}, but CPU ${p.who.cpu} already held it. It was first taken in ${place(p.firstAt)}, at ${formatTime(p.time)}.`,
    ),
  askedAgain: (p: { who: Actor; places: SourcePlace[] }) =>
    sentence(`${actorOrCpu(p.who)} asked for the same lock in ${trail(p.places)}.`),
  takenTwiceAdvice:
    'A CPU cannot take a spinlock that it holds. Either a `release` is missing between the two calls, or one of them is not needed.',

  badReleaseFault: 'a lock is released by a CPU that does not hold it',
  badRelease: (p: { who: Actor; lock: Phrase; at: Place; holder: number | null }) =>
    sentence(
      `${actorOrCpu(p.who)} tried to release ${p.lock} in ${place(p.at)}, but ${p.holder === null ? `CPU ${p.who.cpu} did not hold it` : `CPU ${p.holder} held it`}.`,
    ),
  askedToRelease: (p: { who: Actor; places: SourcePlace[] }) =>
    sentence(`${actorOrCpu(p.who)} tried to release it in ${trail(p.places)}.`),
  dispatchedUnlocked: (p: { who: Actor; places: SourcePlace[]; pid: number }) =>
    sentence(
      `${actorOrCpu(p.who)} switched to pid ${p.pid} in ${trail(p.places)}, without that thread's lock.`,
    ),
  badReleaseAdvice:
    'Find the `acquire` that this `release` is meant to pair with. It may be missing, or the lock may have been released already.',

  acrossSwitchFault: 'a lock is held across a context switch',
  acrossSwitch: (p: { who: Actor; lock: Phrase; takenAt: Place; at: Place }) =>
    sentence(
      `${actorOrCpu(p.who)} came to a switch in ${place(p.at)} while it held ${p.lock}, which it took in ${place(p.takenAt)}.`,
    ),
  acrossSwitchAdvice:
    "Only the thread's own lock may be held at a switch. Any other would stay taken while the thread is away, and the next thread to want it would spin for ever.",

  interruptsOnFault: 'interrupts were turned on while a lock was held',
  interruptsOn: (p: { who: Actor; lock: Phrase; places: SourcePlace[]; takenAt: Place }) =>
    sentence(
      `${actorOrCpu(p.who)} turned interrupts on in ${trail(p.places)}, while it held ${p.lock}. That lock was taken in ${place(p.takenAt)}.`,
    ),
  interruptsOnAdvice:
    'If a tick comes there, its handler may want the same lock, and then the CPU waits for itself. Interrupts must stay off until the last lock is released.',

  pushLeftFault: 'a `push_off` has no `pop_off`',
  pushLeft: (p: { who: Actor; at: Place }) =>
    sentence(
      `${actorOrCpu(p.who)} called \`push_off\` in ${place(p.at)}, and no \`pop_off\` has undone it.`,
    ),
  lockPushLeft: (p: { who: Actor; at: Place }) =>
    sentence(
      `${actorOrCpu(p.who)} took a lock in ${place(p.at)}. The lock routines called \`push_off\` for it more often than \`pop_off\`.`,
    ),
  extraPopFault: 'a `pop_off` has no `push_off`',
  extraPop: (p: { who: Actor; at: Place }) =>
    sentence(
      `${actorOrCpu(p.who)} came to a \`pop_off\` by way of ${place(p.at)}, with no \`push_off\` of its own to undo.`,
    ),
  pushed: (p: { who: Actor; places: SourcePlace[] }) =>
    sentence(`${actorOrCpu(p.who)} counted a \`push_off\` in ${trail(p.places)}.`),
  popped: (p: { who: Actor; places: SourcePlace[] }) =>
    sentence(`${actorOrCpu(p.who)} counted a \`pop_off\` in ${trail(p.places)}.`),
  calledPop: (p: { who: Actor; places: SourcePlace[] }) =>
    `The \`pop_off\` that is left over is in ${trail(p.places)}.`,
  poppedStillOff: (p: { who: Actor; places: SourcePlace[] }) =>
    `Interrupts stayed off after the last \`pop_off\`, in ${trail(p.places)}.`,
  pushAdvice:
    '`push_off` and `pop_off` must pair up on every path. Interrupts come on again only when their count is back at 0.',

  orderFault: 'two locks are taken in opposite orders',
  order: (p: {
    who: Actor;
    first: Phrase;
    second: Phrase;
    at: Place;
    other: Actor;
    otherAt: Place;
  }) =>
    sentence(
      `${actorOrCpu(p.who)} took ${p.second} in ${place(p.at)} while it held ${p.first}. Earlier, ${actorOrCpu(p.other)} had taken them the other way round, in ${place(p.otherAt)}.`,
    ),
  orderAdvice:
    'If two CPUs take these paths at the same time, each can wait for the other for ever. Take the two locks in one order everywhere. By itself, this does not fail the run.',
};
