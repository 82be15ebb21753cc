import { type Address, lastAtOrBelow, readAddress } from './address';
import { stringAt } from './strings';

export interface ElfSymbol {
  name: string;
  address: Address;
  size: number;
}

const ENTRY_SIZE = 24;
const MAX_SYMBOLS = 200_000;
const STT_NOTYPE = 0;
const STT_FUNC = 2;
const SHN_UNDEF = 0;
const DOLLAR = 0x24;
const DOT = 0x2e;

/** The symbol table, less the assembler's own labels (`.L…`) and mapping symbols (`$x`). */
export class Symbols {
  private readonly byName = new Map<string, ElfSymbol>();
  private readonly code: ElfSymbol[] = [];
  readonly variables: ElfSymbol[] = [];

  constructor(table: Uint8Array, names: Uint8Array, isCodeSection: (index: number) => boolean) {
    const view = new DataView(table.buffer, table.byteOffset, table.length);
    for (let at = 0; at + ENTRY_SIZE <= table.length; at += ENTRY_SIZE) {
      const nameOffset = view.getUint32(at, true);
      const initial = names[nameOffset];
      const type = table[at + 4] & 0xf;
      const section = view.getUint16(at + 6, true);
      if (!initial || initial === DOLLAR || initial === DOT) continue;
      if (type > STT_FUNC || section === SHN_UNDEF) continue;
      const symbol = {
        name: stringAt(names, nameOffset),
        address: readAddress(view, at + 8),
        size: readAddress(view, at + 16),
      };
      this.byName.set(symbol.name, symbol);
      const isCode = type === STT_FUNC || (type === STT_NOTYPE && isCodeSection(section));
      (isCode ? this.code : this.variables).push(symbol);
      if (this.code.length + this.variables.length === MAX_SYMBOLS) break;
    }
    // Where a linker script's label shares an address with a sized symbol, the sized one wins.
    for (const list of [this.code, this.variables]) {
      list.sort((a, b) => a.address - b.address || a.size - b.size);
    }
  }

  named(name: string): ElfSymbol | null {
    return this.byName.get(name) ?? null;
  }

  /** The function around `address`. An assembly label has no size, and reaches to the next. */
  functionAt(address: Address): ElfSymbol | null {
    const symbol = nearest(this.code, address);
    return symbol && (symbol.size === 0 || address < symbol.address + symbol.size) ? symbol : null;
  }

  /** Where the symbol after a function's begins. */
  nextFunctionAfter(address: Address): Address | null {
    const { code } = this;
    return code[lastAtOrBelow(code.length, (at) => code[at].address, address) + 1]?.address ?? null;
  }

  variableAt(address: Address): ElfSymbol | null {
    const symbol = nearest(this.variables, address);
    return symbol && address < symbol.address + symbol.size ? symbol : null;
  }
}

function nearest(symbols: ElfSymbol[], address: Address): ElfSymbol | undefined {
  return symbols[lastAtOrBelow(symbols.length, (index) => symbols[index].address, address)];
}
