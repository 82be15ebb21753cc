import { message, type Message } from '../../../src-shared/messages/message';
import { ENGLISH } from '../../../src-shared/messages/words';
import { NO_PID } from '../../../src-shared/trace/events';
import type {
  CpuView,
  FrameView,
  Inspection,
  RegisterView,
  ThreadView,
} from '../../../src-shared/trace/inspection';
import { readCsr } from '../../cpu/csr/table';
import { disassemble, REGISTER_NAMES } from '../../cpu/disassemble';
import type { Hart } from '../../cpu/hart';
import { Interrupt, MPP_SHIFT, Privilege, Status } from '../../cpu/privileged';
import { toAddress } from '../../image/address';
import { AddressSpace } from '../code/address-space';
import { CodeImages } from '../code/code-images';
import type { DebuggableRun, ThreadFacts } from '../debuggable-run';
import { sourceFrames, Stacks } from '../stack/source-frames';
import type { MachineFrame } from '../stack/unwind';
import { findHeldLocks } from '../values/held-locks';
import { nameOfAddress } from '../values/naming';

const MODES = {
  [Privilege.User]: 'U',
  [Privilege.Supervisor]: 'S',
  [Privilege.Machine]: 'M',
} as const;
const SUPERVISOR_CSRS = [
  'sstatus',
  'sepc',
  'scause',
  'stval',
  'stvec',
  'sie',
  'sip',
  'sscratch',
  'satp',
];
const MACHINE_CSRS = ['mstatus', 'mepc', 'mcause', 'mtval'];

/** The machine as it stands. Call between runs. */
export function viewRun(
  run: DebuggableRun,
  images = new CodeImages(run.kernel.file.code),
): Inspection {
  const { machine, kernel } = run;
  const stacks = new Stacks(run, images);
  const locks = findHeldLocks(images.kernel, stacks.kernelMemory());
  const cpus = machine.harts.map((hart): CpuView => {
    const view = viewCpu(run, images, hart);
    const own = locks.filter(({ cpu }) => cpu === view.cpu);
    const stack = viewStack(stacks.ofHart(hart));
    return {
      ...view,
      ...(stack[0]?.program && { place: stack[0].place }),
      stack,
      locks: own.map(({ name, address }) => ({ name, address })),
    };
  });
  const threads = kernel.threads().map((thread): ThreadView => {
    const stack = thread.hart === null ? viewStack(stacks.ofThread(thread)) : [];
    return { ...viewThread(run, thread), stack };
  });
  return {
    time: machine.time,
    cpus: cpus.sort((a, b) => a.cpu - b.cpu),
    threads: threads.sort((a, b) => a.pid - b.pid),
  };
}

function viewStack(frames: MachineFrame[]): FrameView[] {
  return sourceFrames(frames).map(
    ({ stack: [{ trap, code, isTailCall }], place, depth }, index, all) => {
      const isInnermost = all[index - 1]?.stack[0] !== all[index].stack[0];
      return {
        place,
        inlined: depth > 0,
        ...(isTailCall && { tailCall: true }),
        trap:
          trap && isInnermost
            ? message('places.trapName', { cause: trap.cause, interrupt: trap.interrupt })
            : null,
        program: code?.image.program ?? null,
      };
    },
  );
}

function viewCpu(
  run: DebuggableRun,
  images: CodeImages,
  hart: Hart,
): Omit<CpuView, 'stack' | 'locks'> {
  const memory = AddressSpace.of(hart, images.kernel.elf);
  const viewValue = (name: string, bits: bigint): RegisterView =>
    viewRegister(images, memory, name, bits);
  const inMachineMode = hart.privilege === Privilege.Machine;
  return {
    cpu: run.kernel.cpuNumbers()[hart.id],
    hart: hart.id,
    state: hart.state,
    mode: MODES[hart.privilege],
    pid: run.kernel.threadOn(hart)?.pid ?? NO_PID,
    place: run.kernel.file.placeAt(hart.pc),
    instruction: nextInstruction(run, hart),
    registers: [
      viewValue('pc', hart.exact(hart.pc)),
      ...REGISTER_NAMES.map((name, index) => viewValue(name, hart.unsigned[index])).slice(1),
    ],
    thread: run.kernel.threadOn(hart)?.serial ?? null,
    csrs: [...SUPERVISOR_CSRS, ...(inMachineMode ? MACHINE_CSRS : [])].map((name) =>
      viewCsr(viewValue(name, readCsr(hart, name))),
    ),
  };
}

function nextInstruction({ machine }: DebuggableRun, hart: Hart): string {
  const [low, high] = [hart.pc, hart.pc + 2].map((address) =>
    hart.privilege === Privilege.Machine
      ? machine.peekPhysical(address, 2)
      : machine.peek(hart, address, 2),
  );
  if (low === null) return '?';
  return disassemble(Number(low) | (Number(high) << 16), hart.exact(hart.pc));
}

function viewRegister(
  images: CodeImages,
  memory: AddressSpace,
  name: string,
  bits: bigint,
): RegisterView {
  const view = { name, value: `0x${bits.toString(16)}` };
  const address = toAddress(bits);
  const variable = nameOfAddress(images.kernel, address);
  if (variable) return { ...view, meaning: variable };
  // A user program lies at addresses that are also ordinary small numbers.
  const holdsCode = /^(pc|ra|[sm]epc|stvec)$/.test(name) || images.kernel.sourceMap.isCode(address);
  const code = holdsCode ? images.locate(memory, address) : null;
  if (!code?.image.elf.symbols.functionAt(code.address)) return view;
  const places = code.image.sourceMap.placesAt(code.address);
  const at = places.find(({ file }) => !file?.endsWith('.h')) ?? places[0];
  return withMeaning(view, message('places.plainPlace', { at }));
}

function withMeaning(view: RegisterView, meaning: Message): RegisterView {
  return { ...view, ...ENGLISH.coded({ meaning }) };
}

function viewCsr(view: RegisterView): RegisterView {
  const { name } = view;
  const bits = BigInt(view.value);
  const low = Number(BigInt.asUintN(32, bits));
  const flag = (field: string, mask: number): { name: string; value: string } => ({
    name: field,
    value: low & mask ? '1' : '0',
  });
  switch (name) {
    case 'sstatus': {
      const spp = { name: 'SPP', value: low & Status.SPP ? 'S' : 'U' };
      const flags = (['SPIE', 'SIE', 'SUM'] as const).map((field) => flag(field, Status[field]));
      return { ...view, fields: [spp, ...flags] };
    }
    case 'mstatus': {
      const mpp = { name: 'MPP', value: MODES[((low & Status.MPP) >> MPP_SHIFT) as Privilege] };
      return { ...view, fields: [mpp, flag('MPIE', Status.MPIE), flag('MIE', Status.MIE)] };
    }
    case 'sie':
    case 'sip': {
      const kinds = ['Software', 'Timer', 'External'] as const;
      return {
        ...view,
        fields: kinds.map((kind) => flag(kind, 1 << Interrupt[`Supervisor${kind}`])),
      };
    }
    case 'scause':
    case 'mcause':
      // No trap has cause 0 on a machine with compressed instructions: it is the value at reset.
      if (bits === 0n) return view;
      return withMeaning(
        view,
        message('places.trapName', { cause: low, interrupt: bits >> 63n === 1n }),
      );
    case 'satp':
      if (bits >> 60n) return { name, value: view.value, meaning: 'Sv39' };
      return withMeaning(view, message('debugging.pagingOff'));
    default:
      return view;
  }
}

function viewThread(
  { machine, kernel }: DebuggableRun,
  thread: ThreadFacts,
): Omit<ThreadView, 'stack'> {
  const { pid, serial, name, state, cpu, hart, traps, leftAt } = thread;
  const pc =
    hart === null ? traps.findLast(({ interrupt }) => interrupt)?.pc : machine.harts[hart].pc;
  const place = pc === undefined ? leftAt : kernel.file.placeAt(pc);
  return { pid, serial, name, state, cpu, place };
}
