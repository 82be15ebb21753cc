import type { Hart } from '../../emulator/cpu/hart';
import { joinBytes, splitBytes } from '../../emulator/debug/code/address-space';
import { type Address, toAddress } from '../../emulator/image/address';
import type { Words } from '../../src-shared/messages/words';
import { NANOSECONDS_PER_SECOND } from '../../src-shared/trace/events';
import { MAX_PACKET_SIZE, toHex } from './packets';
import { describeTarget, PC, REGISTERS } from './registers';
import type { GdbTarget, Stop } from './target';
import { ThreadChoice } from './thread-choice';

const OK = 'OK';
const UNSUPPORTED = '';
// Error replies hold errno values.
const BAD_ADDRESS = 'E0e';
const BAD_REQUEST = 'E16';
const WATCH_KINDS = ['watch', 'rwatch', 'awatch'] as const;
const FEATURES = [
  `PacketSize=${MAX_PACKET_SIZE.toString(16)}`,
  ...['qXfer:features:read', 'qXfer:exec-file:read', 'QStartNoAckMode', 'vContSupported'].map(
    (name) => `${name}+`,
  ),
  'ReverseStep+;ReverseContinue+',
].join(';');

/** What the stub needs of its connection. */
export interface Link {
  words: Words;
  /** Where gdb can read the kernel's symbols. */
  elfPath: string;
  send(text: string): void;
  stopAcknowledging(): void;
  /** Aborted by the next Ctrl+C, or by the end of the connection. */
  interruption(): AbortSignal;
  leave(how: 'detach' | 'kill'): void;
}

/** Null means that there is no reply. */
type Reply = string | null | Promise<string>;

/** Answers the packets of gdb's remote protocol for one connection. Thread n is hart n - 1. */
export class Stub {
  private readonly threads: ThreadChoice;

  /** Each packet's name, the form of the rest, and its handler. N stands for a hexadecimal number. */
  private readonly packets: [string, string, (...parts: string[]) => Reply][] = [
    ['?', '', () => this.stopReply(this.target.lastStop)],
    ['!', '', () => OK],
    ['qSupported', '.*', () => FEATURES],
    ['QStartNoAckMode', '', () => (this.link.stopAcknowledging(), OK)],
    ['qXfer:features:read:', 'target.xml:N,N', (...range) => partOf(describeTarget(), range)],
    ['qXfer:exec-file:read:', '\\w*:N,N', (...range) => partOf(this.link.elfPath, range)],
    ['qAttached', '.*', () => '1'],
    ['qRcmd,', '((?:[\\da-f]{2})*)', (text) => this.monitor(Buffer.from(text, 'hex').toString())],
    ['qC', '', () => `QC${threadId(this.threads.general)}`],
    ['qfThreadInfo', '', () => `m${this.target.harts.map(threadId).join()}`],
    ['qsThreadInfo', '', () => 'l'],
    ['qThreadExtraInfo,', 'N', (id) => this.withHart(id, (hart) => toHex(this.describe(hart)))],
    ['T', 'N', (id) => this.withHart(id, (hart) => (this.threads.noteAsked(hart), OK))],
    ['H', '([gc])(-1|[\\da-f]+)', (use, id) => this.chooseThread(use, id)],
    [
      'g',
      '',
      () => Array.from({ length: PC + 1 }, (_, number) => this.readRegister(number)).join(''),
    ],
    [
      'G',
      `([\\da-f]{${16 * (PC + 1)}})`,
      (all) => this.writeRegisters([...all.match(/.{16}/g)!.entries()]),
    ],
    ['p', 'N', (number) => this.readRegister(parseInt(number, 16))],
    [
      'P',
      'N=([\\da-f]{16})',
      (number, value) => this.writeRegisters([[parseInt(number, 16), value]]),
    ],
    ['m', 'N,N', (at, size) => this.readMemory(addressOf(at), parseInt(size, 16))],
    [
      'M',
      'N,N:((?:[\\da-f]{2})*)',
      (at, size, data) => this.writeMemory(at, size, Buffer.from(data, 'hex')),
    ],
    ['X', 'N,N:(.*)', (at, size, data) => this.writeMemory(at, size, Buffer.from(data, 'latin1'))],
    [
      'Z',
      '([0-4]),N,N',
      (type, at, size) => this.setPoint(true, +type, addressOf(at), parseInt(size, 16)),
    ],
    [
      'z',
      '([0-4]),N,N',
      (type, at, size) => this.setPoint(false, +type, addressOf(at), parseInt(size, 16)),
    ],
    ['vCont?', '', () => 'vCont;c;C;s;S'],
    [
      'vCont',
      '((?:;(?:[cs]|[CS][\\da-f]{2})(?::(?:-1|[\\da-f]+))?)+)',
      (all) => this.resumeEach(all),
    ],
    ['vKill', ';.*', () => (this.link.leave('kill'), OK)],
    ['bc', '', () => this.resume('backward', false)],
    ['bs', '', () => this.resume('backward', true)],
    ['c', '', () => this.resume('forward', false)],
    ['C', 'N', () => this.resume('forward', false)],
    ['s', '', () => this.resume('forward', true)],
    ['S', 'N', () => this.resume('forward', true)],
    ['D', '.*', () => (this.link.leave('detach'), OK)],
    ['k', '', () => (this.link.leave('kill'), null)],
  ];

  constructor(
    private readonly target: GdbTarget,
    private readonly link: Link,
  ) {
    this.threads = new ThreadChoice(target.harts.length, target.lastStop.hart);
  }

  answer(text: string): Reply {
    const isNamed = (name: string): boolean =>
      text.startsWith(name) && !(/^[qQv].*\w$/.test(name) && /\w/.test(text[name.length] ?? ''));
    const [name, form, handle] = this.packets.find(([name]) => isNamed(name)) ?? [];
    if (!handle) return UNSUPPORTED;
    const pattern = new RegExp(`^${form!.replaceAll('N', '([\\da-f]{1,16})')}$`, 'is');
    const parts = pattern.exec(text.slice(name!.length));
    return parts ? handle(...parts.slice(1)) : BAD_REQUEST;
  }

  private withHart(id: string, use: (hart: Hart) => string): string {
    const hart = this.target.harts[parseInt(id, 16) - 1];
    return hart ? use(hart) : BAD_REQUEST;
  }

  /** 0 means any thread, and -1 all of them. */
  private chooseThread(use: string, id: string): string {
    const choose = (hart: Hart | null): string => {
      if (use === 'c') this.threads.resumed = hart;
      else if (hart) this.threads.general = hart;
      return OK;
    };
    return id === '0' || id === '-1' ? choose(null) : this.withHart(id, choose);
  }

  private describe(hart: Hart): string {
    const { kernel } = this.target.debuggee;
    const { gdb } = this.link.words.text;
    if (hart.state === 'off') return gdb.hartOff({ hart: hart.id });
    const where = { hart: hart.id, cpu: kernel.cpuNumbers()[hart.id] };
    const thread = kernel.threadOn(hart);
    return thread ? gdb.hartInThread({ ...where, pid: thread.pid }) : gdb.hartInKernel(where);
  }

  private monitor(command: string): string {
    const { target, link } = this;
    const { gdb } = link.words.text;
    const [, seconds] = /^goto +(\d+\.?\d*(?:e-?\d+)?)$/.exec(command.trim()) ?? [];
    if (seconds) target.goTo(Number(seconds) * NANOSECONDS_PER_SECOND);
    const now = (target.debuggee.machine.time / NANOSECONDS_PER_SECOND).toFixed(9);
    const isKnown = seconds || command.trim() === 'time';
    link.send(`O${toHex(`${isKnown ? gdb.time({ seconds: now }) : gdb.monitorHelp}\n`)}`);
    return OK;
  }

  private readRegister(number: number): string {
    const value = REGISTERS.get(number)?.read(this.threads.general);
    return value === undefined ? BAD_REQUEST : toHex(splitBytes(value, 8));
  }

  private writeRegisters(values: [number: number, hexadecimal: string][]): string {
    const hart = this.threads.general;
    if (values.some(([number]) => !REGISTERS.get(number)?.write)) return BAD_REQUEST;
    this.target.edit(() => {
      for (const [number, text] of values) {
        REGISTERS.get(number)!.write!(hart, joinBytes([...Buffer.from(text, 'hex')])!);
      }
      hart.rightsChanged();
    });
    return OK;
  }

  /** Gives as much as can be read. */
  private readMemory(address: Address, size: number): string {
    const bytes = this.target
      .memoryOf(this.threads.general)
      .bytes(address, Math.min(size, MAX_PACKET_SIZE / 2));
    const readable = bytes.includes(null) ? bytes.slice(0, bytes.indexOf(null)) : bytes;
    return readable.length > 0 ? toHex(readable as number[]) : BAD_ADDRESS;
  }

  private writeMemory(address: string, size: string, bytes: Uint8Array): string {
    const { target } = this;
    if (parseInt(size, 16) !== bytes.length) return BAD_REQUEST;
    if (bytes.length === 0) return OK;
    const pieces = target.memoryOf(this.threads.general).pieces(addressOf(address), bytes.length);
    if (pieces.some(({ physical }) => physical === null)) return BAD_ADDRESS;
    const addresses = pieces.flatMap(({ physical, size }) =>
      Array.from({ length: size }, (_, at) => physical! + at),
    );
    const { machine } = target.debuggee;
    target.edit(() =>
      addresses.forEach((at, index) => machine.pokePhysical(at, 1, BigInt(bytes[index]))),
    );
    return OK;
  }

  /** Types 0 and 1 are software and hardware breakpoints, which are the same here. */
  private setPoint(isSet: boolean, type: number, address: Address, size: number): string {
    const { points } = this.target;
    if (type < 2) return points.setBreakpoint(address, isSet) ? OK : BAD_REQUEST;
    const kind = WATCH_KINDS[type - 2];
    if (!isSet) return (points.removeWatchpoint(kind, address, size), OK);
    const memory = this.target.memoryOf(this.threads.general);
    return points.addWatchpoint(kind, address, size, memory) ? OK : BAD_ADDRESS;
  }

  /** For each thread, the first action that names it holds. Signals mean nothing to a kernel. */
  private resumeEach(list: string): Reply {
    const actions = list
      .slice(1)
      .split(';')
      .map((action) => action.split(':'));
    const actionOf = (hart: Hart): string | undefined =>
      actions.find(([, id = '-1']) => id === '-1' || parseInt(id, 16) === hart.id + 1)?.[0];
    const harts = this.target.harts.filter(actionOf);
    if (harts.length === 0) return BAD_REQUEST;
    const step = [this.threads.selected, ...harts].find((hart) => /^s/i.test(actionOf(hart) ?? ''));
    return this.run('forward', step ?? null, harts);
  }

  private resume(direction: 'forward' | 'backward', isStep: boolean): Reply {
    const { resumed, selected } = this.threads;
    return this.run(
      direction,
      isStep ? (resumed ?? selected) : null,
      resumed ? [resumed] : this.target.harts,
    );
  }

  private async run(
    direction: 'forward' | 'backward',
    step: Hart | null,
    harts: readonly Hart[],
  ): Promise<string> {
    const { target, link } = this;
    const stop = await target[direction]({ step, harts, signal: link.interruption() });
    const { ending } = target;
    if (stop.reason === 'end' && ending) {
      link.send(
        `O${toHex(`${link.words.text.gdb.ended({ reason: link.words.say(ending.reason) })}\n`)}`,
      );
    }
    return this.stopReply(stop);
  }

  private stopReply({ hart, reason, watch }: Stop): string {
    this.threads.noteStop(hart);
    const fields = [`thread:${threadId(hart)}`];
    if (reason === 'begin' || reason === 'end') fields.push(`replaylog:${reason}`);
    if (watch)
      fields.push(`${watch.kind}:${BigInt.asUintN(64, BigInt(watch.address)).toString(16)}`);
    // The signals are SIGINT and SIGTRAP.
    return `T${reason === 'interrupt' ? '02' : '05'}${fields.join(';')};`;
  }
}

function threadId(hart: Hart): string {
  return (hart.id + 1).toString(16);
}

function addressOf(hexadecimal: string): Address {
  return toAddress(BigInt(`0x${hexadecimal}`));
}

function partOf(text: string, range: string[]): string {
  const [start, size] = range.map((number) => parseInt(number, 16));
  const bytes = Buffer.from(text);
  const end = start + Math.min(size, MAX_PACKET_SIZE / 2);
  return (end < bytes.length ? 'm' : 'l') + bytes.subarray(start, end).toString('latin1');
}
