import type { Address } from '../../image/address';
import type { CodeImage } from '../code/code-image';
import type { CType } from './c-types';
import { globalsOf } from './globals';

const MAX_DEPTH = 16;

/**
 * The global, or the part of one, that a link address lies in, such as `proc[3].lock`. Of the parts
 * that begin there, it is the outermost that is no larger than `size`.
 */
export function nameOfAddress(image: CodeImage, address: Address, size = Infinity): string | null {
  const symbol = image.elf.symbols.variableAt(address);
  if (!symbol) return null;
  const offset = address - symbol.address;
  const named = image.debugInfo.attempt(() => {
    const variable = globalsOf(image).variableAt(symbol.address);
    return variable && nameWithin(variable.name, variable.type, offset, size);
  });
  return named ?? withOffset(symbol.name, offset);
}

export function withOffset(name: string, offset: number): string {
  return offset === 0 ? name : `${name} + ${offset}`;
}

function nameWithin(name: string, type: CType, offset: number, size: number): string {
  for (let depth = 0; depth < MAX_DEPTH && (offset > 0 || type.size > size); depth++) {
    if (type.kind === 'array' && type.element.size > 0) {
      type = type.element;
      name += `[${Math.floor(offset / type.size)}]`;
      offset %= type.size;
      continue;
    }
    const members = type.kind === 'struct' ? type.members() : [];
    const member = members.find(
      (one) => offset >= one.offset && offset < one.offset + one.type.size,
    );
    if (!member) break;
    name += `.${member.name}`;
    offset -= member.offset;
    type = member.type;
  }
  return withOffset(name, offset);
}
