import type { AnswerTo, Question, RequestFor } from '../../../emulator/debug/debug-session';
import { message } from '../../../src-shared/messages/message';
import type { Recording } from './recording';
import type { ThreadPool } from './thread-pool';
import type { WorkerThread } from './worker-thread';

/** These replay the whole run, so they get a thread of their own and hold up nothing else. */
const WHOLE_RUN_QUESTIONS: Question[] = ['findHits', 'traceValue'];

interface Replay {
  recording: Recording;
  inputCount: number;
  thread: WorkerThread;
  ready: Promise<void>;
}

/** Looks into runs by replaying them in other threads, so that a live run is undisturbed. */
export class Replayer {
  private readonly replays = new Map<'moment' | 'wholeRun', Replay>();

  constructor(private readonly pool: ThreadPool) {}

  async ask<Name extends Question>(
    recording: Recording,
    question: Name,
    request: RequestFor<Name>,
  ): Promise<AnswerTo<Name>> {
    const { elf, disk, info, inputs, userPrograms, summary, trace } = recording;
    const purpose = WHOLE_RUN_QUESTIONS.includes(question) ? 'wholeRun' : 'moment';
    let replay = this.replays.get(purpose);
    if (
      replay?.recording !== recording ||
      replay.inputCount !== inputs.length ||
      !replay.thread.alive
    ) {
      const thread = replay?.thread.alive ? replay.thread : this.pool.take();
      const ready = thread.call(
        'loadReplay',
        { elf, disk, settings: info.settings },
        inputs,
        userPrograms,
      );
      replay = { recording, inputCount: inputs.length, thread, ready };
      this.replays.set(purpose, replay);
    }
    // A live run is fixed by its input, so a moment a little ahead of it can be inspected already.
    const end = summary?.endTime ?? (question === 'inspect' ? Infinity : trace.time);
    // Both are sent at once, so that no other run's load can come between them.
    const answer = replay.thread.call('ask', question, request, end);
    return (await Promise.all([replay.ready, answer]))[1] as AnswerTo<Name>;
  }

  /** Refuses the questions that are not answered yet. */
  cancel(): void {
    for (const { thread } of this.replays.values()) {
      if (thread.busy) thread.end(message('debugging.cancelled'));
    }
  }

  forget(recording: Recording): void {
    for (const [purpose, replay] of this.replays) {
      if (replay.recording !== recording) continue;
      this.pool.giveBack(replay.thread);
      this.replays.delete(purpose);
    }
  }
}
