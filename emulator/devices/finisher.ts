import type { DeviceModel } from './device';
import { FINISHER } from './memory-map';
import { FINISHER_HANDLE, nodeAt } from './tree-nodes';

export const Finish = { Fail: 0x3333, Pass: 0x5555, Reset: 0x7777 } as const;

/** SiFive's test device, through which firmware powers the board off. */
export const FINISHER_MODEL: DeviceModel = {
  range: FINISHER,
  create: (wiring) => ({
    read: () => 0n,
    write(offset, _size, value) {
      const command = offset === 0 ? Number(value & 0xffffn) : null;
      const code = Number((value >> 16n) & 0xffffn);
      if (command === Finish.Pass) wiring.halt({ kind: 'shutdown', code: 0 });
      if (command === Finish.Fail) wiring.halt({ kind: 'shutdown', code });
      if (command === Finish.Reset) wiring.halt({ kind: 'reboot', code: 0 });
      return true;
    },
  }),
  describe: () =>
    nodeAt('test', FINISHER, {
      compatible: ['sifive,test1', 'sifive,test0', 'syscon'],
      phandle: FINISHER_HANDLE,
    }),
};
