import { message } from '../../src-shared/messages/message';
import type { Hart } from '../cpu/hart';
import { resolve } from '../cpu/mmu';
import { Exception, Privilege, Status } from '../cpu/privileged';
import type { Wiring } from '../devices/device';
import type { BootPrograms } from './power-on';

/** Explains an instruction that the machine lacks. True if it ends the run, false if it traps. */
export function stopAtUnsupported(
  wiring: Wiring,
  { program, firmware }: BootPrograms,
  hart: Hart,
  instruction: { encoding: number; extension: string },
): boolean {
  const encoding = `0x${(instruction.encoding >>> 0).toString(16)}`;
  const lack = message('machine.lacksExtension', { ...instruction, encoding });
  const stop = (): true => {
    wiring.halt({ kind: 'unsupported', hart: hart.id, pc: hart.exact(hart.pc), message: lack });
    return true;
  };
  if (wiring.timing === 1) {
    // That version knows only floating point, and stops where QEMU would have the unit on.
    const onByFirmware = firmware !== undefined && hart.privilege !== Privilege.Machine;
    return ((hart.csr.mstatus & Status.FS) !== 0 || onByFirmware) && stop();
  }

  const address = resolve(hart, hart.pc, hart.privilege) ?? NaN;
  const inProgram = program.code?.some(({ start, end }) => address >= start && address < end);
  if (inProgram && hart.privilege !== Privilege.User && !goesToMachineHandler(hart)) return stop();
  // Outside its code a kernel has jumped into data, and the bits match an extension by chance.
  if (inProgram || hart.privilege === Privilege.User) {
    wiring.notice({ kind: 'unsupported-instruction', message: lack });
  }
  return false;
}

/** Firmware and test programs expect such traps, and may emulate the instruction. */
function goesToMachineHandler({ privilege, csr }: Hart): boolean {
  const delegated = (csr.medeleg >> Exception.IllegalInstruction) & 1;
  return (privilege === Privilege.Machine || !delegated) && csr.mtvec !== 0n;
}
