import { InputError } from '../../../src-shared/input-error';
import { message } from '../../../src-shared/messages/message';
import type { Hart } from '../../cpu/hart';
import { AT, TAG } from '../../image/dwarf/constants';
import type { Entry, Unit } from '../../image/dwarf/unit';
import type { AddressSpace } from '../code/address-space';
import type { CodeImage } from '../code/code-image';
import type { SourceFrame } from '../stack/source-frames';
import { type CType, INT, pointerTo, VOID } from './c-types';
import { Evaluator, type Names } from './evaluate';
import { globalsOf } from './globals';
import { type Expression, parse } from './parse';
import { childrenOf, KEYWORDS } from './read-types';
import { CSRS_BY_NAME, csrType, REGISTER, registerNumber } from './registers';
import { constant, optimisedOut, type Value } from './value';
import { readVariable, variablesIn } from './variables';

/** Who runs a frame. A thread that is switched out has no hart and no CPU. */
export interface FrameOwner {
  hart: Hart | null;
  cpu: number | null;
  pid: number;
}

/** The names that can be used in one frame. Its methods may throw an InputError or a DwarfError. */
export class FrameScope implements Names {
  readonly image: CodeImage;
  readonly memory: AddressSpace;
  readonly evaluator = new Evaluator(this);
  /** The source file of the frame's function. */
  readonly unit: Unit | null;

  constructor(
    kernel: CodeImage,
    readonly frame: SourceFrame,
    readonly owner: FrameOwner,
  ) {
    const [{ code, memory }] = frame.stack;
    this.image = code?.image ?? kernel;
    this.memory = memory;
    this.unit = frame.call?.scopes[0]?.unit ?? null;
  }

  parse(text: string): Expression {
    return parse(text, (name) => this.typeNamed(name));
  }

  evaluate(text: string): Value {
    return this.evaluator.evaluate(this.parse(text));
  }

  /** A variable hides a register or a CSR of the same name, unless the name is written with `$`. */
  valueOf(name: string): Value {
    const local = this.localNamed(name);
    if (local) return readVariable(this.image, local, this.frame.stack);
    const value = this.globalValue(name) ?? this.machineValue(name.replace(/^\$/, ''));
    if (value) return value;
    if (name === 'NULL') return constant(pointerTo(VOID), 0n);
    throw new InputError(message('debugging.unknownName', { name }));
  }

  private localNamed(name: string): Entry | undefined {
    return variablesIn(this.frame).find((variable) => variable.name === name);
  }

  private typeNamed(name: string): CType | null {
    const globals = globalsOf(this.image);
    const entry = this.localNamed(name) ? null : globals.find(name, this.unit);
    const isType =
      entry && (entry.tag === TAG.typedef || (KEYWORDS[entry.tag] && name.includes(' ')));
    return isType ? globals.types.definedBy(entry) : null;
  }

  private globalValue(name: string): Value | null {
    const { image } = this;
    const globals = globalsOf(image);
    const entry = globals.find(name, this.unit);
    if (entry?.tag === TAG.variable) return readVariable(image, entry, this.frame.stack);
    if (entry?.tag === TAG.enumerationType) {
      const enumerator = childrenOf(entry, TAG.enumerator).find((one) => one.name === name);
      return constant(globals.types.definedBy(entry), enumerator?.bigConstant(AT.constValue) ?? 0n);
    }
    const symbol = image.elf.symbols.named(name);
    if (entry?.tag === TAG.subprogram) {
      const type = globals.types.definedBy(entry);
      const address = entry.address(AT.lowPc) ?? symbol?.address;
      return address === undefined ? optimisedOut(type) : { type, content: address };
    }
    // A label in assembly or in the linker script has an address, but no type.
    return symbol && constant(pointerTo(VOID), BigInt(symbol.address));
  }

  private machineValue(name: string): Value | null {
    const { hart, cpu, pid } = this.owner;
    const [{ pc, register }] = this.frame.stack;
    if (name === 'pid') return constant(INT, BigInt(pid));
    if (name === 'pc') return { ...constant(pointerTo(VOID), BigInt(pc)), isLocal: true };
    const number = registerNumber(name);
    if (number !== null) {
      const bits = register(number);
      if (bits === null) throw new InputError(message('debugging.registerLost', { name }));
      return { ...constant(REGISTER, bits), isLocal: true };
    }
    const csr = CSRS_BY_NAME.get(name);
    if (!csr && name !== 'cpu') return null;
    if (!hart) throw new InputError(message('debugging.needsCpu', { name }));
    return csr
      ? { ...constant(csrType(name), csr.read(hart)), csr: name }
      : constant(INT, BigInt(cpu!));
  }
}
