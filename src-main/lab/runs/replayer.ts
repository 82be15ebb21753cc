import type { GuestTime } from '../../../src-shared/trace/events';
import type { Inspection, InspectionStep } from '../../../src-shared/trace/inspection';
import type { WorkerThread } from './worker-thread';
import type { Recording } from './recording';
import type { ThreadPool } from './thread-pool';

/** Looks into runs by replaying them in a thread of its own, so that a live run is undisturbed. */
export class Replayer {
  private loaded: {
    recording: Recording;
    inputCount: number;
    thread: WorkerThread;
    ready: Promise<void>;
  } | null = null;

  constructor(private readonly pool: ThreadPool) {}

  async inspect(recording: Recording, time: GuestTime, step?: InspectionStep): Promise<Inspection> {
    const { elf, disk, info, inputs } = recording;
    let { loaded } = this;
    if (
      loaded?.recording !== recording ||
      loaded.inputCount !== inputs.length ||
      !loaded.thread.alive
    ) {
      const thread = loaded?.thread.alive ? loaded.thread : this.pool.take();
      const ready = thread.call('loadReplay', { elf, disk, settings: info.settings }, inputs);
      loaded = this.loaded = { recording, inputCount: inputs.length, thread, ready };
    }
    // Both are sent at once, so that no other run's load can come between them.
    return (await Promise.all([loaded.ready, loaded.thread.call('inspect', time, step)]))[1];
  }

  forget(recording: Recording): void {
    if (this.loaded?.recording !== recording) return;
    this.pool.giveBack(this.loaded.thread);
    this.loaded = null;
  }
}
