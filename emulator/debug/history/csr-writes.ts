import { InputError } from '../../../src-shared/input-error';
import { message, type Message } from '../../../src-shared/messages/message';
import type { Hart } from '../../cpu/hart';
import type { Instruction } from '../../cpu/instructions/opcode';
import { writesCsr } from '../../cpu/instructions/system';
import { Privilege } from '../../cpu/privileged';
import { type Address, toAddress } from '../../image/address';
import { joinListening, type Listening } from '../../replay/search';
import type { CodeImage } from '../code/code-image';
import { decodeAll } from '../code/control-flow';
import type { Debuggee } from '../debuggee';
import { UNSIGNED_LONG } from '../values/c-types';
import { CSRS_BY_NAME } from '../values/registers';
import { constant, type Value } from '../values/value';
import { type SeenWrite, seenOn } from './seen-write';

/** Each pair is two views of one register. */
const TWINS = [
  ['sstatus', 'mstatus'],
  ['sie', 'mie'],
];

/** What a trap writes even if the value stays the same, after the `s` or `m` of its mode. */
const WRITTEN_BY_TRAP = /^[sm](epc|cause|tval)$/;

export function readCsrValue(value: Value, hart: Hart): Value {
  return {
    ...value,
    content: constant(UNSIGNED_LONG, CSRS_BY_NAME.get(value.csr!)!.read(hart)).content,
  };
}

/**
 * Tells of the writes to a CSR by instructions, traps and trap returns. For a field or a status
 * register only changes count, since code that sets one bit often writes all the others back.
 */
export function listenToCsr(
  debuggee: Debuggee,
  value: Value,
  report: (write: SeenWrite) => void,
): Listening {
  const { machine, images } = debuggee;
  const name = value.csr!;
  const csr = CSRS_BY_NAME.get(name)!;
  if (csr.counts || name === 'sip' || name === 'mip') {
    throw new InputError(message('debugging.changesByItself', { name }));
  }
  const { bits } = value;
  const mask = bits ? ((1n << BigInt(bits.size)) - 1n) << BigInt(bits.offset) : -1n;
  const names = TWINS.find((pair) => pair.includes(name)) ?? [name];
  const onlyChanges = !!bits || names.length > 1;
  const last = machine.harts.map((hart) => csr.read(hart));
  const withBits = (number: bigint): Value => ({
    ...value,
    content: constant(UNSIGNED_LONG, number).content,
  });

  const compare = (seen: ReturnType<typeof seenOn>, isWrite: boolean): void => {
    const [before, after] = [last[seen.hart.id], csr.read(seen.hart)];
    last[seen.hart.id] = after;
    if ((before ^ after) & mask || (isWrite && !onlyChanges)) {
      report({ ...seen, before: withBits(before), after: withBits(after) });
    }
  };
  // The new value can be read only once the instruction is done.
  let pending: Parameters<typeof compare> | null = null;
  const compareAfter = (hart: Hart, isWrite: boolean): void => {
    pending = [seenOn(debuggee, hart), isWrite];
    machine.pause();
  };

  const numbers = names.map((one) => CSRS_BY_NAME.get(one)!.number);
  const breakpoints = csrWritesIn(images.kernel)
    .filter(([, { imm }]) => numbers.includes(imm))
    .map(([address, { opcode, rs1, operand }]) =>
      machine.addBreakpoint(images.kernel.elf.toPhysical(address) ?? address, (hart) => {
        const old = csr.read(hart);
        const written =
          opcode.kind === 'csr' ? opcode.combine(old, hart.unsigned[rs1] | operand) : old;
        const mayCount = !onlyChanges || (old ^ written) & mask;
        if (mayCount && hart.privilege !== Privilege.User) compareAfter(hart, true);
      }),
    );
  const stopObserving = machine.observe({
    trapTaken(hart, { cause, interrupt }) {
      pending = null;
      const mode = hart.privilege === Privilege.Machine ? 'm' : 's';
      const trap: Message = message('places.trapName', { cause, interrupt });
      const seen = seenOn(debuggee, hart, toAddress(hart.csr[`${mode}epc`]));
      compare({ ...seen, trap }, name[0] === mode && WRITTEN_BY_TRAP.test(name));
    },
    trapReturning(hart) {
      if (name.endsWith('status')) compareAfter(hart, false);
    },
  });
  return {
    ...joinListening(stopObserving, ...breakpoints),
    paused() {
      if (pending) compare(...pending);
      pending = null;
    },
  };
}

const known = new WeakMap<CodeImage, [Address, Instruction][]>();

function csrWritesIn(image: CodeImage): [Address, Instruction][] {
  if (!known.has(image)) {
    const writes = image.elf.sections
      .flatMap(({ executable, bytes, address }) =>
        executable ? [...decodeAll(bytes, address)] : [],
      )
      .filter(([, instruction]) => instruction.opcode.kind === 'csr' && writesCsr(instruction));
    known.set(image, writes);
  }
  return known.get(image)!;
}
