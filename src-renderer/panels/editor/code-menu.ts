import type { MenuAction } from '../../common/menu-item';
import { valueActionsOf } from '../../common/values/value-actions';
import {
  describeCodeCommand,
  runCodeCommand,
  type CodeCommandName,
} from '../../state/code-commands';
import type { Lab } from '../../state/lab';

/** The editor's context menu at an offset, in groups. */
export function codeMenuAt(lab: Lab, file: string, offset: number): MenuAction[][] {
  const items = (...names: CodeCommandName[]): MenuAction[] =>
    names.map((name) => ({ ...describeCodeCommand(name), run: () => runCodeCommand(lab, name) }));
  const expression = lab.sources.names.expressionAt(file, offset);
  const frame = expression && lab.stops.frameFor(expression);
  return [
    items('definition', 'references'),
    items('toggleBreakpoint', 'editCondition'),
    lab.debug.run ? items('runToLine', 'runBackToLine') : [],
    frame ? valueActionsOf(lab, { expression: expression.text }, frame) : [],
  ];
}
