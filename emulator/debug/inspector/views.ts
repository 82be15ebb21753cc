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
import { tellingPlace } from '../../probe/call-stack';
import { type Scene, toAddress } from '../../probe/scene';
import { pidOn, type Thread } from '../../probe/state';
import { stateOf } from '../../probe/threads';
import { describeCause } from '../../probe/wording';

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
export function inspectScene(scene: Scene): Inspection {
  const { machine, state, kernel } = scene;
  const threads = kernel.layout ? [...state.threads.values()] : [];
  return {
    time: machine.time,
    cpus: machine.harts.map((hart) => viewCpu(scene, hart)).sort((a, b) => a.cpu - b.cpu),
    threads: threads
      .flatMap((thread) => viewThread(scene, thread) ?? [])
      .sort((a, b) => a.pid - b.pid),
  };
}

function viewCpu(scene: Scene, hart: Hart): CpuView {
  const inMachineMode = hart.privilege === Privilege.Machine;
  return {
    cpu: scene.cpuNumbers()[hart.id],
    hart: hart.id,
    state: hart.state,
    mode: MODES[hart.privilege],
    pid: pidOn(scene.state.cpus[hart.id]),
    place: scene.kernel.placeAt(hart.pc),
    instruction: nextInstruction(scene, hart),
    registers: [
      viewValue(scene, 'pc', hart.exact(hart.pc)),
      ...REGISTER_NAMES.map((name, index) => viewValue(scene, name, hart.unsigned[index])).slice(1),
    ],
    csrs: [...SUPERVISOR_CSRS, ...(inMachineMode ? MACHINE_CSRS : [])].map((name) =>
      viewCsr(scene, name, readCsr(hart, name)),
    ),
  };
}

function nextInstruction({ machine }: Scene, hart: Hart): string {
  const [low, high] = [hart.pc, hart.pc + 2].map((address) =>
    hart.privilege === Privilege.Machine
      ? machine.peekPhysical(address, 2)
      : machine.peek(hart, address, 2),
  );
  if (low === null) return '(no memory here)';
  return disassemble(Number(low) | (Number(high) << 16), hart.exact(hart.pc));
}

function viewValue(scene: Scene, name: string, bits: bigint): RegisterView {
  const { sourceMap, elf } = scene.kernel;
  const view = { name, value: `0x${bits.toString(16)}` };
  const address = toAddress(bits);
  const variable = elf.symbols.variableAt(address);
  if (variable) {
    const offset = address - variable.address;
    return { ...view, meaning: offset === 0 ? variable.name : `${variable.name} + ${offset}` };
  }
  if (!sourceMap.isCode(address) || !elf.symbols.functionAt(address)) return view;
  return { ...view, meaning: scene.where(address).replaceAll('`', '') };
}

function viewCsr(scene: Scene, name: string, bits: bigint): RegisterView {
  const view = viewValue(scene, name, bits);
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
      return { ...view, meaning: describeCause(low, bits >> 63n === 1n).replace(/^an? /, '') };
    case 'satp':
      return { ...view, meaning: bits >> 60n ? 'Sv39' : 'paging off' };
    default:
      return view;
  }
}

function viewThread(scene: Scene, thread: Thread): ThreadView | null {
  const { pid, name, cpu, traps, lastLeft } = thread;
  const { kernel, machine, state } = scene;
  const current = stateOf(scene, thread.stateAddress);
  if (thread.exited && current.phase !== 'exited') return null;
  const hart = machine.harts.find(({ id }) => state.cpus[id].thread === thread);
  const pc = hart?.pc ?? traps.findLast(({ interrupt }) => interrupt)?.pc;
  const restingPlace = lastLeft && tellingPlace(kernel, lastLeft.calls);
  return {
    pid,
    name,
    state: current.name,
    cpu,
    place: pc === undefined ? restingPlace : kernel.placeAt(pc),
  };
}
