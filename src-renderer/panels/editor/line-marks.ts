import { NO_PID } from '../../../src-shared/trace/events';
import { describeStatus } from '../../state/debugging/breakpoint-text';
import type { SourceBreakpoint } from '../../../src-shared/api/progress-api';
import type { StopMark } from '../../state/debugging/stop-places.svelte';
import type { Lab } from '../../state/lab';
import { language } from '../../state/language.svelte';
import type { LineMark } from './debug-marks';

/** All that the debugger draws in one file. */
export function lineMarksOf(lab: Lab, file: string): LineMark[] {
  const stops = lab.stops.marks.filter((stop) => stop.file === file);
  const breakpoints = lab.breakpoints.list.filter((breakpoint) => breakpoint.file === file);
  return [...stops.map(stopMarkOf), ...breakpoints.map((one) => breakpointMarkOf(lab, one))];
}

function stopMarkOf({ line, cpu, pid, isSelected, isCaller }: StopMark): LineMark {
  const text = language.text.debug;
  const who = [cpu !== null && `CPU ${cpu}`, pid !== NO_PID && `pid ${pid}`];
  return {
    line,
    kind: 'stop',
    look: !isSelected ? 'other' : isCaller ? 'caller' : 'selected',
    sign: cpu === null ? '' : String(cpu),
    note: who.filter(Boolean).join(' · '),
    title: isCaller ? text.inThisCall : text.runsNext,
  };
}

function breakpointMarkOf({ breakpoints, stops }: Lab, breakpoint: SourceBreakpoint): LineMark {
  const text = language.text.debug.breakpoints;
  const { file, line, condition, isEnabled } = breakpoint;
  const status = breakpoints.statusOf(breakpoint);
  const { brief, problem } = describeStatus(status);
  const landed = status.kind === 'found' ? stops.lineNow({ file, line: status.line }) : null;
  const notes = [
    condition && text.when({ condition }),
    landed && landed !== line && text.stopsAt({ line: landed }),
    brief,
    problem?.replaceAll('`', ''),
  ].filter(Boolean);
  const isInactive = !isEnabled || (problem !== null && !brief);
  return {
    line,
    kind: 'breakpoint',
    look: isInactive ? 'inactive' : 'active',
    sign: condition ? '?' : '',
    note: notes.join(' · '),
    title: [text.one, ...notes].join(' · '),
  };
}
