import { message } from '../../messages/message';
import type { Assignment, Checkpoint } from '../assignment';
import { judgedByProgram, testedBy } from '../test-program';

function checkpoint(number: number): Checkpoint {
  const command = `test_uaccess ${number}`;
  const passLine = `-> checkpoint ${number} passed`;
  return {
    number,
    title: message('assignments.passTest', { command }),
    points: 1,
    needs: number === 1 ? [] : [1],
    ...judgedByProgram({ command, passLine, cpus: [1, 4], maxSeconds: 30 }),
    guide: (text) => text.userMemory({ command, passLine }),
  };
}

export const userMemory: Assignment = {
  id: 'user-memory',
  number: 2,
  title: message('assignments.userMemory'),
  ...testedBy('user/src/test_uaccess.c'),
  checkpoints: [1, 2, 3, 4].map(checkpoint),
};
