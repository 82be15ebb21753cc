import type { Address } from '../image/address';
import type { DebugInfo } from '../image/dwarf/debug-info';
import type { DataType, Member } from '../image/dwarf/types';

const POINTER_SIZE = 8;
const MAX_TABLES = 8;
const MAX_SLOTS = 4096;
const MAX_NAME_LENGTH = 32;

export interface Field {
  offset: number;
  size: 1 | 2 | 4 | 8;
}

/** What a value of `enum procstate` means to a scheduler. */
export type Phase = 'free' | 'runnable' | 'running' | 'sleeping' | 'exited' | 'other';

export interface ProcState {
  name: string;
  phase: Phase;
}

const PHASE_NAMES: [Phase, RegExp][] = [
  ['free', /UNUSED|FREE/i],
  ['runnable', /RUNNABLE|READY/i],
  ['running', /RUNNING/i],
  ['sleeping', /SLEEP|BLOCK|WAIT/i],
  ['exited', /ZOMBIE|EXIT|DEAD/i],
];

/** A global array of `struct proc`, or of pointers to it. */
export interface ProcTable {
  address: Address;
  length: number;
  stride: number;
  indirect: boolean;
}

export interface ProcLayout {
  size: number;
  pid: Field;
  state: Field;
  states: Map<number, ProcState>;
  contextOffset: number;
  kstackOffset: number | null;
  /** MIT's xv6 keeps the program's name in the PCB. */
  name: { offset: number; length: number } | null;
  tables: ProcTable[];
}

export interface LockLayout {
  size: number;
  flagOffset: number;
  nameOffset: number | null;
  /** Where a lock points at the `struct cpu` that holds it, and where those are. */
  holder: { offset: number; cpus: Address; stride: number } | null;
}

/** Where each CPU's `inkernel_trap` is. */
export interface TrapCountLayout extends Field {
  cpus: Address;
  stride: number;
}

/** How this kernel lays out a process, or else why that cannot be known. */
export function readProcLayout(debugInfo: DebugInfo): ProcLayout | string {
  const layout = debugInfo.attempt(() => findProcLayout(debugInfo));
  if (layout && typeof layout !== 'string') return layout;
  if (debugInfo.damage !== null || layout === null) {
    return `The ELF file's debug information cannot be read: ${debugInfo.damage}. Build it again.`;
  }
  if (debugInfo.isPresent) return layout;
  return 'The ELF file has no debug information. Build it with `-g`, and do not strip it.';
}

function findProcLayout(debugInfo: DebugInfo): ProcLayout | string {
  const needed = ['pid', 'state', 'context'];
  const proc =
    debugInfo.findType((type) => type.name === 'proc' && hasMembers(type, needed)) ??
    debugInfo.findType((type) => hasMembers(type, needed));
  if (!proc) return 'The kernel has no `struct proc` with a `pid`, a `state` and a `context`.';

  const members = membersOf(proc);
  const pid = asField(members.get('pid')!);
  const state = members.get('state')!;
  const stateField = asField(state);
  const context = members.get('context')!;
  if (!pid || !stateField || context.type.kind !== 'struct') {
    return "In the kernel's `struct proc`, `pid` or `state` is no integer, or `context` no struct.";
  }
  const names =
    state.type.kind === 'enum'
      ? state.type
      : debugInfo.findType((type) => type.kind === 'enum' && type.name === 'procstate');
  if (!names) return 'The kernel has no `enum procstate` to say what a `state` means.';

  const kstack = members.get('kstack');
  const name = members.get('name');
  return {
    size: proc.size,
    pid,
    state: stateField,
    states: new Map([...names.enumerators].map(([value, name]) => [value, describeState(name)])),
    contextOffset: context.offset,
    kstackOffset: kstack?.type.size === POINTER_SIZE ? kstack.offset : null,
    name:
      name?.type.kind === 'array'
        ? { offset: name.offset, length: Math.min(name.type.length, MAX_NAME_LENGTH) }
        : null,
    tables: findTables(debugInfo, proc),
  };
}

function describeState(name: string): ProcState {
  return { name, phase: PHASE_NAMES.find(([, pattern]) => pattern.test(name))?.[0] ?? 'other' };
}

/** Tables are known by their type, whatever their names; one may sit inside a global struct. */
function findTables(debugInfo: DebugInfo, proc: DataType): ProcTable[] {
  const tableAt = (address: Address, type: DataType): ProcTable[] => {
    const element = type.kind === 'array' ? type.target : null;
    const indirect = element?.kind === 'pointer';
    if (!element || (indirect ? element.target : element)?.name !== proc.name) return [];
    return [{ address, length: Math.min(type.length, MAX_SLOTS), stride: element.size, indirect }];
  };
  return debugInfo.variables
    .flatMap(({ address, type }) =>
      type.kind === 'struct'
        ? type.members.flatMap((member) => tableAt(address + member.offset, member.type))
        : tableAt(address, type),
    )
    .slice(0, MAX_TABLES);
}

export function readLockLayout(debugInfo: DebugInfo): LockLayout | null {
  return debugInfo.attempt(() => {
    const lock = debugInfo.findType(
      (type) => type.kind === 'struct' && /^spin_?lock/i.test(type.name ?? ''),
    );
    if (!lock) return null;
    const members = membersOf(lock);
    const holder = members.get('cpu');
    const cpus = findCpus(debugInfo);
    return {
      size: lock.size,
      flagOffset: members.get('locked')?.offset ?? 0,
      nameOffset: members.get('name')?.type.kind === 'pointer' ? members.get('name')!.offset : null,
      holder:
        holder && cpus
          ? { offset: holder.offset, cpus: cpus.address, stride: cpus.type.size }
          : null,
    };
  });
}

export function readTrapCountLayout(debugInfo: DebugInfo): TrapCountLayout | null {
  return debugInfo.attempt(() => {
    const cpus = findCpus(debugInfo);
    const member = cpus && membersOf(cpus.type).get('inkernel_trap');
    const field = member && asField(member);
    return field ? { ...field, cpus: cpus.address, stride: cpus.type.size } : null;
  });
}

/** The global array of `struct cpu`, and that type. */
function findCpus(debugInfo: DebugInfo): { address: Address; type: DataType } | null {
  for (const { address, type } of debugInfo.variables) {
    const element = type.kind === 'array' ? type.target : null;
    if (element?.name === 'cpu' && element.size > 0) return { address, type: element };
  }
  return null;
}

function membersOf(type: DataType): Map<string, Member> {
  return new Map(type.members.map((member) => [member.name, member]));
}

function hasMembers(type: DataType, names: string[]): boolean {
  const members = membersOf(type);
  return names.every((name) => members.has(name));
}

function asField({ offset, type: { size } }: Member): Field | null {
  return size === 1 || size === 2 || size === 4 || size === 8 ? { offset, size } : null;
}
