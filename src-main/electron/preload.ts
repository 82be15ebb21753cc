import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { LabClient } from '../../src-shared/api/lab-api';
import { createListeners } from '../../src-shared/api/listeners';
import { refusalOf } from '../../src-shared/api/refusal';
import type { Answer, EventMessage } from '../../src-shared/api/wire';
import { CHANNELS } from './channels';

const { on, deliver } = createListeners();

/** A file that started the app is announced before the page listens, so such requests wait here. */
let earlyRequests: EventMessage[] | null = [];

ipcRenderer.on(CHANNELS.event, (_event, message: EventMessage) => {
  if (earlyRequests && message.event === 'openRequested') earlyRequests.push(message);
  else deliver(message);
});

const lab: LabClient = {
  on(event, listener) {
    if (event === 'openRequested' && earlyRequests) {
      const waiting = earlyRequests;
      earlyRequests = null;
      void Promise.resolve().then(() => waiting.forEach(deliver));
    }
    return on(event, listener);
  },
  async call(method, ...[request]) {
    const answer: Answer = await ipcRenderer.invoke(CHANNELS.call, method, request);
    // The bridge would strip an Error of its codes, but copies a plain object whole.
    if ('error' in answer) return Promise.reject(refusalOf(answer));
    return answer.result as never;
  },
  async admitDropped(file) {
    // A file that the page made up has no path.
    const path = webUtils.getPathForFile(file as File);
    if (path) await ipcRenderer.invoke(CHANNELS.dropped, path);
    return path || null;
  },
};

contextBridge.exposeInMainWorld('lab', lab);
