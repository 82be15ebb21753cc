import type { Layout } from '../../src-shared/api/progress-api';
import type { PathPurpose } from '../../src-shared/api/types';

export type DialogName =
  'new-workspace' | 'export' | 'report' | 'handin' | 'settings' | 'help' | 'make';

type LowerTab = 'console' | 'debugger' | 'threads' | 'stress';

/** A path that the in-page chooser is asking for. If `use` rejects, the chooser says why. */
export interface PathQuestion {
  purpose: PathPurpose;
  use: (path: string) => Promise<void> | void;
}

/** Which layout, tabs and dialogs are showing. */
export class View {
  layout = $state<Layout>('running');
  sideTab = $state<'guide' | 'happened'>('happened');
  lowerTab = $state<LowerTab>('console');
  /** In the writing layout, the lower tabs show only their names until one is wanted. */
  isLowerFolded = $state(true);
  dialog = $state<DialogName | null>(null);
  pathQuestion = $state.raw<PathQuestion | null>(null);

  switchLayout(): void {
    this.layout = this.layout === 'running' ? 'writing' : 'running';
  }

  showLowerTab(tab: LowerTab): void {
    this.lowerTab = tab;
    if (this.layout === 'writing') this.isLowerFolded = false;
  }

  /** The writing layout always shows the debugger. */
  showDebugger(): void {
    if (this.layout === 'running') this.showLowerTab('debugger');
  }
}
