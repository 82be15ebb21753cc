import type { LockView } from '../../../src-shared/trace/inspection';
import { type Address, formatAddress, toAddress } from '../../image/address';
import type { AddressSpace } from '../code/address-space';
import type { CodeImage } from '../code/code-image';
import { type CType, type Member, membersOf } from './c-types';
import { globalsOf } from './globals';

const MAX_VISITS = 20_000;
const MAX_POINTER_HOPS = 2;

interface Reached {
  name: string;
  type: CType;
  address: Address;
  hops: number;
  /** It is what `name` points at. */
  isTarget?: boolean;
}

export interface HeldLock extends LockView {
  /** The kernel's number for the CPU that holds it. */
  cpu: number;
}

/**
 * The spinlocks that are taken, by their own `locked` and `cpu` members. It finds those in globals,
 * and those up to two pointers away, such as `pool[3]->mm->lock`.
 */
export function findHeldLocks(kernel: CodeImage, memory: AddressSpace): HeldLock[] {
  return kernel.debugInfo.attempt(() => new LockSearch(kernel, memory).run()) ?? [];
}

const leadsToLock = new WeakMap<CType, boolean[]>();

/** Whether a value of this type can have a lock within `hops` pointers. */
function mayLeadToLock(type: CType, hops: number): boolean {
  if (!leadsToLock.has(type)) leadsToLock.set(type, []);
  const answers = leadsToLock.get(type)!;
  if (answers[hops] === undefined) {
    answers[hops] = false;
    if (type.kind === 'pointer') answers[hops] = hops > 0 && mayLeadToLock(type.target, hops - 1);
    else if (type.kind === 'array') answers[hops] = mayLeadToLock(type.element, hops);
    else {
      answers[hops] = isLock(type) || membersOf(type).some((one) => mayLeadToLock(one.type, hops));
    }
  }
  return answers[hops];
}

function memberNamed(type: CType, name: string): Member | undefined {
  return membersOf(type).find((member) => member.name === name);
}

function isLock(type: CType): boolean {
  return !!memberNamed(type, 'locked') && memberNamed(type, 'cpu')?.type.kind === 'pointer';
}

class LockSearch {
  private readonly held = new Map<Address, HeldLock>();
  /** By how many pointers were followed, so that each lock gets its shortest name. */
  private readonly pending: Reached[][] = Array.from({ length: MAX_POINTER_HOPS + 1 }, () => []);
  private readonly followed = new Set<Address>();
  private visits = 0;

  constructor(
    private readonly kernel: CodeImage,
    private readonly memory: AddressSpace,
  ) {}

  run(): HeldLock[] {
    // A table names a process better than a pointer that merely happens to point at it.
    const variables = globalsOf(this.kernel).variables.toSorted(
      (a, b) => b.type.size - a.type.size,
    );
    for (const variable of variables) this.add({ ...variable, hops: 0 });
    for (const level of this.pending) for (const reached of level) this.visit(reached);
    return [...this.held.values()];
  }

  private add(reached: Reached): void {
    const isWorthIt = mayLeadToLock(reached.type, MAX_POINTER_HOPS - reached.hops);
    if (isWorthIt && this.visits++ < MAX_VISITS) this.pending[reached.hops].push(reached);
  }

  private visit({ name, type, address, hops, isTarget }: Reached): void {
    const whole = isTarget ? `(*${name})` : name;
    if (isLock(type)) this.note(isTarget ? `*${name}` : name, type, address);
    else if (type.kind === 'pointer') {
      const target = toAddress(this.memory.read(address, 8) ?? 0n);
      if (target === 0 || this.followed.has(target)) return;
      this.followed.add(target);
      this.add({ name: whole, type: type.target, address: target, hops: hops + 1, isTarget: true });
    } else if (type.kind === 'array') {
      const { element, length } = type;
      for (let index = 0; index < (length ?? 0) && this.visits < MAX_VISITS; index++) {
        const at = address + index * element.size;
        this.add({ name: `${whole}[${index}]`, type: element, address: at, hops });
      }
    } else {
      for (const member of membersOf(type)) {
        const path = `${name}${isTarget ? '->' : '.'}${member.name}`;
        this.add({ name: path, type: member.type, address: address + member.offset, hops });
      }
    }
  }

  private note(name: string, type: CType, address: Address): void {
    const [flag, holder] = [memberNamed(type, 'locked')!, memberNamed(type, 'cpu')!];
    if (this.held.has(address) || this.memory.read(address + flag.offset, 1) !== 1n) return;
    const at = toAddress(this.memory.read(address + holder.offset, 8) ?? 0n);
    const table = this.kernel.elf.symbols.variableAt(at);
    if (!table || holder.type.kind !== 'pointer') return;
    const cpu = (at - table.address) / holder.type.target.size;
    if (!Number.isInteger(cpu)) return;
    this.held.set(address, { name, address: formatAddress(address), cpu });
  }
}
