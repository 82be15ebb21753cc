import { contextBridge, ipcRenderer } from 'electron';
import type { LabClient } from '../../src-shared/api/lab-api';
import { createListeners } from '../../src-shared/api/listeners';
import type { Answer, EventMessage } from '../../src-shared/api/wire';
import { CHANNELS } from './channels';

const { on, deliver } = createListeners();
ipcRenderer.on(CHANNELS.event, (_event, message: EventMessage) => deliver(message));

const lab: LabClient = {
  on,
  async call(method, ...[request]) {
    const answer: Answer = await ipcRenderer.invoke(CHANNELS.call, method, request);
    if ('error' in answer) throw new Error(answer.error);
    return answer.result as never;
  },
};

contextBridge.exposeInMainWorld('lab', lab);
