import type { SourcePlace } from '../../../src-shared/trace/run';
import type { Address } from '../../image/address';
import type { KernelFile } from '../layout/kernel-file';
import { isLockRoutine } from '../layout/lock-routines';

const MAX_TRAIL = 5;

// These names choose which call to show.
const PANICKING = /panic/;
const REPORTING = /panic|print|^log_/;
const PER_CPU_HELPERS = /^(holding|mycpu|myproc|curr_proc)$/;
/** Functions that a thread waits in, but that say nothing of why. */
const SWITCHING = /^(swtch|sched|yield|sleep)$/;

/** Every place of these calls, innermost first, inlined calls included. */
export function framesOf(file: KernelFile, calls: Address[]): SourcePlace[] {
  return calls.flatMap((address) => file.framesAt(address));
}

export function isReporting(file: KernelFile, calls: Address[]): boolean {
  return framesOf(file, ownCalls(file, calls)).some((place) =>
    REPORTING.test(place.function ?? ''),
  );
}

/** A kernel with no panic function prints its last line straight from the check that failed. */
export function callsOfPanic(file: KernelFile, calls: Address[]): Address[] {
  const own = ownCalls(file, calls);
  const isIn = (pattern: RegExp) => (address: Address) =>
    pattern.test(file.framesAt(address).at(-1)!.function ?? '');
  if (framesOf(file, own).some((place) => PANICKING.test(place.function ?? ''))) return calls;
  const first = own.findLastIndex(isIn(REPORTING)) + 1;
  return first < own.length ? calls.slice(first) : calls;
}

/** The call stack to show: all frames, less those of the panic function and what it calls. */
export function stackOf(file: KernelFile, calls: Address[]): SourcePlace[] {
  const own = ownCalls(file, calls);
  return [...withoutPanicking(framesOf(file, own)), ...framesOf(file, calls.slice(own.length))];
}

/** As `stackOf`, but only up to a trap, and without the code that was inlined from headers. */
export function callerPlaces(file: KernelFile, calls: Address[]): SourcePlace[] {
  return withoutPanicking(ownCalls(file, calls).flatMap((address) => file.placesAt(address)));
}

/** The innermost call that is not part of the lock routines, such as the `acquire` in `yield`. */
export function callerOf(file: KernelFile, calls: Address[]): SourcePlace {
  const places = outsideReporting(callerPlaces(file, calls));
  return places.find((place) => !isHelper(place)) ?? places[0];
}

/** The stack as far as `callerOf`, such as `intr_on` and the line that calls it. */
export function upToCaller(file: KernelFile, calls: Address[]): SourcePlace[] {
  const stack = stackOf(file, calls);
  return stack.slice(0, Math.max(stack.indexOf(callerOf(file, calls)), 0) + 1);
}

/** The innermost of these calls that says why a thread waits or faults there. */
export function tellingPlace(file: KernelFile, calls: Address[]): SourcePlace {
  return outsideReporting(callerPlaces(file, calls)).find(isTelling) ?? callerOf(file, calls);
}

/** The stack as far as one call beyond its telling place, which is enough to name in a sentence. */
export function trailOf(file: KernelFile, calls: Address[]): SourcePlace[] {
  const inC = stackOf(file, ownCalls(file, calls)).filter((place) => place.function !== 'swtch');
  const telling = inC.indexOf(tellingPlace(file, calls));
  const trail = inC.slice(0, Math.min(telling < 0 ? Infinity : telling + 2, MAX_TRAIL));
  return trail.length > 0 ? trail : [file.placeAt(calls[0])];
}

/** Assembly other than the switch is an entry, of a trap or of the kernel. What lies beyond it made no call. */
function ownCalls(file: KernelFile, calls: Address[]): Address[] {
  const entry = calls.findIndex((address) => {
    const place = file.placeAt(address);
    return /\.[sS]$/.test(place.file ?? '') && !file.isInSwitch(address);
  });
  return entry < 0 ? calls : calls.slice(0, Math.max(entry, 1));
}

function withoutPanicking(places: SourcePlace[]): SourcePlace[] {
  const panics = (place: SourcePlace): boolean => PANICKING.test(place.function ?? '');
  const start = places.findIndex(panics);
  const end = places.findIndex((place, index) => index > start && !panics(place));
  return start < 0 || end < 0 ? places : places.slice(end);
}

/** What is left once the code that only prints for its caller is taken away. */
function outsideReporting(places: SourcePlace[]): SourcePlace[] {
  const first = places.findLastIndex((place) => REPORTING.test(place.function ?? '')) + 1;
  return first < places.length ? places.slice(first) : places;
}

function isHelper({ function: name }: SourcePlace): boolean {
  return isLockRoutine(name) || PER_CPU_HELPERS.test(name ?? '') || name === 'swtch';
}

function isTelling(place: SourcePlace): boolean {
  return !isHelper(place) && !SWITCHING.test(place.function ?? '');
}
