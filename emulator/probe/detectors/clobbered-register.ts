import { message } from '../../../src-shared/messages/message';
import { SP, TP } from '../../cpu/abi';
import { REGISTER_NAMES } from '../../cpu/disassemble';
import type { Hart } from '../../cpu/hart';
import { type Address, toAddress } from '../../image/address';
import type { Site } from '../layout/instruction-sites';
import { actorOf, evidenceAt } from '../tracking/evidence';
import type { TrapReturn } from '../tracking/hooks';
import type { Moment, OpenTrap } from '../tracking/state';
import { type Detector, isJudging, type Probe } from './detector';
import type { Account } from './finding-log';

const REGISTERS = 32;
const JUMPS = ['jal', 'jalr', 'branch'];

/** Interrupted code gets all its general registers back, but for tp, which names the CPU. */
export class ClobberedRegister implements Detector {
  constructor(private readonly probe: Probe) {}

  trapReturning(hart: Hart, { trap, moment, toUser, fromMachine }: TrapReturn): void {
    const { tracker, findings } = this.probe;
    if (!trap?.registers || toUser || fromMachine || tracker.file.switchAddress === null) return;
    if (toAddress(hart.csr.sepc) !== trap.pc) return;
    const before = trap.registers;
    for (let register = 1; register < REGISTERS; register++) {
      const at = 2 * register;
      const isSame = before[at] === hart.halves[at] && before[at + 1] === hart.halves[at + 1];
      if (isSame || register === SP || register === TP) continue;
      if (!isJudging(this.probe) && !findings.has('clobbered-register')) return;
      findings.record('clobbered-register', 'harm', () => this.tell(hart, trap, moment, register));
      return;
    }
  }

  private tell(hart: Hart, trap: OpenTrap, sret: Moment, index: number): Account {
    const { tracker } = this.probe;
    const register = REGISTER_NAMES[index];
    const old = `0x${new BigUint64Array(Int32Array.from(trap.registers!).buffer)[index].toString(16)}`;
    const value = `0x${hart.unsigned[index].toString(16)}`;
    const write = this.lastWrite(sret.pc, index);
    const who = actorOf(trap);
    const at = tracker.place(trap.pc);
    const by = tracker.place(write?.address ?? sret.pc);
    const seen = message('traps.clobberedSeen', { who, at, register, old, value });
    const origin = message(write ? 'traps.lastWritten' : 'traps.notRestored', { register, by });
    const writing = { ...sret, pc: write?.address ?? sret.pc };
    return {
      fault: message('traps.clobberedFault'),
      lead: evidenceAt(
        tracker,
        writing,
        message('endings.sentences', { sentences: [seen, origin] }),
      ),
      observation: seen,
      advice: message('traps.clobberedAdvice'),
      evidence: [
        evidenceAt(tracker, trap, message('traps.heldValue', { who, at, register, value: old })),
        evidenceAt(tracker, writing, origin),
      ],
    };
  }

  /** Among the instructions that run straight up to the `sret`. */
  private lastWrite(sret: Address, register: number): Site | null {
    const { sites, elf } = this.probe.tracker.file;
    const code = sites.between(elf.symbols.functionAt(sret)?.address ?? sret, sret);
    const start = code.findLastIndex(({ instruction }) => JUMPS.includes(instruction.opcode.kind));
    return code.slice(start + 1).findLast(({ instruction }) => instruction.rd === register) ?? null;
  }
}
