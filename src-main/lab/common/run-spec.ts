import type { Disk } from '../../../emulator/devices/disk';
import type { RunSettings } from '../../../src-shared/trace/run';

/** With the console input, these fix a whole run. */
export interface MachineSpec {
  elf: Uint8Array;
  firmware?: Uint8Array;
  disk?: Disk;
  settings: RunSettings;
}

export interface RunSpec extends MachineSpec {
  builtByClang: boolean;
  /** All that will be typed at the console, such as the command that starts a test. */
  script?: string;
}
