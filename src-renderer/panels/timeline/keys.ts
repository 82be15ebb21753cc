import type { WindowText } from '../../../src-shared/messages/en/window';
import type { LaneArea } from './lane-area.svelte';

export const ZOOM_STEP = 1.5;
const PAN_STEP = 0.15;

interface Binding {
  /** As `KeyboardEvent.key` has them, with letters in capitals. */
  keys: string[];
  does: keyof WindowText['timeline']['keys'];
  /** `index` says which of the keys it was. */
  run(area: LaneArea, index: number): void;
}

const direction = (index: number): 1 | -1 => (index % 2 === 0 ? -1 : 1);

/** Both the handler and the help are made from this. */
export const BINDINGS: Binding[] = [
  {
    keys: ['W', 'S'],
    does: 'zoom',
    run: (area, index) => area.session.viewport.zoom(ZOOM_STEP ** -direction(index), area.anchor),
  },
  {
    keys: ['A', 'D'],
    does: 'pan',
    run: ({ session }, index) => session.viewport.pan(PAN_STEP * direction(index)),
  },
  {
    keys: ['F'],
    does: 'fit',
    run({ session: { viewport }, selection }) {
      const before = viewport.range;
      viewport.frame(viewport.measured ?? selection?.slice ?? viewport.whole);
      const { start, end } = viewport.range;
      if (start === before.start && end === before.end) viewport.showAll();
    },
  },
  { keys: ['0'], does: 'whole', run: ({ session }) => session.viewport.showAll() },
  { keys: ['R'], does: 'opening', run: ({ session }) => session.viewport.showOpening() },
  {
    keys: [',', '.', 'ArrowLeft', 'ArrowRight'],
    does: 'neighbour',
    run: (area, index) => area.selectNeighbour(direction(index)),
  },
  {
    keys: ['ArrowUp', 'ArrowDown'],
    does: 'lane',
    run: (area, index) => area.selectLane(direction(index)),
  },
  {
    keys: ['M'],
    does: 'measure',
    run({ session, selection }) {
      if (selection?.slice) session.viewport.measure(selection.slice.start, selection.slice.end);
    },
  },
  {
    keys: ['[', ']'],
    does: 'marker',
    run({ session: { viewport }, selection }, index) {
      if (!selection) return;
      const slice = selection.slice ?? { start: selection.time, end: selection.time };
      const { start, end } = viewport.measured ?? slice;
      if (index === 0) viewport.measure(slice.start, Math.max(end, slice.end));
      else viewport.measure(Math.min(start, slice.start), slice.end);
    },
  },
  {
    keys: ['V'],
    does: 'kind',
    run: ({ session: { viewport } }) =>
      (viewport.lanes = viewport.lanes === 'cpu' ? 'thread' : 'cpu'),
  },
  { keys: [' '], does: 'pause', run: ({ session }) => session.pacing.togglePause() },
  {
    keys: ['Escape'],
    does: 'clear',
    run({ session }) {
      if (session.viewport.measured) session.viewport.measured = null;
      else session.cursor = session.viewport.pinnedPid = null;
    },
  },
];

/** Returns whether the key meant anything. */
export function pressKey(area: LaneArea, key: string): boolean {
  const name = key.length === 1 ? key.toUpperCase() : key;
  const binding = BINDINGS.find(({ keys }) => keys.includes(name));
  binding?.run(area, binding.keys.indexOf(name));
  return binding !== undefined;
}
