import { DataType } from "../../lang/runtime/data-type.js";
import type { SlObject } from "../../lang/runtime/values.js";

const rotate = (word: number, count: number) => (word << count) | (word >>> (32 - count));

/** A bijection on 32 bits in which every bit affects every other (MurmurHash3's last step). */
function scramble(word: number): number {
  let mixed = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return mixed ^ (mixed >>> 16);
}

/** Blackman and Vigna's xoshiro128**. A seed must give the same numbers in every release. */
export class Generator implements SlObject {
  readonly #state = new Int32Array(4);
  /** Normal deviates come in pairs. This is the second, or NaN. */
  #spareNormal = Number.NaN;

  constructor(seeds: readonly number[] = Array.from({ length: 4 }, () => Math.random() * 2 ** 32)) {
    this.seed(seeds);
  }

  get type(): DataType {
    return RandType;
  }

  seed(seeds: readonly number[]): void {
    for (let i = 0; i < 4; i++) {
      this.#state[i] = seeds.reduce((word, seed) => scramble(word ^ seed) + 1, Math.imul(i + 1, 0x9e3779b9));
    }
    // The generator never leaves a state of all zeros.
    this.#state[0] ||= 1;
    this.#spareNormal = Number.NaN;
  }

  /** 32 random bits, unsigned. */
  next(): number {
    const state = this.#state;
    const first = state[0];
    const second = state[1];
    const third = state[2] ^ first;
    const fourth = state[3] ^ second;
    const result = Math.imul(rotate(Math.imul(second, 5), 7), 9);
    state[0] = first ^ fourth;
    state[1] = second ^ third;
    state[2] = third ^ (second << 9);
    state[3] = rotate(fourth, 11);
    return result >>> 0;
  }

  /** From 0 up to, but not including, 1. */
  uniform(): number {
    return this.next() / 2 ** 32;
  }

  /** Strictly between 0 and 1. */
  positive(): number {
    return (this.next() + 0.5) / 2 ** 32;
  }

  /** A whole number from 0 up to `count`, which is at most 2 ** 32, each as likely as the next. */
  below(count: number): number {
    const share = Math.floor(2 ** 32 / count);
    for (;;) {
      const choice = Math.floor(this.next() / share);
      if (choice < count) return choice;
    }
  }

  /** A standard normal deviate, by Marsaglia's polar method. */
  normal(): number {
    const spare = this.#spareNormal;
    this.#spareNormal = Number.NaN;
    if (!Number.isNaN(spare)) return spare;
    for (;;) {
      const x = 2 * this.positive() - 1;
      const y = 2 * this.positive() - 1;
      const square = x * x + y * y;
      if (square >= 1) continue;
      const scale = Math.sqrt((-2 * Math.log(square)) / square);
      this.#spareNormal = y * scale;
      return x * scale;
    }
  }
}

export const RandType: DataType<Generator> = new DataType<Generator>("Rand_Type");
