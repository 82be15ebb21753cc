import { message, type Message } from '../../../src-shared/messages/message';
import type { Hart } from '../../cpu/hart';
import type { AccessSize } from '../../cpu/ram';
import type { Device, Wiring } from '../device';
import { type Disk, SECTOR_BYTES } from '../disk';
import { serveRequest } from './block-request';
import { totalSize } from './buffers';
import { versionNeededBy } from './needed-version';
import { BrokenRequest, Queue } from './queue';
import {
  readRegister,
  Register,
  type RegisterState,
  resetRegisters,
  versionWith,
  writeRegister,
} from './registers';
import { Sectors } from './sectors';

const Cause = { UsedBuffer: 1, ConfigChange: 2 } as const;
const NEEDS_RESET = 0x40;
const ConfigAt = { Capacity: 0, SegMax: 12, BlockSize: 20 } as const;
const MOST_SEGMENTS = 254;

/** A virtio disk. It serves a request at once, within the store that notifies it. */
export class BlockDevice implements Device {
  state: RegisterState;
  readonly storage: Sectors;
  private readonly config = new DataView(new ArrayBuffer(Register.End - Register.Config + 8));

  constructor(
    private readonly wiring: Wiring,
    disk: Disk,
    private readonly interrupt: () => void,
  ) {
    this.state = resetRegisters(disk.virtio ?? null);
    this.storage = new Sectors(disk.image);
    this.config.setUint32(ConfigAt.Capacity, this.storage.count, true);
    this.config.setUint32(ConfigAt.SegMax, MOST_SEGMENTS, true);
    this.config.setUint32(ConfigAt.BlockSize, SECTOR_BYTES, true);
  }

  read(offset: number, size: AccessSize, reader: Hart): bigint {
    const { state } = this;
    if (offset >= Register.Config) {
      return BigInt.asUintN(8 * size, this.config.getBigUint64(offset - Register.Config, true));
    }
    if (size !== 4) return 0n;
    if (offset === Register.Version) state.version ??= versionNeededBy(reader, state);
    return BigInt(readRegister(state, offset) >>> 0);
  }

  write(offset: number, size: AccessSize, value: bigint): boolean {
    const { state } = this;
    if (size !== 4) return true;
    // A driver that never asks for the version shows it by the registers that it writes.
    state.version ??= versionWith(offset);
    writeRegister(state, offset, Number(value));
    if (offset === Register.QueueNotify) this.notified(Number(value) & 0xffff);
    if (offset === Register.InterruptAck && state.interrupts !== 0) this.interrupt();
    return true;
  }

  private notified(queue: number): void {
    const { state } = this;
    if (state.broken) return;
    if (queue !== 0) return this.explain(message('machine.noSuchQueue', { queue }));
    if (!state.queue.ready) return this.explain(message('machine.queueNotReady'));
    try {
      this.serve(new Queue(this.wiring.ram, state.queue, state.features));
    } catch (thrown) {
      if (!(thrown instanceof BrokenRequest)) throw thrown;
      state.broken = true;
      this.explain(message('machine.diskStopped', { problem: thrown.problem }));
      if (state.version === 1) return;
      state.status |= NEEDS_RESET;
      this.raise(Cause.ConfigChange);
    }
  }

  private serve(queue: Queue): void {
    for (let left = queue.countWaiting(); left > 0; left--) {
      const chain = queue.nextChain();
      const problem = serveRequest(this.wiring.ram, this.storage, chain);
      if (problem) this.explain(problem);
      if (queue.complete(chain, totalSize(chain.writable))) this.raise(Cause.UsedBuffer);
    }
  }

  private raise(cause: number): void {
    this.state.interrupts |= cause;
    this.interrupt();
  }

  private explain(problem: Message): void {
    this.wiring.notice({ kind: 'bad-disk-request', message: problem });
  }
}
