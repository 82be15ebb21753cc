import type { Address } from '../../image/address';
import type { DebugInfo } from '../../image/dwarf/debug-info';
import { asField, type Field } from './members';

/** The names that xv6's editions give to the count of unmatched `push_off` calls. */
const DEPTH_NAME = /^(noff|ncli)$/;

/** The global array of `struct cpu`. */
export interface CpuLayout {
  name: string;
  address: Address;
  length: number;
  stride: number;
  /** Its integer members, by name. */
  fields: Map<string, Field>;
  /** How many calls of `push_off` wait for their `pop_off`. */
  pushDepth: Field | null;
}

export function readCpuLayout(debugInfo: DebugInfo): CpuLayout | null {
  return debugInfo.attempt(() => {
    for (const { name, address, type } of debugInfo.variables) {
      const element = type.kind === 'array' ? type.target : null;
      if (element?.name !== 'cpu' || element.size === 0) continue;
      const fields = new Map<string, Field>();
      for (const member of element.members) {
        const field = asField(member);
        if (field) fields.set(member.name, field);
      }
      const pushDepth = [...fields].find(([member]) => DEPTH_NAME.test(member))?.[1] ?? null;
      return { name, address, length: type.length, stride: element.size, fields, pushDepth };
    }
    return null;
  });
}
