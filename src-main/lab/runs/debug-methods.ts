import type { DebugSession, Question, UserProgram } from '../../../emulator/debug/debug-session';
import type { GuestTime } from '../../../src-shared/trace/events';
import type { ConsoleInput } from '../../../src-shared/trace/run';
import type { MachineSpec } from '../common/run-spec';
import { simulate } from './simulate';

let session: DebugSession | undefined;

/** What a worker thread does with the replay that it holds. */
export const debugMethods = {
  async loadReplay(
    spec: MachineSpec,
    inputs: ConsoleInput[],
    programs?: UserProgram[],
  ): Promise<void> {
    const { DebugSession } = await import('../../../emulator/debug/debug-session');
    session = new DebugSession(simulate(spec, inputs).newRun(), programs);
  },
  ask: (question: Question, request: unknown, end: GuestTime): unknown =>
    session!.ask(question, request as never, end),
};

export function unloadReplay(): void {
  session = undefined;
}
