import type { Phrase } from '../../message';
import { counted } from '../grammar';
import { place, type Place } from '../naming';

interface Loading {
  what: Phrase;
  ramStart: string;
  ramEnd: string;
}

export const machine = {
  kernel: 'kernel',
  firmware: 'firmware',
  badEntry: (p: Loading & { entry: string }) =>
    `The ${p.what} cannot start at ${p.entry}: RAM lies from ${p.ramStart} to ${p.ramEnd}.`,
  outsideRam: (p: Loading & { start: string; end: string }) =>
    `The ${p.what} wants to be loaded from ${p.start} to ${p.end}, but RAM lies from ${p.ramStart} to ${p.ramEnd}.`,
  overlap: (p: { address: string }) =>
    `The kernel and the firmware both want to be loaded at ${p.address}.`,

  stoppedAt: (p: { cpu: number; at: Place; cause: Phrase }) =>
    `CPU ${p.cpu} cannot go on in ${place(p.at)}. ${p.cause}`,
  lacksExtension: (p: { extension: string; encoding: string }) =>
    `The instruction ${p.encoding} belongs to the RISC-V extension ${p.extension}, which Preempt Lab does not have. To run this code here, build it without that extension, for example with \`-march=rv64gc\`.`,

  noDisk:
    'The kernel looked for a virtio disk, but this run has none. If it needs one, open its folder, or give the image with `--disk FILE`.',
  diskStopped: (p: { problem: Phrase }) =>
    `${p.problem} The disk did not carry out the request, and takes no more until the driver resets it.`,
  queueNotReady:
    'The driver notified the disk before its queue was set up, so the disk did nothing. Version 1 of virtio needs a write to `QueuePFN`, and version 2 a write to `QueueReady`.',
  noSuchQueue: (p: { queue: number }) =>
    `The driver wrote ${p.queue} to \`QueueNotify\`, so the disk did nothing. The value must be the number of the queue, which is 0.`,
  badQueueSize: (p: { size: number; most: number }) =>
    `The driver set the size of the disk's queue to ${p.size}, but it must be from 1 to ${p.most}.`,
  descriptorTable: 'The descriptor table',
  availableRing: 'The available ring',
  usedRing: 'The used ring',
  buffer: (p: { index: number }) => `The buffer of descriptor ${p.index}`,
  notInRam: (p: { what: Phrase; address: string; size: number }) =>
    `${p.what} is at ${p.address} with a length of ${p.size}, which is not inside RAM. The disk needs physical addresses.`,
  tooManyRequests: (p: { count: number; size: number }) =>
    `The index of the available ring moved forward by ${p.count}, but the size of the disk's queue is ${p.size}.`,
  badIndex: (p: { index: number; count: number }) =>
    `A disk request uses descriptor ${p.index}, but the last one in the table is ${p.count - 1}.`,
  chainLoops: (p: { index: number }) =>
    `The descriptors of a disk request form a loop through descriptor ${p.index}. The last one must not have the flag \`NEXT\`.`,
  emptyBuffer: (p: { index: number }) =>
    `Descriptor ${p.index} of a disk request has a length of 0.`,
  badIndirect: (p: { index: number }) =>
    `Descriptor ${p.index} of a disk request has the flag \`INDIRECT\`. Its length must then be a multiple of 16, and it must not be in an indirect table itself.`,
  readableAfterWritable: (p: { index: number }) =>
    `Descriptor ${p.index} of a disk request does not have the flag \`WRITE\`, but an earlier one does. The buffers that the disk writes must come last.`,
  noHeader: (p: { head: number }) =>
    `The disk request at descriptor ${p.head} does not start with a 16-byte header that the disk can read.`,
  noStatus: (p: { head: number }) =>
    `The disk request at descriptor ${p.head} has no place for its status. Its last descriptor needs the flag \`WRITE\`.`,
  unknownRequest: (p: { type: number }) =>
    `A disk request has type ${p.type}, which the disk answered as unsupported. Type 0 reads, and type 1 writes.`,
  readNotWritable:
    'A request to read the disk moved no data, because the descriptor of its buffer does not have the flag `WRITE`. That flag lets the disk write to memory.',
  writeNotReadable:
    'A request to write the disk moved no data, because the descriptor of its buffer has the flag `WRITE`. That flag means that the disk writes to memory.',
  partOfSector: (p: { size: number }) =>
    `The data of a disk request has a length of ${p.size}, which is not a multiple of 512. The disk answered with an error.`,
  pastEndOfDisk: (p: { first: string; count: number; capacity: number }) =>
    `A disk request for ${counted(p.count, 'sector', 'sectors')} starts at sector ${p.first}, but the disk's last sector is ${p.capacity - 1}. The disk answered with an error. Either the sector number is wrong, or the disk image is too short.`,
};
