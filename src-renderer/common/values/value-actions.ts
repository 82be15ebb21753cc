import type { LucideIcon } from '@lucide/svelte';
import Activity from '@lucide/svelte/icons/activity';
import Binary from '@lucide/svelte/icons/binary';
import Eye from '@lucide/svelte/icons/eye';
import History from '@lucide/svelte/icons/history';
import type { FrameId } from '../../../src-shared/trace/debugging';
import type { Subject } from '../../state/debugging/debugger.svelte';
import type { Lab } from '../../state/lab';
import { language } from '../../state/language.svelte';
import type { MenuAction } from '../menu-item';

export type ValueAction = MenuAction & { icon: LucideIcon };

/** What can be done with a variable, a register or a field of a CSR. */
export function valueActionsOf(lab: Lab, subject: Subject, frame: FrameId): ValueAction[] {
  const { debug, valueViews, view } = lab;
  const text = language.text.debug.actions;
  const { expression, address, type } = subject;
  const where = type?.endsWith('*') ? expression : address;

  const inDebugger = (work: () => unknown) => (): void => {
    view.showDebugger();
    work();
  };
  const lastWrite = inDebugger(() => debug.goToLastWrite(subject, frame));
  const lane = (): void => void valueViews.addLane(expression, frame);
  const watch = inDebugger(() => {
    valueViews.setWatch(expression);
    valueViews.showSection('watch');
  });
  const memory = inDebugger(() => {
    valueViews.addresses.memory = where!;
    valueViews.showSection('memory');
  });

  return [
    { icon: History, label: text.lastWrite({ expression }), run: lastWrite },
    { icon: Activity, label: text.lane({ expression }), run: lane },
    !valueViews.watches.includes(expression) && {
      icon: Eye,
      label: text.watch({ expression }),
      run: watch,
    },
    !!where && { icon: Binary, label: text.memory({ expression }), run: memory },
  ].filter((action) => action !== false);
}
