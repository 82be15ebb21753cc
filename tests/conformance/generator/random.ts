import { createHash } from 'node:crypto';

export const u64 = (value) => BigInt.asUintN(64, BigInt(value));

/** Where arithmetic goes wrong: around zero, the shift widths, and each signed and unsigned limit. */
const EDGES = [0n, 5n, 6n, 7n, 8n, 15n, 16n, 31n, 32n, 53n, 63n].flatMap((bit) =>
  [-1n, 0n, 1n].flatMap((offset) => [u64((1n << bit) + offset), u64(-(1n << bit) + offset)]),
);

export class Random {
  #state;

  constructor(seed) {
    this.#state = createHash('sha1').update(String(seed)).digest().readInt32LE();
  }

  /** 32 random bits: a counter put through MurmurHash3's finaliser. */
  word() {
    let bits = (this.#state = (this.#state + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return (bits ^ (bits >>> 16)) >>> 0;
  }

  below(limit) {
    return this.word() % limit;
  }

  between(least, most) {
    return least + this.below(most - least + 1);
  }

  chance(probability) {
    return this.word() < probability * 2 ** 32;
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }

  /** Each of the given bit masks, with the given probability. */
  bits(masks, probability = 0.5) {
    return masks.reduce((all, mask) => (this.chance(probability) ? all | BigInt(mask) : all), 0n);
  }

  doubleword() {
    return (BigInt(this.word()) << 32n) | BigInt(this.word());
  }

  operand() {
    const kind = this.below(8);
    if (kind < 4) return this.pick(EDGES);
    if (kind === 4) return this.doubleword() >> BigInt(this.below(64));
    if (kind === 5) return (BigInt(this.word()) << 32n) | (this.pick(EDGES) & 0xffffffffn);
    return this.doubleword();
  }

  /** A signed immediate of this width, often at its limits. */
  immediate(width) {
    const half = 2 ** (width - 1);
    return this.chance(0.4)
      ? this.pick([0, 1, -1, half - 1, -half])
      : this.between(-half, half - 1);
  }

  register(except = []) {
    const register = this.below(32);
    return except.includes(register) ? this.register(except) : register;
  }

  /** Different registers, none of them x0. */
  registers(count) {
    const chosen = [0];
    while (chosen.length <= count) chosen.push(this.register(chosen));
    return chosen.slice(1);
  }
}
