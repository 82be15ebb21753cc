import type { Phrase } from '../../message';
import { counted } from '../grammar';

export const runs = {
  diskAbout: 'attach a virtio disk with this raw image; writes never reach the file',
  virtioAbout: "the disk's MMIO version (default: the one that the driver needs)",
  diskNotRaw: (p: { path: string; format: string }) =>
    `${p.path} is in the ${p.format} format. A disk image must be raw, with nothing but the disk's sectors in it.`,
  diskEmpty: (p: { path: string }) =>
    `The disk image ${p.path} is empty. It must have at least one sector of 512 bytes.`,
  diskCutShort: (p: { path: string; bytes: number }) =>
    `The disk image ${p.path} has ${counted(p.bytes, 'byte', 'bytes')}, which is not a whole number of 512-byte sectors. It may be damaged or cut short. Make it again.`,
  flagNeedsFile: (p: { flag: string }) => `${p.flag} needs the name of a file.`,
  flagWouldOverwrite: (p: { flag: string; path: string }) =>
    `${p.flag} would overwrite ${p.path}, which this command also uses.`,

  inputCutOff: (p: { mebibytes: number }) =>
    `A run takes at most ${p.mebibytes} MiB of input. The rest is ignored.`,
  tooMuchInput: (p: { mebibytes: number }) => `A run takes at most ${p.mebibytes} MiB of input.`,
  terminalKeys: 'Your keys go to the kernel. To leave, press Ctrl+A and then X, or Ctrl+C twice.',
  noLongerOpen: 'That run is no longer open. Run it again.',
  takesNoMoreInput: 'The run has ended, so it takes no more input.',
  callStack: 'Call stack, innermost call first:',
  roundRobinNotTested: (p: { reason: string }) => `Round-robin was not tested. ${p.reason}`,
  withClangHint: (p: { explanation: Phrase }) =>
    `${p.explanation} This kernel was built by clang and never reached the scheduler. Some editions of the course kernel boot only when built by GCC, so riscv64-unknown-elf-gcc may succeed.`,

  workerFailed: (p: { cause: string }) =>
    `A worker thread died (${p.cause}). Your files are safe; try again.`,
  workerExited: (p: { status: number }) =>
    `A worker thread died (exit code ${p.status}). Your files are safe; try again.`,
  workerIgnoredStop: "The emulator's worker thread did not answer Stop, and was ended.",
  cancelled: 'It was cancelled.',
  appEnded: 'Preempt Lab has ended.',

  onlyEndedCanBeSaved: 'Only a run that has ended can be saved. Stop it first.',
  cannotOpenSaved: (p: { name: string; cause: Phrase }) =>
    `${p.name} cannot be opened as a saved run: ${p.cause}.`,
  savedOtherKind: 'it is another kind of file',
  savedDamaged: 'it is damaged, or another kind of file',
  savedCutShort: 'it is cut short',
  savedNewerFormat: (p: { version: number }) =>
    `it has format ${p.version}, which needs a newer Preempt Lab`,
  savedNewerTiming: (p: { version: number }) =>
    `it has timing version ${p.version}, which needs a newer Preempt Lab`,
  savedTooLong: 'it holds more than any run can',
  savedTooManyLines: (p: { most: number }) => `it has more than ${p.most} lines`,
  savedLongLine: (p: { mebibytes: number }) => `it has a line of more than ${p.mebibytes} MiB`,
  savedOutOfOrder: 'its events are out of order',
  savedUnknownCpu: 'it names a CPU that the run does not have',
  savedPastEnd: 'it goes on after its end',
};
