// Plays the driver from outside, so that it can make any mistake.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RAM_BASE } from '../../../emulator/cpu/layout';
import { ENGLISH } from '../../../src-shared/messages/words';
import { diskImage } from '../../guests/disk/image';
import { bareMachine } from '../machine/bare-machine';

const [TABLE, AVAILABLE, USED, HEADER, DATA, STATUS] = [1, 2, 3, 4, 5, 6].map(
  (page) => RAM_BASE + page * 4096,
);
const [NEXT, WRITE, INDIRECT] = [1, 2, 4];
const NEEDS_RESET = 0x40;
const EVENT_INDEX = 1 << 29;
const image = diskImage();

/** Descriptors as `[address, length, flags, next]`. */
const READ_CHAIN = [
  [HEADER, 16, NEXT, 1],
  [DATA, 512, NEXT | WRITE, 2],
  [STATUS, 1, WRITE, 0],
];
const changed = (index, descriptor) => READ_CHAIN.with(index, descriptor);

const { machine } = bareMachine(new Uint8Array(4), { disk: { image, virtio: 2 } });
const [hart] = machine.harts;
const powerOn = machine.snapshot();
let problems;
machine.observe({ notice: (_, { message }) => problems.push(message) });

const set = (offset, value) => hart.board.writeDevice(0x10001000 + offset, 4, BigInt(value));
const get = (offset) => Number(hart.board.readDevice(hart, 0x10001000 + offset, 4));
const poke = (address, size, value) => machine.pokePhysical(address, size, BigInt(value));
const peek = (address, size) => Number(machine.peekPhysical(address, size));
const causes = () => problems.map(({ code, params }) => params?.problem?.code ?? code);

function setUp(registers = {}) {
  problems = [];
  set(0x70, 0);
  const usual = { 0x38: 4, 0x80: TABLE, 0x90: AVAILABLE, 0xa0: USED, 0x44: 1, 0x70: 15 };
  for (const [offset, value] of Object.entries({ ...usual, ...registers })) set(+offset, value);
}

function submit(chain, { type = 0, sector = 3, index = 1, queue = 0 } = {}) {
  chain.forEach((fields, n) =>
    [0, 8, 12, 14].forEach((at, i) => poke(TABLE + 16 * n + at, [8, 4, 2, 2][i], fields[i])),
  );
  poke(HEADER, 4, type);
  poke(HEADER + 8, 8, sector);
  poke(STATUS, 1, 0xff);
  poke(AVAILABLE + 2, 2, index);
  set(0x50, queue);
}

function afresh(registers) {
  machine.restore(powerOn);
  setUp(registers);
}

test('a read fills the buffer, the status and the used ring, and interrupts until acknowledged', () => {
  afresh();
  submit(READ_CHAIN);
  expect(peek(DATA + 508, 4)).toBe(image.readUInt32LE(4 * 512 - 4));
  expect([peek(STATUS, 1), peek(USED + 2, 2), peek(USED + 8, 4)]).toEqual([0, 1, 513]);
  expect(Number(hart.board.readDevice(hart, 0xc001000, 4))).toBe(1 << 1);
  expect(get(0x60)).toBe(1);
  set(0x64, 1);
  expect([get(0x60), problems]).toEqual([0, []]);
});

test('the status may share a buffer with the data, and the header may be split', () => {
  afresh();
  submit([
    [HEADER, 5, NEXT, 1],
    [HEADER + 5, 11, NEXT, 2],
    [STATUS - 512, 513, WRITE, 0],
  ]);
  expect([peek(STATUS - 512, 4), peek(STATUS, 1)]).toEqual([image.readUInt32LE(3 * 512), 0]);
});

test('the driver can hold interrupts back, by a flag or by an event index', () => {
  afresh();
  poke(AVAILABLE, 2, 1);
  submit(READ_CHAIN);
  expect([peek(STATUS, 1), get(0x60)]).toEqual([0, 0]);

  afresh({ 0x20: EVENT_INDEX });
  poke(AVAILABLE + 4 + 2 * 4, 2, 1);
  const interrupts = [1, 2].map((index) => (submit(READ_CHAIN, { index }), get(0x60)));
  expect([interrupts, peek(USED + 4 + 8 * 4, 2)]).toEqual([[0, 1], 2]);
});

test('the indices wrap at 65,536', () => {
  afresh();
  for (let index = 4; index <= 65_540; index += 4) {
    submit([READ_CHAIN[0], READ_CHAIN[2]], { type: 4, index });
  }
  expect([peek(USED + 2, 2), problems]).toEqual([4, []]);
});

test.each([
  ['notInRam', changed(1, [0xffffffff80205000n, 512, NEXT | WRITE, 2])],
  ['notInRam', changed(1, [DATA, 2 ** 32 - 1, NEXT | WRITE, 2])],
  ['notInRam', READ_CHAIN, {}, { 0xa0: 0x1000 }],
  ['badQueueSize', READ_CHAIN, {}, { 0x38: 0 }],
  ['tooManyRequests', READ_CHAIN, { index: 5 }],
  ['badIndex', changed(1, [DATA, 512, NEXT | WRITE, 4])],
  ['chainLoops', changed(2, [STATUS, 1, NEXT | WRITE, 1])],
  ['emptyBuffer', changed(1, [DATA, 0, NEXT | WRITE, 2])],
  ['badIndirect', changed(0, [TABLE, 48, INDIRECT, 0])],
  ['readableAfterWritable', changed(2, [STATUS, 1, 0, 0])],
  ['noHeader', changed(0, [HEADER, 8, NEXT, 1])],
  ['noStatus', changed(0, [HEADER, 16, 0, 0])],
])('%s stops the disk, harms nothing, and a reset mends it', (code, chain, request, registers) => {
  afresh(registers);
  submit(chain, request);
  expect(causes()).toEqual([`machine.${code}`]);
  expect([get(0x70) & NEEDS_RESET, get(0x60)]).toEqual([NEEDS_RESET, 2]);
  submit(READ_CHAIN);
  expect([peek(DATA, 8), peek(STATUS, 1), peek(USED + 2, 2)]).toEqual([0, 0xff, 0]);
  setUp();
  submit(READ_CHAIN);
  expect([peek(STATUS, 1), get(0x70)]).toEqual([0, 15]);
});

test.each([
  ['queueNotReady', 0xff, READ_CHAIN, {}, { 0x44: 0 }],
  ['noSuchQueue', 0xff, READ_CHAIN, { queue: 1 }],
  ['readNotWritable', 0, changed(1, [DATA, 512, NEXT, 2])],
  ['writeNotReadable', 0, READ_CHAIN, { type: 1 }],
  ['pastEndOfDisk', 1, READ_CHAIN, { sector: 2n ** 64n - 1n }],
])('%s moves no data, and leaves the status %i', (code, status, chain, request, registers) => {
  afresh(registers);
  submit(chain, request);
  expect([causes(), peek(STATUS, 1), peek(DATA, 8)]).toEqual([[`machine.${code}`], status, 0]);
});

test('fuzz: any descriptors are served or explained', () => {
  const address = fc.oneof(fc.constantFrom(TABLE, AVAILABLE, USED, HEADER, DATA), fc.bigInt());
  const length = fc.oneof(fc.constantFrom(1, 16, 17, 48, 512, 513), fc.nat());
  const descriptor = fc.tuple(address, length, fc.nat(7), fc.nat(4));
  const damage = fc.array(fc.tuple(fc.nat(2), descriptor), { maxLength: 3 });
  const property = fc.property(damage, fc.nat(9), fc.nat(20), (changes, type, sector) => {
    afresh();
    const chain = changes.reduce((all, [index, fields]) => all.with(index, fields), READ_CHAIN);
    submit(chain, { type, sector });
    expect(get(0x60)).not.toBe(0);
    if (get(0x70) & NEEDS_RESET) expect(problems).toHaveLength(1);
    for (const problem of problems) expect(ENGLISH.say(problem)).not.toMatch(/undefined|NaN/);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
