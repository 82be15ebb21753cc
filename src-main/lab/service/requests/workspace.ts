import { join } from 'node:path';
import * as z from 'zod';
import { STAGES } from '../../../../src-shared/api/types';
import { InputError } from '../../../../src-shared/input-error';
import { message } from '../../../../src-shared/messages/message';
import { buildFolder } from '../../build/folder-kernel';
import { compilerSchema } from '../../storage/settings';
import { createWorkspace } from '../../workspace/create';
import { line, path } from './fields';
import type { Handlers } from './request';

const FOLDER_NAME = /^(?!\.+$)[^\\/:*?"<>|\p{Cc}]+$/u;

const sourceText = z.string().max(4 * 2 ** 20);

export const workspaceRequests = {
  openTarget: {
    schema: z.object({ path: path.nullable() }),
    handle: (lab, { path }) => lab.open(path && lab.paths.admit(path)),
  },
  createWorkspace: {
    schema: z.object({ parent: path, name: line, stage: z.enum(STAGES) }),
    async handle(lab, { parent, name, stage }) {
      if (!FOLDER_NAME.test(name)) throw new InputError(message('storage.badFolderName'));
      const folder = join(lab.paths.admit(parent), name);
      return lab.open((await createWorkspace(folder, stage, lab.window.notify)).path);
    },
  },
  readSource: {
    schema: z.object({ file: path }),
    handle: (lab, { file }) => lab.target.workspace.readSource(file),
  },
  saveSource: {
    schema: z.object({ file: path, text: sourceText, baseVersion: line }),
    handle: (lab, { file, text, baseVersion }) =>
      lab.target.workspace.saveSource(file, text, baseVersion),
  },
  keepDraft: {
    schema: z.object({ file: path, text: sourceText.nullable(), baseVersion: line }),
    handle: (lab, { file, text, baseVersion }) =>
      lab.target.workspace.keepDraft(file, text, baseVersion),
  },
  build: {
    schema: z.object({ compiler: compilerSchema.optional() }),
    async handle(lab, request) {
      const options = { ...lab.buildOptions, ...(request.compiler && request) };
      const kernel = await lab.target.workspace.read();
      return (await buildFolder(kernel, { preset: 'as-written' }, options)).build;
    },
  },
} satisfies Partial<Handlers>;
