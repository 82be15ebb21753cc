import { InputError } from '../../../src-shared/input-error';
import { message } from '../../../src-shared/messages/message';
import { type Address, formatAddress, toAddress } from '../../image/address';
import { type AddressSpace, joinBytes, splitBytes } from '../code/address-space';
import type { CType, Member } from './c-types';

export interface Value {
  type: CType;
  /** An address in memory, or the bytes themselves, with null for those that are optimised out. */
  content: Address | (number | null)[];
  bits?: Member['bits'];
  /** It lasts only as long as the call that it belongs to. */
  isLocal?: boolean;
  /** The name of the CSR that it is, or is a field of. */
  csr?: string;
}

export function constant(type: CType, number: bigint): Value {
  return { type, content: splitBytes(number, type.size) };
}

export function optimisedOut(type: CType): Value {
  return { type, content: [], isLocal: true };
}

/** How many bytes hold the value. */
export function sizeOf({ type, bits }: Value): number {
  return bits ? Math.ceil((bits.offset + bits.size) / 8) : type.size;
}

/** A member or an element. */
export function partOf(value: Value, { type, offset, bits }: Omit<Member, 'name'>): Value {
  const { content, isLocal, csr } = value;
  if (typeof content === 'number') return { type, content: content + offset, bits, isLocal };
  return { type, content: offset < 0 ? [] : content.slice(offset), bits, isLocal, csr };
}

/** The bits of a scalar, as a signed or an unsigned number. Throws if they cannot be known. */
export function numberOf(value: Value, memory: AddressSpace): bigint {
  const { type, content, bits } = value;
  const size = sizeOf(value);
  const isInMemory = typeof content === 'number';
  const bytes = isInMemory ? memory.bytes(content, size) : content.slice(0, size);
  const raw = bytes.length === size ? joinBytes(bytes) : null;
  if (raw === null) throw isInMemory ? unreadable(content) : isOptimisedOut();
  const extend = type.kind === 'integer' && type.signed ? BigInt.asIntN : BigInt.asUintN;
  return extend(bits?.size ?? 8 * size, raw >> BigInt(bits?.offset ?? 0));
}

/** What a pointer points at. */
export function targetOf(value: Value, target: CType, memory: AddressSpace): Value {
  return { type: target, content: toAddress(numberOf(value, memory)) };
}

export function isScalar({ kind }: CType): boolean {
  return kind === 'integer' || kind === 'pointer' || kind === 'float';
}

export function unreadable(address: Address): InputError {
  return new InputError(message('debugging.unreadable', { address: formatAddress(address) }));
}

export function isOptimisedOut(): InputError {
  return new InputError(message('debugging.optimisedOut'));
}
