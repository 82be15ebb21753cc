import { SvelteSet } from 'svelte/reactivity';
import type { FrameId, ValueView, Viewpoint } from '../../../src-shared/trace/debugging';
import type { GuestTime } from '../../../src-shared/trace/events';
import type { RunSession } from '../run-session.svelte';
import type { Debugger } from './debugger.svelte';
import { ownerOf } from './stacks';

export type SectionName =
  | 'stack'
  | 'variables'
  | 'watch'
  | 'csrs'
  | 'locks'
  | 'threads'
  | 'breakpoints'
  | 'registers'
  | 'disassembly'
  | 'memory'
  | 'pageTable';

const OPEN_AT_FIRST: SectionName[] = [
  'stack',
  'variables',
  'watch',
  'csrs',
  'locks',
  'breakpoints',
];

/** What the student has chosen to look at. It outlasts steps, runs and a change of layout. */
export class ValueViews {
  watches = $state.raw<string[]>([]);
  readonly openSections = new SvelteSet(OPEN_AT_FIRST);
  /** A section that is to be scrolled into view. */
  wantedSection = $state<SectionName | null>(null);
  /** The expressions whose members are shown. */
  readonly expanded = new SvelteSet(['$sstatus']);
  addresses = $state({ memory: '$sp', pageTable: '$pc', disassembly: '' });
  /** The expressions whose lanes are being worked out. */
  readonly tracing = new SvelteSet<string>();
  /** The lanes of CSRs by id. These mean the same in every run, and so are traced again. */
  #csrLanes: Record<string, { expression: string; cpu: number }> = {};
  #seen: Record<string, { time: GuestTime; text: string; before?: string } | undefined> = {};

  constructor(
    private readonly session: RunSession,
    private readonly debug: Debugger,
  ) {}

  showSection(name: SectionName): void {
    this.openSections.add(name);
    this.wantedSection = name;
  }

  /** Replaces the watch `old`, or adds one. An empty expression removes it. */
  setWatch(expression: string, old?: string): void {
    const { watches } = this;
    const all = old
      ? watches.map((one) => (one === old ? expression : one))
      : [...watches, expression];
    this.watches = all.filter((one, index) => one && all.indexOf(one) === index);
  }

  /** What a value was at the moment shown before, in the same function of the same thread. */
  textBefore({ expression, text }: ValueView, { time, frame }: Viewpoint): string | undefined {
    const { moment } = this.debug;
    if (moment?.now.time !== time) return undefined;
    const owner = ownerOf(moment.now, frame);
    const who = owner && ('serial' in owner ? owner.serial : (owner.thread ?? `cpu ${owner.cpu}`));
    const key = `${moment.runId} ${who} ${owner?.stack[frame.index]?.place.function} ${expression}`;
    const seen = this.#seen[key];
    if (seen?.time === time) return seen.before;
    const before = (seen?.time === moment.before?.time && seen?.text) || undefined;
    this.#seen[key] = { time, text, before };
    return before;
  }

  /** Draws a value over the whole run as a lane of the timeline. For a CSR, it is this CPU's. */
  async addLane(expression: string, frame: FrameId): Promise<void> {
    const viewpoint = this.debug.viewpointOf(frame);
    if (viewpoint) await this.#trace(expression, viewpoint, this.debug.cpu!.cpu);
  }

  /** Call this when a run has ended. */
  async carryLanesOver(): Promise<void> {
    this.#seen = {};
    const { record, viewport } = this.session;
    for (const { id, runId } of viewport.annotations.lanes) {
      const lane = this.#csrLanes[id];
      if (!record || runId === record.id || !lane || lane.cpu >= record.info.settings.cpus)
        continue;
      const viewpoint = { runId: record.id, time: 0, frame: { cpu: 0, index: 0 } };
      await this.#trace(lane.expression, viewpoint, lane.cpu);
    }
  }

  async #trace(
    expression: string,
    viewpoint: Viewpoint & { runId: number },
    cpu: number,
  ): Promise<void> {
    this.tracing.add(expression);
    const { client, viewport, running, record } = this.session;
    const searchedUntil = running ? record?.trace.time : undefined;
    const { lanes, cutAt } = await client
      .call('traceValue', { ...viewpoint, expression })
      .finally(() => this.tracing.delete(expression));
    const lane = lanes.find((lane) => lane.cpu === null || lane.cpu === cpu);
    if (!lane) return;
    const label = lane.cpu === null ? expression : `${expression} · CPU ${cpu}`;
    if (lane.cpu !== null) this.#csrLanes[label] = { expression, cpu };
    viewport.annotations.showLane({
      id: label,
      runId: viewpoint.runId,
      label,
      changes: lane.changes.map(({ time, text, number }) => ({
        time,
        cpu,
        text,
        level: number ?? 0,
      })),
      knownUntil: cutAt ?? searchedUntil,
    });
  }
}
