import { app } from './app';
import { checkpoints } from './checkpoints';
import { debug } from './debug';
import { editor } from './editor';
import { exporting } from './exporting';
import { guide } from './guide';
import { happened } from './happened';
import { history } from './history';
import { reporting } from './reporting';
import { stress } from './stress';
import { terminal } from './terminal';
import { threads } from './threads';
import { timeline } from './timeline';
import { toolbar } from './toolbar';
import { workspaces } from './workspaces';

/** What only the window shows. The command line never loads it. */
export const windowText = {
  app,
  checkpoints,
  debug,
  editor,
  exporting,
  guide,
  happened,
  history,
  reporting,
  stress,
  terminal,
  threads,
  timeline,
  toolbar,
  workspaces,
};

export type WindowText = typeof windowText;
