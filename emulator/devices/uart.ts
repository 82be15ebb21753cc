import type { Device, DeviceModel, Wiring } from './device';
import { UART, UART_INTERRUPT } from './memory-map';
import { nodeAt, wiredToPlic } from './tree-nodes';

const Register = {
  Data: 0,
  InterruptEnable: 1,
  /** Reads give the interrupt's identity; writes control the FIFOs. */
  Identity: 2,
  LineControl: 3,
  ModemControl: 4,
  LineStatus: 5,
  ModemStatus: 6,
  Scratch: 7,
} as const;
export const LINE_STATUS = Register.LineStatus;

const Enable = { Received: 1, TransmitterEmpty: 2 } as const;
const Identity = { None: 1, TransmitterEmpty: 2, Received: 4, FifosOn: 0xc0 } as const;
const DATA_READY = 0x01;
/** The whole line status while there is no input. */
export const TRANSMITTER_EMPTY = 0x60;
const DIVISOR_LATCH = 0x80;
const LOOPBACK = 0x10;
const MODEM_READY = 0xb0;
const FIFO_ON = 1;
const FIFO_RESET_TRANSMITTER = 4;

const CLOCK_HZ = 3_686_400;

/** A driver reads the status once or twice for each byte it sends. More reads mean that it wants input. */
export const POLLS_OF_A_READER = 16;
/** On QEMU printing is slow, so that many ticks land just after it. */
export const CONSOLE_BYTE_NANOSECONDS = 4000;

export const UART_MODEL: DeviceModel<Uart> = {
  range: UART,
  create: (wiring, interrupt) => new Uart(wiring, () => interrupt(UART_INTERRUPT)),
  describe: () =>
    nodeAt('serial', UART, {
      compatible: 'ns16550a',
      'clock-frequency': CLOCK_HZ,
      ...wiredToPlic(UART_INTERRUPT),
    }),
};

/** A 16550 whose transmitter is always ready, and whose receiver never drops a byte. */
export class Uart implements Device {
  state = {
    input: [] as number[],
    inputRead: 0,
    interruptEnable: 0,
    lineControl: 0,
    modemControl: 0x08,
    scratch: 0,
    divisor: [12, 0],
    fifosOn: false,
    transmitterInterrupt: false,
    emptyPolls: 0,
  };

  constructor(
    private readonly wiring: Wiring,
    private readonly interrupt: () => void,
  ) {}

  /** The guest has been asking an empty receiver for input, and sending nothing. */
  get polled(): boolean {
    return this.state.emptyPolls >= POLLS_OF_A_READER;
  }

  /** All input has been read, and the guest is ready for more. */
  get listening(): boolean {
    return !this.hasInput && (this.polled || (this.state.interruptEnable & Enable.Received) !== 0);
  }

  /** Just after a byte was written: writing another would print it, and change nothing else. */
  get onlyPrints(): boolean {
    const { lineControl, modemControl } = this.state;
    const isDiverted = lineControl & DIVISOR_LATCH || modemControl & LOOPBACK;
    return !isDiverted && this.identity() === Identity.None;
  }

  /** Eight data bits at 115,200 baud, with the FIFOs on. */
  setUpAsFirmwareDoes(): void {
    Object.assign(this.state, { lineControl: 3, modemControl: 0, divisor: [2, 0], fifosOn: true });
  }

  receive(bytes: ArrayLike<number>): void {
    this.resetPolls();
    for (const hart of this.wiring.harts) hart.quietRegister = 0;
    this.state.input = this.state.input.slice(this.state.inputRead).concat(Array.from(bytes));
    this.state.inputRead = 0;
    this.updateInterrupt();
  }

  /** The next byte of input, or null. */
  take(): number | null {
    if (!this.poll()) return null;
    const byte = this.state.input[this.state.inputRead++];
    this.updateInterrupt();
    return byte;
  }

  /** Has the effect of this many readings of the line status, while there is no input. */
  countEmptyPolls(count: number): void {
    this.state.emptyPolls = Math.min(this.state.emptyPolls + count, POLLS_OF_A_READER);
  }

  send(byte: number): void {
    this.resetPolls();
    this.wiring.print(byte);
  }

  read(offset: number): bigint | null {
    return offset < 8 ? BigInt(this.readRegister(offset)) : null;
  }

  write(offset: number, _size: number, value: bigint): boolean {
    if (offset >= 8) return false;
    this.writeRegister(offset, Number(value & 0xffn));
    this.updateInterrupt();
    return true;
  }

  get hasInput(): boolean {
    return this.state.inputRead < this.state.input.length;
  }

  private poll(): boolean {
    if (!this.hasInput) this.countEmptyPolls(1);
    return this.hasInput;
  }

  private resetPolls(): void {
    // Once `polled`, reading the status changes nothing, so a loop on it may have been skipped.
    if (this.polled) for (const hart of this.wiring.harts) this.wiring.disturb(hart);
    this.state.emptyPolls = 0;
  }

  private readRegister(offset: number): number {
    const { state } = this;
    if (offset < 2 && state.lineControl & DIVISOR_LATCH) return state.divisor[offset];
    switch (offset) {
      case Register.Data:
        return this.take() ?? 0;
      case Register.InterruptEnable:
        return state.interruptEnable;
      case Register.Identity: {
        const identity = this.identity();
        if (identity === Identity.TransmitterEmpty) state.transmitterInterrupt = false;
        return identity | (state.fifosOn ? Identity.FifosOn : 0);
      }
      case Register.LineControl:
        return state.lineControl;
      case Register.ModemControl:
        return state.modemControl;
      case Register.LineStatus:
        return TRANSMITTER_EMPTY | (this.poll() ? DATA_READY : 0);
      case Register.ModemStatus:
        return state.modemControl & LOOPBACK ? loopedBack(state.modemControl) : MODEM_READY;
      default:
        return state.scratch;
    }
  }

  private writeRegister(offset: number, byte: number): void {
    const { state } = this;
    if (offset < 2 && state.lineControl & DIVISOR_LATCH) {
      state.divisor[offset] = byte;
      return;
    }
    switch (offset) {
      case Register.Data:
        if (state.modemControl & LOOPBACK) this.receive([byte]);
        else this.send(byte);
        state.transmitterInterrupt = true;
        break;
      case Register.InterruptEnable:
        if ((byte ^ state.interruptEnable) & Enable.TransmitterEmpty) {
          state.transmitterInterrupt = (byte & Enable.TransmitterEmpty) !== 0;
        }
        state.interruptEnable = byte & 0x0f;
        break;
      case Register.Identity: {
        const fifosOn = (byte & FIFO_ON) !== 0;
        if (byte & FIFO_RESET_TRANSMITTER || fifosOn !== state.fifosOn) {
          state.transmitterInterrupt = true;
        }
        state.fifosOn = fifosOn;
        break;
      }
      case Register.LineControl:
        state.lineControl = byte;
        break;
      case Register.ModemControl:
        state.modemControl = byte & 0x1f;
        break;
      case Register.Scratch:
        state.scratch = byte;
    }
  }

  private identity(): number {
    const { interruptEnable, transmitterInterrupt } = this.state;
    if (interruptEnable & Enable.Received && this.hasInput) return Identity.Received;
    const transmitter = interruptEnable & Enable.TransmitterEmpty && transmitterInterrupt;
    return transmitter ? Identity.TransmitterEmpty : Identity.None;
  }

  private updateInterrupt(): void {
    if (this.identity() !== Identity.None) this.interrupt();
  }
}

/** In loopback, the four modem outputs come back as the four inputs. */
function loopedBack(outputs: number): number {
  return ((outputs & 0x0c) << 4) | ((outputs & 2) << 3) | ((outputs & 1) << 5);
}
