/** Seeded choices (mulberry32). `utf8` tells which locale the calls are for. */
export class Random {
  #state;

  constructor(seed, utf8 = true) {
    this.#state = Math.imul(seed, 0x9e3779b1) + Number(utf8);
    this.utf8 = utf8;
  }

  /** From 0 up to, but not including, 1. */
  fraction() {
    this.#state = (this.#state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.#state ^ (this.#state >>> 15), 1 | this.#state);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  }

  /** From `least` to `most`, both included. */
  integer(least, most) {
    return least + Math.floor(this.fraction() * (most - least + 1));
  }

  chance(probability) {
    return this.fraction() < probability;
  }

  pick(choices) {
    return choices[this.integer(0, choices.length - 1)];
  }

  /** Between `least` and `most` results of `make`. */
  several(least, most, make) {
    return Array.from({ length: this.integer(least, most) }, make);
  }
}
