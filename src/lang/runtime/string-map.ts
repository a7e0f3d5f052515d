// The table behind an assoc. A script's keys are mostly fresh strings, for which a Map calls out to compute a hash and
// then compares the text of every key in the bucket. Here a look-up compares hashes, and text only once.
import { allocateInts, checkValueCount } from "./arrays/storage.js";

const ABSENT = -1;
const FIRST_SLOT_COUNT = 8;
/** So that no one can prepare keys that collide. Nothing that a script sees depends on it. */
const SEED = (Math.random() * 2 ** 32) | 0;

function hashOf(key: string): number {
  let hash = SEED;
  for (let i = 0; i < key.length; i++) {
    hash = Math.imul(hash ^ key.charCodeAt(i), 0x5bd1e995);
    hash ^= hash >>> 15;
  }
  return hash;
}

/** Keeps its entries in order of insertion. */
export class StringMap<T> {
  size = 0;
  /** A deleted entry is `undefined` in both, until the table is next rebuilt. */
  readonly #keys: (string | undefined)[] = [];
  readonly #values: (T | undefined)[] = [];
  /** Open-addressed, and at most half full. A slot is a hash, then the entry's index plus one, or 0 if it is free. */
  #slots = allocateInts(2 * FIRST_SLOT_COUNT);
  // The last look-up. A key is seldom used only once: `a[key]++` needs it twice.
  #lastKey = "";
  #lastHash = SEED;
  #lastIndex = ABSENT;

  get(key: string): T | undefined {
    const index = this.#indexOf(key);
    return index === ABSENT ? undefined : this.#values[index];
  }

  has(key: string): boolean {
    return this.#indexOf(key) !== ABSENT;
  }

  /** Tells whether the key is new. */
  set(key: string, value: T): boolean {
    const index = this.#indexOf(key);
    if (index !== ABSENT) {
      this.#values[index] = value;
      return false;
    }
    if (4 * this.#keys.length === this.#slots.length) this.#rebuild();
    this.#lastIndex = this.#keys.push(key) - 1;
    this.#values.push(value);
    this.#occupy(this.#lastHash, this.#lastIndex);
    this.size++;
    return true;
  }

  /** Tells whether the key was there. */
  delete(key: string): boolean {
    const index = this.#indexOf(key);
    if (index === ABSENT) return false;
    this.#keys[index] = this.#values[index] = undefined;
    this.#lastIndex = ABSENT;
    if (8 * --this.size < this.#keys.length - FIRST_SLOT_COUNT) this.#rebuild();
    return true;
  }

  /** Until a key is added or deleted, a key's index here is also that for `getAt`. */
  keys(): string[] {
    if (this.size < this.#keys.length) this.#rebuild();
    return this.#keys.slice() as string[];
  }

  /** The same as `get`, and quicker if the key is still at that index. */
  getAt(index: number, key: string): T | undefined {
    return this.#keys[index] === key ? this.#values[index] : this.get(key);
  }

  values(): T[] {
    return this.#values.filter((value) => value !== undefined);
  }

  *[Symbol.iterator](): Generator<[key: string, value: T]> {
    for (const key of this.keys()) yield [key, this.get(key) as T];
  }

  #indexOf(key: string): number {
    if (key !== this.#lastKey) this.#lookUp(key);
    return this.#lastIndex;
  }

  #lookUp(key: string): void {
    const slots = this.#slots;
    const mask = slots.length - 2;
    const hash = hashOf(key);
    let at = hash & mask;
    while (slots[at + 1] !== 0 && (slots[at] !== hash || this.#keys[slots[at + 1] - 1] !== key)) at = (at + 2) & mask;
    this.#lastKey = key;
    this.#lastHash = hash;
    this.#lastIndex = slots[at + 1] - 1;
  }

  #occupy(hash: number, index: number): void {
    const slots = this.#slots;
    const mask = slots.length - 2;
    let at = hash & mask;
    while (slots[at + 1] !== 0) at = (at + 2) & mask;
    slots[at] = hash;
    slots[at + 1] = index + 1;
  }

  /** Drops the deleted entries, and makes room for as many more as remain. */
  #rebuild(): void {
    checkValueCount(2 * this.size);
    const keys = this.#keys;
    const values = this.#values;
    const old = this.#slots;
    const hashes = allocateInts(keys.length);
    for (let at = 0; at < old.length; at += 2) if (old[at + 1] !== 0) hashes[old[at + 1] - 1] = old[at];
    let slotCount = FIRST_SLOT_COUNT;
    while (slotCount < 4 * this.size) slotCount *= 2;
    this.#slots = allocateInts(2 * slotCount);
    for (let from = 0, to = 0; from < keys.length; from++) {
      if (keys[from] === undefined) continue;
      keys[to] = keys[from];
      values[to] = values[from];
      this.#occupy(hashes[from], to++);
    }
    keys.length = values.length = this.size;
    this.#lookUp(this.#lastKey);
  }
}
