import { message } from '../../messages/message';
import type { Assignment } from '../assignment';
import { judgedByProgram, testedBy } from '../test-program';

const command = 'schedtest';
const passLine = 'schedtest: 10-times tests passed';

export const scheduling: Assignment = {
  id: 'scheduling',
  number: 4,
  title: message('assignments.scheduling'),
  ...testedBy('user/src/schedtest.c'),
  checkpoints: [
    {
      number: 1,
      title: message('assignments.passTest', { command }),
      points: 4,
      needs: [],
      // At this machine's speed, the ten rounds take about 1,300 s.
      ...judgedByProgram({ command, passLine, cpus: [4], maxSeconds: 3600 }),
      guide: (text) => text.scheduling({ command, passLine }),
    },
  ],
};
