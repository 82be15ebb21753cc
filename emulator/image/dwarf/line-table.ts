import { type Address, lastAtOrBelow } from '../address';
import { AT } from './constants';
import { type Cursor, DwarfError } from './cursor';
import { formOf } from './forms';
import type { Unit } from './unit';

const LNCT_PATH = 1;
const LNCT_DIRECTORY_INDEX = 2;
const LNE_END_SEQUENCE = 1;
const LNE_SET_ADDRESS = 2;
const LNS = {
  copy: 1,
  advancePc: 2,
  advanceLine: 3,
  setFile: 4,
  negateStmt: 6,
  constAddPc: 8,
  fixedAdvancePc: 9,
  setPrologueEnd: 10,
};
const MAX_FILES = 10_000;
const MAX_COLUMNS = 8;

/** Line 0 means no line: the end of a sequence, or code that the compiler made up. */
export interface Row {
  address: Address;
  file: number;
  line: number;
  /** The compiler names this instruction as the start of the line's statement. */
  isStatement: boolean;
  endsPrologue: boolean;
}

interface Encoding {
  instructionSize: number;
  startsAsStatement: boolean;
  lineBase: number;
  lineRange: number;
  /** How many operands each standard opcode takes, from opcode 1. */
  operandCounts: Uint8Array;
}

interface PathEntry {
  path: string;
  directory: number;
}

/** A unit's map from addresses to source lines. */
export class LineTable {
  private readonly files: (string | null)[] = [];
  /** In order of address. Several may share one. */
  readonly rows: Row[] = [];

  constructor(private readonly unit: Unit) {
    const at = unit.root.constant(AT.stmtList);
    if (at === null) return;
    const cursor = unit.sections.cursor('line', at);
    const end = cursor.unitEnd();
    const version = cursor.unsigned(2);
    if (version >= 5) cursor.skip(2); // Address and segment selector sizes.
    const programAt = cursor.offset() + cursor.at;
    const encoding = readEncoding(cursor, version);
    this.files = version >= 5 ? this.readFiles(cursor) : this.readOldFiles(cursor);
    cursor.at = programAt;
    const sequences: Row[][] = [];
    while (cursor.at < end) sequences.push(this.readSequence(cursor, end, encoding));
    this.rows = sequences.sort((a, b) => a[0].address - b[0].address).flat();
  }

  file(index: number): string | null {
    return this.files[index] ?? null;
  }

  /** The last row at or before `address`, or -1. */
  indexAt(address: Address): number {
    return lastAtOrBelow(this.rows.length, (index) => this.rows[index].address, address);
  }

  lookup(address: Address): { file: string | null; line: number | null } {
    const row = this.rows[this.indexAt(address)];
    return row?.line ? { file: this.file(row.file), line: row.line } : { file: null, line: null };
  }

  private readSequence(cursor: Cursor, end: number, encoding: Encoding): Row[] {
    const { instructionSize, lineBase, lineRange, operandCounts } = encoding;
    const firstSpecial = operandCounts.length + 1;
    const addressStep = (opcode: number): number =>
      Math.floor((opcode - firstSpecial) / lineRange) * instructionSize;
    const rows: Row[] = [];
    let address = 0;
    let file = 1;
    let line = 1;
    let isStatement = encoding.startsAsStatement;
    let endsPrologue = false;
    const addRow = (): void => {
      // Code without a line of its own is best told as part of the line before it.
      if (line <= 0) return;
      rows.push({ address, file, line, isStatement, endsPrologue });
      endsPrologue = false;
    };
    while (cursor.at < end) {
      this.unit.sections.countRecord();
      const opcode = cursor.byte();
      if (opcode >= firstSpecial) {
        address += addressStep(opcode);
        line += lineBase + ((opcode - firstSpecial) % lineRange);
        addRow();
      } else if (opcode === 0) {
        const next = cursor.uleb() + cursor.at;
        const extended = cursor.byte();
        if (extended === LNE_SET_ADDRESS) address = cursor.address();
        cursor.at = next;
        if (extended === LNE_END_SEQUENCE) break;
      } else if (opcode === LNS.copy) addRow();
      else if (opcode === LNS.advancePc) address += cursor.uleb() * instructionSize;
      else if (opcode === LNS.advanceLine) line += cursor.sleb();
      else if (opcode === LNS.setFile) file = cursor.uleb();
      else if (opcode === LNS.negateStmt) isStatement = !isStatement;
      else if (opcode === LNS.setPrologueEnd) endsPrologue = true;
      else if (opcode === LNS.constAddPc) address += addressStep(255);
      else if (opcode === LNS.fixedAdvancePc) address += cursor.unsigned(2);
      else for (let left = operandCounts[opcode - 1]; left > 0; left--) cursor.uleb();
    }
    rows.push({ address, file, line: 0, isStatement: false, endsPrologue: false });
    return rows;
  }

  /** From version 5, both tables describe their own columns, and count from 0. */
  private readFiles(cursor: Cursor): string[] {
    const readTable = (): PathEntry[] => {
      const columns = Array.from({ length: cursor.byte() }, () => ({
        content: cursor.uleb(),
        form: formOf(cursor.uleb()),
      }));
      const length = cursor.uleb();
      if (length > MAX_FILES || columns.length > MAX_COLUMNS) throw damaged();
      return Array.from({ length }, () => {
        this.unit.sections.countRecord();
        const entry = { path: '', directory: 0 };
        for (const { content, form } of columns) {
          const value = form.read(cursor);
          if (content === LNCT_DIRECTORY_INDEX) entry.directory = value;
          if (content === LNCT_PATH)
            entry.path = this.unit.stringOf(form.kind, value, 'line') ?? '';
        }
        return entry;
      });
    };
    const directories = readTable().map(({ path }) => path);
    return this.resolve(readTable(), directories);
  }

  private readOldFiles(cursor: Cursor): (string | null)[] {
    const directories = [this.unit.root.string(AT.compDir) ?? ''];
    const files: PathEntry[] = [];
    const nextPath = (): string => {
      this.unit.sections.countRecord();
      if (directories.length + files.length > MAX_FILES) throw damaged();
      return cursor.string();
    };
    for (let path = nextPath(); path; path = nextPath()) directories.push(path);
    for (let path = nextPath(); path; path = nextPath()) {
      files.push({ path, directory: cursor.uleb() });
      cursor.uleb(); // Time of last change.
      cursor.uleb(); // Size.
    }
    return [null, ...this.resolve(files, directories)];
  }

  /** Paths as the compiler was given them: relative to directory 0, where it ran. */
  private resolve(files: PathEntry[], directories: string[]): string[] {
    const home = `${withSlashes(directories[0] ?? '')}/`;
    return files.map(({ path, directory }) => {
      const standsAlone = directory === 0 || /^([\\/]|\w:)/.test(path);
      const full = withSlashes(standsAlone ? path : `${directories[directory] ?? '.'}/${path}`);
      return (full.startsWith(home) ? full.slice(home.length) : full).replace(/^(\.\/)+/, '');
    });
  }
}

function readEncoding(cursor: Cursor, version: number): Encoding {
  const instructionSize = cursor.byte();
  if (version >= 4) cursor.skip(1); // Operations an instruction.
  const startsAsStatement = cursor.byte() !== 0;
  const lineBase = (cursor.byte() << 24) >> 24;
  const lineRange = cursor.byte();
  if (lineRange === 0) throw damaged();
  const operandCounts = cursor.block(cursor.byte() - 1);
  return { instructionSize, startsAsStatement, lineBase, lineRange, operandCounts };
}

function withSlashes(path: string): string {
  return path.replaceAll('\\', '/');
}

function damaged(): DwarfError {
  return new DwarfError('Damaged');
}
