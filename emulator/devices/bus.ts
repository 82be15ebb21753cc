import type { Hart } from '../cpu/hart';
import type { AccessSize } from '../cpu/ram';
import { Clint } from './clint';
import type { Device, Wiring } from './device';
import { CLINT, FINISHER, PLIC, UART, UART_INTERRUPT, VIRTIO } from './memory-map';
import { Plic } from './plic';
import { EMPTY_VIRTIO_SLOTS, finisher } from './small-devices';
import { Uart } from './uart';

interface Mapping {
  base: number;
  size: number;
  device: Device;
}

export interface BusSnapshot {
  uart: Uart['state'];
  plic: Plic['state'];
  clint: Clint['state'];
}

/** All that answers outside RAM. */
export class Bus {
  readonly uart: Uart;
  readonly clint: Clint;
  readonly plic: Plic;
  private readonly mappings: Mapping[];

  constructor(wiring: Wiring) {
    this.plic = new Plic(wiring.harts);
    this.uart = new Uart(wiring, () => this.plic.request(UART_INTERRUPT));
    this.clint = new Clint(wiring);
    this.mappings = [
      { ...UART, device: this.uart },
      { ...CLINT, device: this.clint },
      { ...PLIC, device: this.plic },
      { ...VIRTIO, device: EMPTY_VIRTIO_SLOTS },
      { ...FINISHER, device: finisher(wiring) },
    ];
  }

  read(address: number, size: AccessSize, reader: Hart): bigint | null {
    const mapping = this.mappingAt(address);
    return mapping ? mapping.device.read(address - mapping.base, size, reader) : null;
  }

  write(address: number, size: AccessSize, value: bigint): boolean {
    const mapping = this.mappingAt(address);
    return mapping ? mapping.device.write(address - mapping.base, size, value) : false;
  }

  snapshot(): BusSnapshot {
    const { uart, plic, clint } = this;
    return structuredClone({ uart: uart.state, plic: plic.state, clint: clint.state });
  }

  restore(snapshot: BusSnapshot): void {
    const copy = structuredClone(snapshot);
    this.uart.state = copy.uart;
    this.plic.state = copy.plic;
    this.clint.state = copy.clint;
  }

  private mappingAt(address: number): Mapping | undefined {
    return this.mappings.find(({ base, size }) => address >= base && address < base + size);
  }
}
