import type { SourcePlace } from '../../../src-shared/trace/run';
import { FP, RA } from '../../cpu/abi';
import type { Hart } from '../../cpu/hart';
import type { Address } from '../../image/address';
import type { KernelFile } from '../layout/kernel-file';
import type { Tracker } from './tracker';

const MAX_CALLS = 12;
/** A return address follows its call, which is at least this long. */
const CALL_SIZE = 2;

// Names only choose which call to show; nothing is judged by them.
const REPORTING = /panic|print/;
/** Functions that a thread waits in, but that say nothing of why. */
const PLUMBING = /^(swtch|sched|yield|sleep|acquire|holding|(push|pop)_off)$/;

/** `pc`, then the calls that led there, as far as the hart's frame pointers tell. */
export function callStack(tracker: Tracker, hart: Hart, pc: Address = hart.pc): Address[] {
  const { sourceMap, elf } = tracker.file;
  const isCode = (address: Address | null): address is Address =>
    address !== null && sourceMap.isCode(address);
  const calls = [pc];
  const ra = hart.getNumber(RA);
  let frame = hart.getNumber(FP);
  const saved = tracker.pointerAt(hart, frame - 8);
  // A function that has made no call may have no frame, or one that holds only a frame pointer.
  const raIsLive =
    isCode(ra) && elf.symbols.functionAt(ra - CALL_SIZE) !== elf.symbols.functionAt(pc);
  if (raIsLive && saved !== ra) calls.push(ra - CALL_SIZE);
  if (!isCode(saved)) frame = saved ?? 0;
  while (calls.length < MAX_CALLS) {
    const returnAddress = tracker.pointerAt(hart, frame - 8);
    if (!isCode(returnAddress)) break;
    calls.push(returnAddress - CALL_SIZE);
    const outer = tracker.pointerAt(hart, frame - 16);
    if (outer === null || outer <= frame) break;
    frame = outer;
  }
  return calls;
}

/** The places of these calls, less those that only print or panic on their caller's behalf. */
export function callerPlaces(file: KernelFile, calls: Address[]): SourcePlace[] {
  const places = calls.flatMap((address) => file.placesAt(address));
  const first = places.findLastIndex((place) => REPORTING.test(place.function ?? '')) + 1;
  return first < places.length ? places.slice(first) : places;
}

/** The innermost of these calls that says why a thread waits or faults there. */
export function tellingPlace(file: KernelFile, calls: Address[]): SourcePlace {
  const places = callerPlaces(file, calls);
  return places.find((place) => !PLUMBING.test(place.function ?? '')) ?? places[0];
}
