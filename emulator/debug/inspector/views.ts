import { message } from '../../../src-shared/messages/message';
import { ENGLISH } from '../../../src-shared/messages/words';
import { NO_PID } from '../../../src-shared/trace/events';
import type {
  CpuView,
  Inspection,
  RegisterView,
  ThreadView,
} from '../../../src-shared/trace/inspection';
import { readCsr } from '../../cpu/csr/table';
import { disassemble, REGISTER_NAMES } from '../../cpu/disassemble';
import type { Hart } from '../../cpu/hart';
import { Interrupt, MPP_SHIFT, Privilege, Status } from '../../cpu/privileged';
import type { DebuggableRun, ThreadFacts } from '../debuggable-run';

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
export function viewRun(run: DebuggableRun): Inspection {
  const { machine, kernel } = run;
  return {
    time: machine.time,
    cpus: machine.harts.map((hart) => viewCpu(run, hart)).sort((a, b) => a.cpu - b.cpu),
    threads: kernel
      .threads()
      .map((thread) => viewThread(run, thread))
      .sort((a, b) => a.pid - b.pid),
  };
}

function viewCpu(run: DebuggableRun, hart: Hart): CpuView {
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
      viewValue(run, 'pc', hart.exact(hart.pc)),
      ...REGISTER_NAMES.map((name, index) => viewValue(run, name, hart.unsigned[index])).slice(1),
    ],
    thread: run.kernel.threadOn(hart)?.serial ?? null,
    stack: [],
    locks: [],
    csrs: [...SUPERVISOR_CSRS, ...(inMachineMode ? MACHINE_CSRS : [])].map((name) =>
      viewCsr(run, name, readCsr(hart, name)),
    ),
  };
}

function nextInstruction({ machine }: DebuggableRun, hart: Hart): string {
  const [low, high] = [hart.pc, hart.pc + 2].map((address) =>
    hart.privilege === Privilege.Machine
      ? machine.peekPhysical(address, 2)
      : machine.peek(hart, address, 2),
  );
  if (low === null) return '(no memory here)';
  return disassemble(Number(low) | (Number(high) << 16), hart.exact(hart.pc));
}

function viewValue(run: DebuggableRun, name: string, bits: bigint): RegisterView {
  const { sourceMap, elf } = run.kernel.file;
  const view = { name, value: `0x${bits.toString(16)}` };
  const address = Number(BigInt.asIntN(64, bits));
  const variable = elf.symbols.variableAt(address);
  if (variable) {
    const offset = address - variable.address;
    return { ...view, meaning: offset === 0 ? variable.name : `${variable.name} + ${offset}` };
  }
  if (!sourceMap.isCode(address) || !elf.symbols.functionAt(address)) return view;
  return {
    ...view,
    meaning: ENGLISH.say(message('places.plainPlace', { at: run.kernel.file.placeAt(address) })),
  };
}

function viewCsr(run: DebuggableRun, name: string, bits: bigint): RegisterView {
  const view = viewValue(run, name, bits);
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
      return {
        ...view,
        meaning: ENGLISH.say(
          message('places.trapName', { cause: low, interrupt: bits >> 63n === 1n }),
        ),
      };
    case 'satp':
      return { ...view, meaning: bits >> 60n ? 'Sv39' : 'paging off' };
    default:
      return view;
  }
}

function viewThread({ machine, kernel }: DebuggableRun, thread: ThreadFacts): ThreadView {
  const { pid, serial, name, state, cpu, hart, traps, leftAt } = thread;
  const pc =
    hart === null ? traps.findLast(({ interrupt }) => interrupt)?.pc : machine.harts[hart].pc;
  const place = pc === undefined ? leftAt : kernel.file.placeAt(pc);
  return { pid, serial, name, state, cpu, place, stack: [] };
}
