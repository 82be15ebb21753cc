import type { WindowText } from '../../en/window';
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

export const windowText: WindowText = {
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
