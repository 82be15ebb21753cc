import { type Address, lastAtOrBelow } from '../address';
import { Cursor, DwarfError } from './cursor';
import type { DebugSections } from './sections';

/** Where a register's value from before the call is: at CFA + offset, in a register, or lost. */
export type SavedAt = { offset: number } | { register: number } | null;

/** How to find a function's caller from one of its instructions. */
export interface FrameRule {
  /** The canonical frame address (CFA) is what sp was on entry to the function. */
  cfa: { register: number; offset: number } | null;
  /** By register number. */
  saved: SavedAt[];
}

/** ra, gp, tp and s0 to s11: a function that says nothing of one has left it alone. */
const KEPT_BY_DEFAULT = [1, 3, 4, 8, 9, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27];
const REGISTERS = 32;
const MAX_REMEMBERED = 32;
const PC_RELATIVE = 0x10;

/** What the descriptions of several functions share (a CIE). */
interface Common {
  codeScale: number;
  dataScale: number;
  pointerEncoding: number;
  hasAugmentation: boolean;
  program: Uint8Array;
}

/** One function's description (an FDE). */
interface Description {
  start: Address;
  end: Address;
  common: Common;
  program: Uint8Array;
}

/** The call-frame information in `.debug_frame` and `.eh_frame`. */
export class CallFrames {
  private readonly descriptions: Description[] = [];

  constructor(private readonly sections: DebugSections) {
    const { ehFrame } = sections;
    this.readTable(sections.bytes('frame'), null);
    if (ehFrame) this.readTable(ehFrame.bytes, ehFrame.address);
    this.descriptions.sort((a, b) => a.start - b.start);
  }

  /** Null where no description covers the address. */
  ruleAt(address: Address): FrameRule | null {
    const { descriptions: all } = this;
    const found = all[lastAtOrBelow(all.length, (index) => all[index].start, address)];
    if (!found || address >= found.end) return null;
    const saved = Array.from({ length: REGISTERS }, (_, register) =>
      KEPT_BY_DEFAULT.includes(register) ? { register } : null,
    );
    const { common, program, start } = found;
    const initial = runProgram(common, common.program, { cfa: null, saved }, Infinity);
    return runProgram(common, program, initial, address - start);
  }

  /** `loadedAt` is null for `.debug_frame`, which marks and finds its common parts differently. */
  private readTable(bytes: Uint8Array, loadedAt: Address | null): void {
    const commons = new Map<number, Common>();
    for (const cursor = new Cursor(bytes); !cursor.atEnd;) {
      this.sections.countRecord();
      const end = cursor.unitEnd();
      if (end === cursor.at) continue;
      const idAt = cursor.at;
      const id = cursor.offset();
      if (loadedAt === null ? id < 0xffffffff : id !== 0) {
        const commonAt = loadedAt === null ? id : idAt - id;
        const common = commons.get(commonAt) ?? readCommon(new Cursor(bytes, commonAt));
        commons.set(commonAt, common);
        const base = common.pointerEncoding & PC_RELATIVE ? (loadedAt ?? 0) + cursor.at : 0;
        const start = base + readPointer(cursor, common.pointerEncoding);
        const size = readPointer(cursor, common.pointerEncoding);
        if (common.hasAugmentation) cursor.skip(cursor.uleb());
        const program = cursor.block(end - cursor.at);
        this.descriptions.push({ start, end: start + size, common, program });
      }
      cursor.at = end;
    }
  }
}

function readCommon(cursor: Cursor): Common {
  const end = cursor.unitEnd();
  cursor.offset();
  const version = cursor.byte();
  const augmentation = cursor.string();
  if (version >= 4) cursor.skip(2); // Address and segment selector sizes.
  const codeScale = cursor.uleb();
  const dataScale = cursor.sleb();
  cursor.uleb(); // The column of the return address, which is always ra.
  let pointerEncoding = 0;
  const hasAugmentation = augmentation.startsWith('z');
  if (hasAugmentation) {
    const data = new Cursor(cursor.block(cursor.uleb()));
    for (const letter of augmentation) {
      if (letter === 'R') pointerEncoding = data.byte();
      else if (letter === 'P') readPointer(data, data.byte());
      else if (letter === 'L') data.byte();
    }
  }
  const program = cursor.block(end - cursor.at);
  return { codeScale, dataScale, pointerEncoding, hasAugmentation, program };
}

function readPointer(cursor: Cursor, encoding: number): number {
  switch (encoding & 0xf) {
    case 0x0: // absptr
    case 0x4: // udata8
    case 0xc: // sdata8
      return cursor.address();
    case 0x3: // udata4
      return cursor.unsigned(4);
    case 0xb: // sdata4
      return cursor.unsigned(4) | 0;
    default:
      throw new DwarfError('Unsupported');
  }
}

/** The rule that holds `distance` bytes into the function. */
function runProgram(
  { codeScale, dataScale }: Common,
  program: Uint8Array,
  initial: FrameRule,
  distance: number,
): FrameRule {
  const copy = ({ cfa, saved }: FrameRule): FrameRule => ({ cfa, saved: [...saved] });
  const cursor = new Cursor(program);
  const remembered: FrameRule[] = [];
  let rule = copy(initial);
  const save = (register: number, at: SavedAt): void => {
    if (register < REGISTERS) rule.saved[register] = at;
  };
  const restore = (register: number): void => save(register, initial.saved[register]);
  const unsignedOffset = (): SavedAt => ({ offset: cursor.uleb() * dataScale });
  const skipExpression = (): null => (cursor.skip(cursor.uleb()), null);
  const setCfa = (register: number | undefined, offset: number | undefined): void => {
    rule.cfa = register === undefined ? null : { register, offset: offset ?? 0 };
  };

  for (let reached = 0; !cursor.atEnd && reached <= distance;) {
    const opcode = cursor.byte();
    const operand = opcode & 0x3f;
    switch (opcode & 0xc0 || opcode) {
      case 0x00: // nop
        break;
      case 0x40: // advance_loc
        reached += operand * codeScale;
        break;
      case 0x02: // advance_loc1
      case 0x03: // advance_loc2
      case 0x04: // advance_loc4
        reached += cursor.unsigned(1 << (opcode - 2)) * codeScale;
        break;
      case 0x80: // offset
        save(operand, unsignedOffset());
        break;
      case 0x05: // offset_extended
        save(cursor.uleb(), unsignedOffset());
        break;
      case 0x11: // offset_extended_sf
        save(cursor.uleb(), { offset: cursor.sleb() * dataScale });
        break;
      case 0xc0: // restore
        restore(operand);
        break;
      case 0x06: // restore_extended
        restore(cursor.uleb());
        break;
      case 0x07: // undefined
        save(cursor.uleb(), null);
        break;
      case 0x08: {
        // same_value
        const register = cursor.uleb();
        save(register, { register });
        break;
      }
      case 0x09: // register
        save(cursor.uleb(), { register: cursor.uleb() });
        break;
      case 0x0a: // remember_state
        if (remembered.push(copy(rule)) > MAX_REMEMBERED) throw new DwarfError('Damaged');
        break;
      case 0x0b: // restore_state
        rule = remembered.pop() ?? rule;
        break;
      case 0x0c: // def_cfa
        setCfa(cursor.uleb(), cursor.uleb());
        break;
      case 0x12: // def_cfa_sf
        setCfa(cursor.uleb(), cursor.sleb() * dataScale);
        break;
      case 0x0d: // def_cfa_register
        setCfa(cursor.uleb(), rule.cfa?.offset);
        break;
      case 0x0e: // def_cfa_offset
        setCfa(rule.cfa?.register, cursor.uleb());
        break;
      case 0x13: // def_cfa_offset_sf
        setCfa(rule.cfa?.register, cursor.sleb() * dataScale);
        break;
      case 0x0f: // def_cfa_expression
        rule.cfa = skipExpression();
        break;
      case 0x10: // expression
      case 0x16: // val_expression
        save(cursor.uleb(), skipExpression());
        break;
      default:
        throw new DwarfError('Unsupported');
    }
  }
  return rule;
}
