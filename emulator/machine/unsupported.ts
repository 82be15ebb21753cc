import { message } from '../../src-shared/messages/message';
import type { Hart } from '../cpu/hart';
import { Privilege, Status } from '../cpu/privileged';
import type { Wiring } from '../devices/device';
import type { BootPrograms } from './power-on';

/** Ends the run at an instruction that the machine lacks; false if it is to trap as illegal. */
export function stopAtUnsupported(
  wiring: Wiring,
  { firmware }: BootPrograms,
  hart: Hart,
  encoding: number,
): boolean {
  // Firmware turns the unit on for its supervisor on QEMU, but finds none to turn on here.
  const onByFirmware = firmware && hart.privilege !== Privilege.Machine;
  if (!(hart.csr.mstatus & Status.FS) && !onByFirmware) return false;
  const lack = message('machine.lacksExtension', {
    extension: 'F',
    encoding: `0x${(encoding >>> 0).toString(16)}`,
  });
  wiring.halt({ kind: 'unsupported', hart: hart.id, pc: hart.exact(hart.pc), message: lack });
  return true;
}
