import { type Cursor, DwarfError } from './cursor';

/** What a form's number means, which says where to look it up. */
export type FormClass =
  | 'constant'
  | 'address'
  | 'address-index'
  | 'block'
  | 'string'
  | 'str'
  | 'line_str'
  | 'string-index'
  | 'unit-reference'
  | 'reference'
  | 'list-index'
  | 'elsewhere';

/** `read` gives a number; for a block or an inline string, the place where its bytes begin. */
export interface Form {
  kind: FormClass;
  encoding?: 'uleb' | 'sleb';
  read(cursor: Cursor): number;
}

export const FORM_IMPLICIT_CONST = 0x21;

type Reader = Form['read'];

const fixed = (size: number): Reader => {
  return (cursor) => cursor.unsigned(size);
};
const block = (readSize: Reader): Reader => {
  return (cursor) => cursor.skip(readSize(cursor));
};
const uleb: Reader = (cursor) => cursor.uleb();
const sleb: Reader = (cursor) => cursor.sleb();
const offset: Reader = (cursor) => cursor.offset();

const FORMS: Record<number, [FormClass, Reader] | undefined> = {
  0x01: ['address', (cursor) => cursor.address()], // addr
  0x03: ['block', block(fixed(2))], // block2
  0x04: ['block', block(fixed(4))], // block4
  0x05: ['constant', fixed(2)], // data2
  0x06: ['constant', fixed(4)], // data4
  0x07: ['constant', fixed(8)], // data8
  0x08: ['string', (cursor) => cursor.skipString()], // string
  0x09: ['block', block(uleb)], // block
  0x0a: ['block', block(fixed(1))], // block1
  0x0b: ['constant', fixed(1)], // data1
  0x0c: ['constant', fixed(1)], // flag
  0x0d: ['constant', sleb], // sdata
  0x0e: ['str', offset], // strp
  0x0f: ['constant', uleb], // udata
  0x10: ['reference', offset], // ref_addr
  0x11: ['unit-reference', fixed(1)], // ref1
  0x12: ['unit-reference', fixed(2)], // ref2
  0x13: ['unit-reference', fixed(4)], // ref4
  0x14: ['unit-reference', fixed(8)], // ref8
  0x15: ['unit-reference', uleb], // ref_udata
  0x17: ['constant', offset], // sec_offset
  0x18: ['block', block(uleb)], // exprloc
  0x19: ['constant', () => 1], // flag_present
  0x1a: ['string-index', uleb], // strx
  0x1b: ['address-index', uleb], // addrx
  0x1c: ['elsewhere', fixed(4)], // ref_sup4
  0x1d: ['elsewhere', offset], // strp_sup
  0x1e: ['block', block(() => 16)], // data16
  0x1f: ['line_str', offset], // line_strp
  0x20: ['elsewhere', fixed(8)], // ref_sig8
  0x22: ['list-index', uleb], // loclistx
  0x23: ['list-index', uleb], // rnglistx
  0x24: ['elsewhere', fixed(8)], // ref_sup8
  0x25: ['string-index', fixed(1)], // strx1
  0x26: ['string-index', fixed(2)], // strx2
  0x27: ['string-index', fixed(3)], // strx3
  0x28: ['string-index', fixed(4)], // strx4
  0x29: ['address-index', fixed(1)], // addrx1
  0x2a: ['address-index', fixed(2)], // addrx2
  0x2b: ['address-index', fixed(3)], // addrx3
  0x2c: ['address-index', fixed(4)], // addrx4
};

export function formOf(code: number): Form {
  const form = FORMS[code];
  if (!form) throw new DwarfError('Unsupported');
  const [kind, read] = form;
  return { kind, read, encoding: read === uleb ? 'uleb' : read === sleb ? 'sleb' : undefined };
}
