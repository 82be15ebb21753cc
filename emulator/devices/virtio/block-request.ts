import { message, type Message } from '../../../src-shared/messages/message';
import type { Ram } from '../../cpu/ram';
import { SECTOR_BYTES } from '../disk';
import { gather, scatter, sliceBuffers, totalSize } from './buffers';
import { BrokenRequest, type Chain } from './queue';
import type { Sectors } from './sectors';

/** The type, four unused bytes, and the first sector. */
const HEADER_BYTES = 16;
const Type = { Read: 0, Write: 1, Flush: 4, GetId: 8 } as const;
const Status = { Ok: 0, IoError: 1, Unsupported: 2 } as const;
const ID_BYTES = 20;

interface Answer {
  status: number;
  data?: Uint8Array;
  problem?: Message;
}

/** Carries out one request, and writes its status. Returns what was wrong with it, if anything. */
export function serveRequest(ram: Ram, sectors: Sectors, chain: Chain): Message | undefined {
  const { head, readable, writable } = chain;
  if (totalSize(readable) < HEADER_BYTES) {
    throw new BrokenRequest(message('machine.noHeader', { head }));
  }
  if (writable.length === 0) throw new BrokenRequest(message('machine.noStatus', { head }));
  const { status, data, problem } = answer(ram, sectors, chain);
  const statusAt = totalSize(writable) - 1;
  if (data) scatter(ram, sliceBuffers(writable, 0, statusAt), data);
  scatter(ram, sliceBuffers(writable, statusAt), Uint8Array.of(status));
  return problem;
}

function answer(ram: Ram, sectors: Sectors, { readable, writable }: Chain): Answer {
  const header = new DataView(gather(ram, sliceBuffers(readable, 0, HEADER_BYTES)).buffer);
  const [type, first] = [header.getUint32(0, true), header.getBigUint64(8, true)];
  if (type === Type.Flush) return { status: Status.Ok };
  if (type === Type.GetId) return { status: Status.Ok, data: new Uint8Array(ID_BYTES) };
  if (type !== Type.Read && type !== Type.Write) {
    return { status: Status.Unsupported, problem: message('machine.unknownRequest', { type }) };
  }

  const given = sliceBuffers(readable, HEADER_BYTES);
  const [sent, room] = [totalSize(given), totalSize(writable) - 1];
  const size = type === Type.Read ? room : sent;
  if (size === 0 && sent + room > 0) {
    // QEMU moves no data and reports success, which makes this mistake hard to find.
    const code = type === Type.Read ? 'machine.readNotWritable' : 'machine.writeNotReadable';
    return { status: Status.Ok, problem: message(code) };
  }
  if (size % SECTOR_BYTES !== 0) {
    return { status: Status.IoError, problem: message('machine.partOfSector', { size }) };
  }
  const count = size / SECTOR_BYTES;
  if (Number(first) + count > sectors.count) {
    const extent = { first: String(first), count, capacity: sectors.count };
    return { status: Status.IoError, problem: message('machine.pastEndOfDisk', extent) };
  }
  if (type === Type.Read) return { status: Status.Ok, data: sectors.read(Number(first), count) };
  sectors.write(Number(first), gather(ram, given));
  return { status: Status.Ok };
}
