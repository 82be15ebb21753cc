import type { Hart } from '../cpu/hart';
import type { AccessSize } from '../cpu/ram';
import { type Clint, CLINT_MODEL } from './clint';
import type { Device, DeviceModel, Wiring } from './device';
import { DEVICES } from './list';
import type { AddressRange } from './memory-map';
import { type Plic, PLIC_MODEL } from './plic';
import { type Uart, UART_MODEL } from './uart';

interface Mapping extends AddressRange {
  device: Device;
}

/** In the order of `DEVICES`. */
export type BusSnapshot = { state: unknown; storage: unknown }[];

/** All that answers outside RAM. */
export class Bus {
  readonly uart: Uart;
  readonly clint: Clint;
  readonly plic: Plic;
  private readonly mappings: Mapping[];

  constructor(wiring: Wiring) {
    const interrupt = (source: number): void => this.plic.request(source);
    this.mappings = DEVICES.map((model) => ({
      ...model.range,
      device: model.create(wiring, interrupt),
    }));
    this.uart = this.deviceOf(UART_MODEL);
    this.clint = this.deviceOf(CLINT_MODEL);
    this.plic = this.deviceOf(PLIC_MODEL);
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
    const states = structuredClone(this.mappings.map(({ device }) => device.state));
    return this.mappings.map(({ device }, i) => ({
      state: states[i],
      storage: device.storage?.snapshot(),
    }));
  }

  restore(snapshot: BusSnapshot): void {
    const states = structuredClone(snapshot.map(({ state }) => state));
    this.mappings.forEach(({ device }, i) => {
      device.state = states[i];
      device.storage?.restore(snapshot[i].storage);
    });
  }

  private deviceOf<Made extends Device>(model: DeviceModel<Made>): Made {
    return this.mappings[DEVICES.indexOf(model)].device as Made;
  }

  private mappingAt(address: number): Mapping | undefined {
    return this.mappings.find(({ base, size }) => address >= base && address < base + size);
  }
}
