import { join } from 'node:path';
import * as z from 'zod';
import { STAGES } from '../../../../src-shared/api/types';
import { DROP_LIMITS } from '../../../../src-shared/api/workspace-api';
import { InputError } from '../../../../src-shared/input-error';
import { message } from '../../../../src-shared/messages/message';
import { buildFolder } from '../../build/folder-kernel';
import { compilerSchema } from '../../storage/settings';
import { createWorkspace } from '../../workspace/create';
import { importDropped } from '../../workspace/import';
import { line, nothing, path } from './fields';
import type { Handlers } from './request';

const FOLDER_NAME = /^(?!\.+$)[^\\/:*?"<>|\p{Cc}]+$/u;

function checkFolderName(name: string): void {
  if (!FOLDER_NAME.test(name)) throw new InputError(message('storage.badFolderName'));
}

const droppedFiles = z.array(z.object({ path, base64: z.string() })).max(DROP_LIMITS.files);
const sourceText = z.string().max(4 * 2 ** 20);

export const workspaceRequests = {
  openTarget: {
    schema: z.object({ path: path.nullable() }),
    handle: (lab, { path }) => lab.open(path && lab.paths.admit(path)),
  },
  createWorkspace: {
    schema: z.object({ parent: path, name: line, stage: z.enum(STAGES) }),
    async handle(lab, { parent, name, stage }) {
      checkFolderName(name);
      const folder = join(lab.paths.admit(parent), name);
      return lab.open((await createWorkspace(folder, stage, lab.window.notify)).path);
    },
  },
  importFiles: {
    schema: z.object({ parent: path.nullable(), name: line, files: droppedFiles }),
    async handle(lab, { parent, name, files }) {
      checkFolderName(name);
      const place = parent && lab.paths.admit(parent);
      return lab.open(await importDropped(place, name, files, lab.window.notify));
    },
  },
  readAllSources: { schema: nothing, handle: (lab) => lab.target.workspace.readAllSources() },
  readSource: {
    schema: z.object({ file: path }),
    handle: (lab, { file }) => lab.target.workspace.readSource(file),
  },
  saveSource: {
    schema: z.object({ file: path, text: sourceText, baseVersion: line }),
    handle(lab, { file, text, baseVersion }) {
      // A check of the old sources would only delay the run that is likely to follow.
      lab.cancelBackgroundWork();
      return lab.target.workspace.saveSource(file, text, baseVersion);
    },
  },
  keepDraft: {
    schema: z.object({ file: path, text: sourceText.nullable(), baseVersion: line }),
    handle: (lab, { file, text, baseVersion }) =>
      lab.target.workspace.keepDraft(file, text, baseVersion),
  },
  createSource: {
    schema: z.object({ file: path }),
    async handle({ target: { workspace } }, { file }) {
      await workspace.createSource(file);
      return workspace.describe();
    },
  },
  renameSource: {
    schema: z.object({ from: path, to: path }),
    async handle({ target: { workspace } }, { from, to }) {
      await workspace.renameSource(from, to);
      return workspace.describe();
    },
  },
  deleteSource: {
    schema: z.object({ file: path }),
    async handle({ target: { workspace } }, { file }) {
      const deleted = await workspace.deleteSource(file);
      return { target: await workspace.describe(), deleted };
    },
  },
  listDeletedSources: {
    schema: nothing,
    handle: (lab) => lab.target.workspace.data.deleted.list(),
  },
  restoreSource: {
    schema: z.object({ id: line }),
    async handle({ target: { workspace } }, { id }) {
      await workspace.restoreSource(id);
      return workspace.describe();
    },
  },
  setBuildByMake: {
    schema: z.object({ allowed: z.boolean() }),
    handle({ target: { workspace } }, { allowed }) {
      workspace.checkWritable();
      workspace.buildsByMake = allowed;
      return workspace.describe();
    },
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
