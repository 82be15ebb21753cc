import type { Phrase } from '../../message';

type Name = { name: string };
type Type = { type: string };

export const debugging = {
  optimisedOut: 'optimised out',
  unreadable: (p: { address: string }) => `No RAM is mapped at ${p.address}.`,
  registerLost: (p: Name) => `The value that \`${p.name}\` had in this frame was not saved.`,
  needsCpu: (p: Name) => `\`${p.name}\` belongs to a CPU, and this thread is not on one now.`,
  noSuchFrame: 'There is no such frame at this moment.',
  pagingOff: 'paging off',

  unknownName: (p: Name) => `\`${p.name}\` is not known here. Macros cannot be used.`,
  noSuchMember: (p: Name & Type) => `\`${p.type}\` has no member \`${p.name}\`.`,
  unexpectedToken: (p: { token: string }) => `\`${p.token}\` is not expected here.`,
  expressionTooLong: 'The expression is too long.',
  expressionEndsEarly: 'The expression is not complete.',
  changesState: (p: { token: string }) =>
    `\`${p.token}\` would change the run, so it cannot be used. To compare, write \`==\`.`,
  noCalls: 'A function cannot be called here, because that would change the run.',
  notANumber: (p: Type) => `This needs an integer or a pointer, and has a \`${p.type}\`.`,
  cannotFollow: (p: Type) =>
    `A \`${p.type}\` does not say what it points at. Cast it first, as in \`*(int *)address\`.`,
  hasNoAddress: 'This value is not in memory, so it has no address.',
  divisionByZero: 'The expression divides by zero.',

  walkNotCanonical: 'This is no Sv39 address: bits 39 to 63 must all equal bit 38.',
  walkOutsideRam: 'The next page table lies outside RAM.',
  walkNotValid: 'The V bit of the last entry is 0, so the address is not mapped.',
  walkBadEntry:
    'The last entry is not allowed. It has W without R, has a reserved bit set, is a misaligned large page, or is no leaf at level 0.',

  lineHasNoCode: 'This run has no code for this line, or for any later line of the file.',
  conditionFailed: (p: { why: Phrase }) =>
    `The breakpoint counts wherever its condition cannot be tested: ${p.why}`,
  reachedTooOften: (p: { most: number }) =>
    `This line was reached over ${p.most.toLocaleString('en')} times, so the search stopped there. Choose a line outside the loop.`,
  noLaterLine:
    'This thread reaches no further line of this function or its caller before the run ends.',
  noEarlierLine: 'There is no earlier line to go back to.',
  noLaterHit: 'No breakpoint is hit between here and the end of the run.',
  noEarlierHit: 'No breakpoint is hit before this moment.',

  notAVariable: 'Only a variable, a part of one, or a CSR can be followed through time.',
  changesByItself: (p: Name) =>
    `\`${p.name}\` changes without being written, so it cannot be followed.`,
  cannotWatchSize: (p: { size: number; most: number }) =>
    `This value has ${p.size} bytes, and only 1 to ${p.most} can be followed. Choose a member or an element.`,
  callRunsTooLong: 'This call has run for too long to find where the variable was set.',
  cancelled: 'The search was cancelled.',
};
