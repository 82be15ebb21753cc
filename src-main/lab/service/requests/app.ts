import * as z from 'zod';
import { gccInstalled } from '../../build/toolchain';
import { VERSION } from '../../common/version';
import { preferencesSchema } from '../../storage/settings';
import { listFolder } from '../../workspace/list-folder';
import { nothing, path } from './fields';
import type { Handlers } from './request';

const purpose = z.enum(['workspace', 'archive', 'elf', 'parent-folder', 'saved-run']);

export const appRequests = {
  getState: {
    schema: nothing,
    async handle(lab) {
      const target = await lab.target.describe();
      const codedNotices = lab.window.takeEarlyNotices();
      return {
        version: VERSION,
        nativeDialogs: lab.paths.areNative,
        preferences: lab.settings.preferences,
        recent: lab.settings.recent,
        target,
        gccInstalled: gccInstalled(),
        notices: codedNotices.map((notice) => notice.message),
        codedNotices,
      };
    },
  },
  setPreferences: {
    schema: preferencesSchema.exactPartial(),
    handle: (lab, changes) => lab.settings.setPreferences(changes),
  },
  choosePath: {
    schema: z.object({ purpose }),
    handle: (lab, { purpose }) => lab.paths.choose(purpose),
  },
  listFolder: {
    schema: z.object({ path: path.nullable(), purpose }),
    handle: (lab, { path, purpose }) => listFolder(lab.paths.admit(path ?? '~'), purpose),
  },
} satisfies Partial<Handlers>;
