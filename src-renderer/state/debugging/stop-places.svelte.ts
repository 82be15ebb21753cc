import type { FrameId } from '../../../src-shared/trace/debugging';
import type { SourcePlace } from '../../../src-shared/trace/run';
import type { AllSources } from '../all-sources.svelte';
import type { Documents } from '../documents.svelte';
import type { Expression } from '../navigation/name-index';
import type { Debugger } from './debugger.svelte';
import { ownerOf, stackOf } from './stacks';

/** A line of the editor at which a CPU or the selected frame stands. */
export interface StopMark {
  file: string;
  line: number;
  /** Null for a thread that is switched out. */
  cpu: number | null;
  pid: number;
  isSelected: boolean;
  /** The line is a call that has not returned yet, and not the next one to run. */
  isCaller: boolean;
}

/** Carries the places of a stopped run over to the sources, which may have been edited since. */
export class StopPlaces {
  /** Each CPU's line, and the selected frame's. A line that is not certain has no mark. */
  readonly marks: StopMark[] = $derived.by(() => {
    const { moment, frame: selected, error } = this.debug;
    if (!moment || error) return [];
    const others = moment.now.cpus
      .filter(({ cpu, state }) => state !== 'off' && !('cpu' in selected && selected.cpu === cpu))
      .map(({ cpu }) => ({ cpu, index: 0 }));
    return [selected, ...others].flatMap((frame) => {
      const stack = stackOf(moment.now, frame);
      const place = stack[frame.index]?.place;
      const line = place && this.lineNow(place);
      if (!line) return [];
      const { cpu, pid } = ownerOf(moment.now, frame)!;
      const isCaller = cpu === null || stack.slice(0, frame.index).some(({ inlined }) => !inlined);
      return { file: place.file!, line, cpu, pid, isSelected: frame === selected, isCaller };
    });
  });

  constructor(
    private readonly debug: Debugger,
    private readonly sources: AllSources,
    private readonly documents: Documents,
  ) {}

  /** The place of the selected frame. */
  get selected(): SourcePlace | null {
    const { moment, frame } = this.debug;
    return (moment && stackOf(moment.now, frame)[frame.index]?.place) ?? null;
  }

  lineNow({ file, line }: Pick<SourcePlace, 'file' | 'line'>): number | null {
    const { run } = this.debug;
    if (!run || !file || !line) return null;
    return this.sources.changesSince(run.info.revision, file)?.forward(line) ?? null;
  }

  /** The text that the stopped run was built from. Undefined if that is not known. */
  textThatRan(file: string): string | undefined {
    return this.debug.run ? this.sources.textAt(this.debug.run.info.revision, file) : undefined;
  }

  /** Moves the editor to the selected frame. It stays if that frame has no source to show. */
  async follow(): Promise<void> {
    const place = this.selected;
    if (!place?.file || this.documents.isHidden(place.file)) return;
    // Where the line was edited, the editor goes near it and marks nothing.
    const inText = this.textThatRan(place.file);
    await this.documents.preview({ file: place.file, line: inText ? place.line : null, inText });
  }

  /** A frame of the selected stack in which an expression from the editor means what it says. */
  frameFor(expression: Expression): FrameId | null {
    const { moment, frame, isCurrent } = this.debug;
    if (!moment || !isCurrent) return null;
    const stack = stackOf(moment.now, frame);
    const index = [frame.index, ...stack.keys()].find((index) => {
      const place = stack[index]?.place;
      const line = place && this.lineNow(place);
      return line && this.sources.names.meansTheSameAt(expression, place.file!, line);
    });
    return index === undefined ? null : { ...frame, index };
  }
}
