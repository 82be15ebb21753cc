import { message } from '../../messages/message';
import type { Assignment, Checkpoint } from '../assignment';
import { judgedByProgram } from '../test-program';

const TEST_PROGRAM = 'user/src/test_uaccess.c';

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
  keyFile: TEST_PROGRAM,
  recognises: (files) => files.has(TEST_PROGRAM),
  testFiles: [TEST_PROGRAM],
  defines: {},
  workersDefine: null,
  schedulerLog: null,
  presets: null,
  stress: null,
  checkpoints: [1, 2, 3, 4].map(checkpoint),
};
