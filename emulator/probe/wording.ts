import { NO_PID } from '../../src-shared/trace/events';
import type { SourcePlace } from '../../src-shared/trace/run';
import type { Spot } from './state';

/** Such as "`worker` (nommu_init.c:14)". */
export function describePlace({ address, function: name, file, line }: SourcePlace): string {
  const source = file && line ? `${file.slice(file.lastIndexOf('/') + 1)}:${line}` : address;
  if (name) return `\`${name}\` (${source})`;
  return source === address ? `the code at ${address}` : source;
}

export function describeRunner({ pid, cpu, inThread }: Spot): string {
  if (pid !== NO_PID) return `pid ${pid}`;
  return inThread ? 'a thread' : `CPU ${cpu}'s scheduler`;
}

/** A pid keeps its small letter, as in the kernel's log. */
export function sentence(text: string): string {
  return text.startsWith('pid') ? text : text[0].toUpperCase() + text.slice(1);
}

const EXCEPTIONS: Record<number, string | undefined> = {
  0: 'a misaligned jump',
  1: 'an instruction access fault',
  2: 'an illegal instruction',
  3: 'a breakpoint',
  4: 'a misaligned load',
  5: 'a load access fault',
  6: 'a misaligned store',
  7: 'a store access fault',
  8: 'a system call',
  9: 'a call to firmware',
  11: 'a call from M-mode',
  12: 'an instruction page fault',
  13: 'a load page fault',
  15: 'a store page fault',
};
const INTERRUPTS = ['a software interrupt', 'a timer interrupt', 'an external interrupt'];

export function describeCause(cause: number, interrupt: boolean): string {
  return (interrupt ? INTERRUPTS[cause >> 2] : EXCEPTIONS[cause]) ?? `a trap with cause ${cause}`;
}

/** As `describeRunner`, but always with the CPU. */
export function describeWho(spot: Spot): string {
  return spot.inThread ? `${describeRunner(spot)} on CPU ${spot.cpu}` : `CPU ${spot.cpu}`;
}
