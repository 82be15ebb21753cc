import { app } from './app';
import { checkpoints } from './checkpoints';
import { editor } from './editor';
import { exporting } from './exporting';
import { guide } from './guide';
import { inspector } from './inspector';
import { reporting } from './reporting';
import { stress } from './stress';
import { terminal } from './terminal';
import { threads } from './threads';
import { timeline } from './timeline';
import { workspaces } from './workspaces';

/** What only the window shows. The command line never loads it. */
export const windowText = {
  app,
  checkpoints,
  editor,
  exporting,
  guide,
  inspector,
  reporting,
  stress,
  terminal,
  threads,
  timeline,
  workspaces,
};

export type WindowText = typeof windowText;
