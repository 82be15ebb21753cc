import { InputError } from '../../../src-shared/input-error';
import { message, type Message } from '../../../src-shared/messages/message';
import { DwarfError } from '../../image/dwarf/cursor';
import { toAddress } from '../../image/address';
import type { AddressSpace } from '../code/address-space';
import type { CodeImage } from '../code/code-image';
import { type CType, membersOf } from './c-types';
import { nameOfAddress, withOffset } from './naming';
import { isOptimisedOut, isScalar, numberOf, partOf, unreadable, type Value } from './value';

const MAX_TEXT_BYTES = 120;
const MAX_SUMMARY_LENGTH = 100;
/** An unsigned number from here up is more likely an address or a mask than a count. */
const FIRST_IN_HEXADECIMAL = 1n << 28n;
const ESCAPES: Record<string, string | undefined> = {
  '\0': '\\0',
  '\n': '\\n',
  '\t': '\\t',
  '\r': '\\r',
  '\\': '\\\\',
  '"': '\\"',
};

/** The reason for a failure to read a value. Any other error is thrown on. */
export function problemOf(error: unknown): Message {
  if (error instanceof InputError) return error.coded;
  if (error instanceof DwarfError) return message('elf.unreadableDebugInfo', { why: error.coded });
  throw error;
}

/** Writes values as C would. What cannot be read throws an InputError. */
export class Formatter {
  /** `readsTargets` is off for a value from another time than the memory's. */
  constructor(
    private readonly image: CodeImage,
    private readonly memory: AddressSpace,
    private readonly readsTargets = true,
  ) {}

  format(value: Value): string {
    const { type, content } = value;
    if (isScalar(type)) return this.formatNumber(type, numberOf(value, this.memory));
    if (typeof content !== 'number') {
      if (content.slice(0, type.size).every((byte) => byte === null)) throw isOptimisedOut();
    } else if (this.memory.read(content, 1) === null) throw unreadable(content);
    else if (type.kind === 'function')
      return this.formatPointer(type, BigInt.asUintN(64, BigInt(content)));
    return this.textIn(value) ?? this.summarise(value);
  }

  /** `number` is the bits of a scalar. */
  private formatNumber(type: CType, number: bigint): string {
    if (type.kind === 'pointer') return this.formatPointer(type.target, number);
    if (type.kind !== 'integer') return formatFloat(number, type.size);
    const name = type.names?.get(number);
    if (name) return name;
    if (type.isText && number < 128n)
      return `${number} '${escape(String.fromCharCode(Number(number)))}'`;
    if (!type.fields && (type.signed || number < FIRST_IN_HEXADECIMAL)) return String(number);
    return `0x${number.toString(16)}${this.codeLabel(toAddress(number))}`;
  }

  private formatPointer(target: CType, number: bigint): string {
    const address = toAddress(number);
    const hexadecimal = `0x${number.toString(16)}`;
    if (number === 0n) return hexadecimal;
    if (this.readsTargets && target.kind === 'integer' && target.isText) {
      const bytes = this.memory.bytes(address, MAX_TEXT_BYTES);
      if (bytes[0] !== null) return `${hexadecimal} ${quote(bytes, true)}`;
    }
    const name = nameOfAddress(this.image, address, target.size || Infinity);
    return hexadecimal + (name ? ` <${name}>` : this.codeLabel(address));
  }

  private codeLabel(address: number): string {
    const { sourceMap, elf, program } = this.image;
    // A user program lies at addresses that are also ordinary small numbers.
    const symbol = sourceMap.isCode(address) ? elf.symbols.functionAt(address) : null;
    if (!symbol || (program !== null && (address !== symbol.address || address === 0))) return '';
    return ` <${withOffset(symbol.name, address - symbol.address)}>`;
  }

  private textIn({ type, content }: Value): string | null {
    if (type.kind !== 'array' || type.element.kind !== 'integer' || !type.element.isText)
      return null;
    const size = Math.min(type.length ?? Infinity, MAX_TEXT_BYTES);
    const bytes =
      typeof content === 'number' ? this.memory.bytes(content, size) : content.slice(0, size);
    return quote(bytes, size !== type.length);
  }

  /** The first members or elements. `?` stands for one that cannot be read. */
  private summarise(value: Value): string {
    const { type } = value;
    const members = membersOf(type);
    const count = type.kind === 'array' ? (type.length ?? 0) : members.length;
    const parts: string[] = [];
    for (let index = 0; index < count && parts.join().length < MAX_SUMMARY_LENGTH; index++) {
      if (type.kind === 'array') {
        const { element } = type;
        parts.push(this.brief(partOf(value, { type: element, offset: index * element.size })));
      } else parts.push(`${members[index].name} = ${this.brief(partOf(value, members[index]))}`);
    }
    return `{${[...parts, ...(parts.length < count || count === 0 ? ['…'] : [])].join(', ')}}`;
  }

  private brief(value: Value): string {
    try {
      return isScalar(value.type) ? this.format(value) : (this.textIn(value) ?? '{…}');
    } catch (error) {
      problemOf(error);
      return '?';
    }
  }
}

function formatFloat(bits: bigint, size: number): string {
  if (size !== 4 && size !== 8) return `0x${bits.toString(16)}`;
  const { buffer } = BigUint64Array.of(bits);
  if (size === 8) return String(new Float64Array(buffer)[0]);
  const [single] = new Float32Array(buffer);
  const shortest = [6, 7, 8, 9].map((digits) => Number(single.toPrecision(digits)));
  return String(shortest.find((candidate) => Math.fround(candidate) === single) ?? single);
}

/** `mayGoOn` says that the text need not end where `bytes` do. */
function quote(bytes: (number | null)[], mayGoOn: boolean): string {
  const end = bytes.findIndex((byte) => !byte);
  const text = new TextDecoder().decode(Uint8Array.from(bytes.slice(0, end < 0 ? undefined : end)));
  return `"${escape(text)}"${(end < 0 ? mayGoOn : bytes[end] === null) ? '…' : ''}`;
}

function escape(text: string): string {
  const inOctal = (character: string): string =>
    `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`;
  return text.replace(/[\p{Cc}\\"]/gu, (character) => ESCAPES[character] ?? inOctal(character));
}
