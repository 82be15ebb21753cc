import { isMessage, message, type Message } from '../../../src-shared/messages/message';
import type { Address } from '../../image/address';
import type { DebugInfo } from '../../image/dwarf/debug-info';
import type { DataType } from '../../image/dwarf/types';
import { asField, type Field, hasMembers, membersOf } from './members';

const POINTER_SIZE = 8;
const MAX_TABLES = 8;
const MAX_SLOTS = 4096;
const MAX_NAME_LENGTH = 32;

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

/** How this kernel lays out a process, or else why that cannot be known. */
export function readProcLayout(debugInfo: DebugInfo): ProcLayout | Message {
  const layout = debugInfo.attempt(() => findProcLayout(debugInfo));
  if (layout && !isMessage(layout)) return layout;
  if (debugInfo.damage !== null || layout === null) {
    return message('elf.unreadableDebugInfo', {
      why: debugInfo.damage ?? message('elf.dwarfDamaged'),
    });
  }
  if (debugInfo.isPresent) return layout;
  return message('endings.noDebugInfo');
}

function findProcLayout(debugInfo: DebugInfo): ProcLayout | Message {
  const needed = ['pid', 'state', 'context'];
  const proc =
    debugInfo.findType((type) => type.name === 'proc' && hasMembers(type, needed)) ??
    debugInfo.findType((type) => hasMembers(type, needed));
  if (!proc) return message('endings.noProcStruct');

  const members = membersOf(proc);
  const pid = asField(members.get('pid')!);
  const state = members.get('state')!;
  const stateField = asField(state);
  const context = members.get('context')!;
  if (!pid || !stateField || context.type.kind !== 'struct') {
    return message('endings.oddProcStruct');
  }
  const names =
    state.type.kind === 'enum'
      ? state.type
      : debugInfo.findType((type) => type.kind === 'enum' && type.name === 'procstate');
  if (!names) return message('endings.noStateEnum');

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
