import { arithmetic } from '../cases/arithmetic';
import { branch, fill, jump, loop, selfModifying } from '../cases/control';
import { counterAccess, csrAccess, floatControlAccess } from '../cases/csrs';
import { strayEncoding } from '../cases/encodings';
import { floatArithmetic, floatTransfer, floatUnitState } from '../cases/float';
import { clintAccess, dataAccess, reservation } from '../cases/memory';
import { remapping, translation } from '../cases/paging';
import { protection } from '../cases/protection';
import { exception, interrupt, privileged, timerWait } from '../cases/traps';
import { buildProgram } from './program';

// prettier-ignore
const KINDS = [
  [arithmetic, 10], [branch, 3], [jump, 2], [loop, 4], [selfModifying, 1], [dataAccess, 6],
  [reservation, 2], [csrAccess, 6], [counterAccess, 1], [strayEncoding, 6], [exception, 2],
  [privileged, 3], [interrupt, 4], [timerWait, 1], [protection, 4], [translation, 8], [remapping, 1],
  [clintAccess, 1], [floatControlAccess, 1], [fill, 2],
  [floatArithmetic, 10], [floatTransfer, 2], [floatUnitState, 1],
].flatMap(([kind, weight]) => Array(weight).fill(kind));

export const generateProgram = (seed) =>
  buildProgram(seed, (random, place) => random.pick(KINDS)(random, place));
