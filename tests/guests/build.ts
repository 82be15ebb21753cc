import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSources, inTurn, replaceIn } from '../support/kernels';

const COMPRESSED = ['-march=rv64imac_zicsr_zifencei', '-mabi=lp64'];
const BASICS = ['riscv.h', 'sbi.h', 'lib.h', 'lib.c'];

/** `course-shaped` is a whole folder; the others borrow files rather than repeat them. */
const GUESTS = {
  'course-shaped': {},
  bare: {},
  paged: {
    flags: COMPRESSED,
    borrows: { 'course-shaped': [...BASICS, 'log.h', 'lock.h', 'lock.c', 'switch.h', 'switch.S'] },
  },
  integer: {
    flags: COMPRESSED,
    borrows: { 'course-shaped': [...BASICS, 'kernel.ld'], paged: ['sv39.h'] },
  },
  disk: { borrows: { 'course-shaped': [...BASICS, 'kernel.ld'] } },
  board: {
    borrows: { 'course-shaped': [...BASICS, 'kernel.ld', 'switch.h', 'switch.S'] },
  },
};

const guestFolder = (name) => fileURLToPath(new URL(name, import.meta.url));

function redefine([name, value]) {
  const line = new RegExp(`^#define ${name} .*$`, 'm');
  return (sources) => {
    const path = [...sources.keys()].find((path) => line.test(sources.get(path)));
    if (!path) throw new Error(`The guest does not define ${name}`);
    return replaceIn(path, line, `#define ${name} ${value}`)(sources);
  };
}

/** `defines` gives new values to the guest's `#define` lines; `edit` maps sources to sources. */
function guestSources(name, { defines = {}, edit = (sources) => sources } = {}) {
  const owners = { ...GUESTS[name].borrows, [name]: readdirSync(join(guestFolder(name), 'os')) };
  const sources = new Map();
  for (const [owner, files] of Object.entries(owners)) {
    for (const file of files) {
      sources.set(`os/${file}`, readFileSync(join(guestFolder(owner), 'os', file)));
    }
  }
  return inTurn(...Object.entries(defines).map(redefine), edit)(sources);
}

/** The ELF of a guest. The compiler is the bundled clang unless one is named. */
export function buildGuest(name, { compiler, ...options } = {}) {
  return buildSources(guestSources(name, options), { compiler, flags: GUESTS[name].flags });
}
