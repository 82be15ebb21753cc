import type { Stage } from './stage.svelte';

export const ZOOM_STEP = 1.5;
const PAN_STEP = 0.15;

interface Binding {
  /** As `KeyboardEvent.key` has them, with letters in capitals. */
  keys: string[];
  does: string;
  /** `index` says which of the keys it was. */
  run(stage: Stage, index: number): void;
}

const direction = (index: number): 1 | -1 => (index % 2 === 0 ? -1 : 1);

/** Both the handler and the help are made from this. */
export const BINDINGS: Binding[] = [
  {
    keys: ['W', 'S'],
    does: 'Zoom in, out',
    run: (stage, index) =>
      stage.session.viewport.zoom(ZOOM_STEP ** -direction(index), stage.anchor),
  },
  {
    keys: ['A', 'D'],
    does: 'Pan left, right',
    run: ({ session }, index) => session.viewport.pan(PAN_STEP * direction(index)),
  },
  {
    keys: ['F'],
    does: 'Fit the measurement or the slice; again for the whole run',
    run({ session: { viewport }, selection }) {
      const before = viewport.range;
      viewport.frame(viewport.measured ?? selection?.slice ?? viewport.whole);
      const { start, end } = viewport.range;
      if (start === before.start && end === before.end) viewport.showAll();
    },
  },
  { keys: ['0'], does: 'Show the whole run', run: ({ session }) => session.viewport.showAll() },
  {
    keys: [',', '.', 'ArrowLeft', 'ArrowRight'],
    does: 'Previous, next slice',
    run: (stage, index) => stage.selectNeighbour(direction(index)),
  },
  {
    keys: ['ArrowUp', 'ArrowDown'],
    does: 'Lane above, below',
    run: (stage, index) => stage.selectLane(direction(index)),
  },
  {
    keys: ['M'],
    does: 'Measure the selected slice',
    run({ session, selection }) {
      if (selection?.slice) session.viewport.measure(selection.slice.start, selection.slice.end);
    },
  },
  {
    keys: ['[', ']'],
    does: 'Move marker A, B to the selected slice',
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
    does: 'Lanes by CPU or by thread',
    run: ({ session: { viewport } }) =>
      (viewport.lanes = viewport.lanes === 'cpu' ? 'thread' : 'cpu'),
  },
  { keys: [' '], does: 'Pause, resume', run: ({ session }) => session.pacing.togglePause() },
  {
    keys: ['Escape'],
    does: 'Clear the measurement, then the selection',
    run({ session }) {
      if (session.viewport.measured) session.viewport.measured = null;
      else session.cursor = session.viewport.pinnedPid = null;
    },
  },
];

/** Returns whether the key meant anything. */
export function pressKey(stage: Stage, key: string): boolean {
  const name = key.length === 1 ? key.toUpperCase() : key;
  const binding = BINDINGS.find(({ keys }) => keys.includes(name));
  binding?.run(stage, binding.keys.indexOf(name));
  return binding !== undefined;
}
