import { CLINT_MODEL } from './clint';
import type { DeviceModel } from './device';
import { FINISHER_MODEL } from './finisher';
import { PLIC_MODEL } from './plic';
import { UART_MODEL } from './uart';
import { VIRTIO_MODEL } from './virtio/slots';

/** Every device of the board, in the order of the device tree. */
export const DEVICES: readonly DeviceModel[] = [
  UART_MODEL,
  FINISHER_MODEL,
  VIRTIO_MODEL,
  PLIC_MODEL,
  CLINT_MODEL,
];
