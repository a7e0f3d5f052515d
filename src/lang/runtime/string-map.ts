// The table behind an assoc. A script's keys are mostly fresh strings, for which a Map calls out to compute a hash and
// then compares the text of every key in the bucket. Here a look-up compares hashes, and text only once.
// Long keys do go in a Map: V8 hashes them faster than JavaScript can read them, and keeps the hash with the string.
// A few keys, as in a record or a node of a tree, are just searched in turn, and need no table at all.
import { allocateInts, checkValueCount } from "./arrays/storage.js";
import { valueSlots } from "./values.js";

const ABSENT = -1;
/** No byte string is this one. */
const NO_KEY = "\u0100";
const FEW_KEYS = 6;
const NO_SLOTS = new Int32Array(0);
/** V8 hashes a still longer string by its length alone. */
const [SHORTEST_LONG_KEY, LONGEST_LONG_KEY] = [21, 16_383];
/** So that no one can prepare keys that collide. Nothing that a script sees depends on it. */
const SEED = (Math.random() * 2 ** 32) | 0;

const isLong = ({ length }: string) => length >= SHORTEST_LONG_KEY && length <= LONGEST_LONG_KEY;

export function hashOf(key: string): number {
  let hash = SEED;
  for (let i = 0; i < key.length; i++) {
    hash = Math.imul(hash ^ key.charCodeAt(i), 0x5bd1e995);
    hash ^= hash >>> 15;
  }
  return hash;
}

/** Going through the old slots in order fills the new ones nearly in order, which spares the cache. */
function moveSlots(from: Int32Array, to: Int32Array, newNumbers: Int32Array | undefined): void {
  for (let at = 0; at < from.length; at += 2) {
    const number = newNumbers ? newNumbers[from[at + 1]] : from[at + 1];
    if (number === 0) continue;
    let free = from[at] & (to.length - 2);
    while (to[free + 1] !== 0) free = (free + 2) & (to.length - 2);
    to[free] = from[at];
    to[free + 1] = number;
  }
}

/** Closes the gaps, and gives the new number of each entry by its old one. */
function compact(entries: unknown[]): Int32Array {
  const newNumbers = allocateInts(entries.length / 2 + 1);
  let kept = 0;
  for (let at = 0; at < entries.length; at += 2) {
    if (entries[at] === undefined) continue;
    entries[2 * kept] = entries[at];
    entries[2 * kept + 1] = entries[at + 1];
    newNumbers[(at >> 1) + 1] = ++kept;
  }
  entries.length = 2 * kept;
  return newNumbers;
}

/** Keeps its entries in order of insertion. */
export class StringMap<T> {
  size = 0;
  /** Each key, then its value. Both are `undefined` for a deleted entry, until the table is next rebuilt. */
  readonly #entries = valueSlots(0) as (string | T | undefined)[];
  /** Open-addressed, and half full at most. A slot is a hash, then the entry's number, from 1; or 0 if it is free. */
  #slots: Int32Array = NO_SLOTS;
  #numbersOfLongKeys: Map<string, number> | undefined = undefined;
  // The last look-up. A key is seldom used only once: `a[key]++` needs it twice.
  #lastKey = NO_KEY;
  #lastIndex = ABSENT;
  /** The slot that has its hash, or has been given it in case the key is added. */
  #lastSlot = 0;

  get(key: string): T | undefined {
    const index = this.#indexOf(key);
    return index === ABSENT ? undefined : (this.#entries[2 * index + 1] as T);
  }

  has(key: string): boolean {
    return this.#indexOf(key) !== ABSENT;
  }

  /** Tells whether the key is new. */
  set(key: string, value: T): boolean {
    const index = this.#indexOf(key);
    if (index === ABSENT) this.#add(key, value);
    else this.#entries[2 * index + 1] = value;
    return index === ABSENT;
  }

  /** Tells whether the key was there. */
  delete(key: string): boolean {
    const index = this.#indexOf(key);
    if (index === ABSENT) return false;
    this.#entries[2 * index] = this.#entries[2 * index + 1] = undefined;
    if (isLong(key)) this.#numbersOfLongKeys?.delete(key);
    this.#lastIndex = ABSENT;
    if (8 * --this.size < this.#entries.length / 2 - FEW_KEYS) this.#rebuild();
    return true;
  }

  /** Until a key is added or deleted, a key's index here is also that for `getAt`. */
  keys(): string[] {
    if (2 * this.size < this.#entries.length) this.#rebuild();
    const keys = new Array<string>(this.size);
    for (let index = 0; index < keys.length; index++) keys[index] = this.#entries[2 * index] as string;
    return keys;
  }

  /** The same as `get`, and quicker if the key is still at that index. */
  getAt(index: number, key: string): T | undefined {
    const isThere = 2 * index < this.#entries.length && this.#entries[2 * index] === key;
    return isThere ? (this.#entries[2 * index + 1] as T) : this.get(key);
  }

  values(): T[] {
    return this.#entries.filter((value, at) => at % 2 === 1 && value !== undefined) as T[];
  }

  *[Symbol.iterator](): Generator<[key: string, value: T]> {
    for (const key of this.keys()) yield [key, this.get(key) as T];
  }

  #indexOf(key: string): number {
    if (key !== this.#lastKey) {
      this.#lastKey = key;
      this.#lastIndex = (this.#slots === NO_SLOTS ? this.#numberAmongFew(key) : this.#numberInTables(key)) - 1;
    }
    return this.#lastIndex;
  }

  #numberAmongFew(key: string): number {
    const entries = this.#entries;
    for (let at = 0; at < entries.length; at += 2) {
      const found = entries[at];
      if (found !== undefined && found === key) return (at >> 1) + 1;
    }
    return 0;
  }

  #numberInTables(key: string): number {
    if (isLong(key)) return this.#numbersOfLongKeys?.get(key) ?? 0;
    const slots = this.#slots;
    const mask = slots.length - 2;
    const hash = hashOf(key);
    let vacated = ABSENT;
    let at = hash & mask;
    for (; slots[at + 1] !== 0; at = (at + 2) & mask) {
      if (slots[at] !== hash) continue;
      const found = this.#entries[2 * slots[at + 1] - 2];
      // Using that slot again keeps a key that comes and goes from leaving a trail.
      if (found === undefined) vacated = at;
      else if (found === key) {
        this.#lastSlot = at;
        return slots[at + 1];
      }
    }
    slots[at] = hash;
    this.#lastSlot = vacated === ABSENT ? at : vacated;
    return 0;
  }

  /** Adds the key that was last looked up. */
  #add(key: string, value: T): void {
    const entries = this.#entries;
    this.#lastIndex = entries.length >> 1;
    entries[entries.length] = key;
    entries[entries.length] = value;
    this.size++;
    if (this.#slots !== NO_SLOTS) this.#enter(key, this.#lastIndex + 1);
    if (2 * entries.length > Math.max(this.#slots.length, 4 * FEW_KEYS)) this.#rebuild();
  }

  /** Puts in the tables the key that they were last searched for. */
  #enter(key: string, number: number): void {
    if (isLong(key)) {
      this.#numbersOfLongKeys ??= new Map();
      this.#numbersOfLongKeys.set(key, number);
    } else this.#slots[this.#lastSlot + 1] = number;
  }

  /** Drops the deleted entries, and makes room for half as many more as remain, at least. */
  #rebuild(): void {
    const { size } = this;
    const old = this.#slots;
    checkValueCount(4 * size);
    const newNumbers = 2 * size < this.#entries.length ? this.#renumber() : undefined;
    this.#lastKey = NO_KEY;
    if (old === NO_SLOTS && size <= FEW_KEYS) return;
    this.#slots = allocateInts(2 << (32 - Math.clz32(3 * Math.max(size, FEW_KEYS))));
    if (old === NO_SLOTS) this.#enterAll();
    else moveSlots(old, this.#slots, newNumbers);
  }

  #enterAll(): void {
    for (let number = 1; number <= this.size; number++) {
      const key = this.#entries[2 * number - 2] as string;
      this.#numberInTables(key);
      this.#enter(key, number);
    }
  }

  #renumber(): Int32Array {
    const newNumbers = compact(this.#entries);
    this.#numbersOfLongKeys?.forEach((number, key, numbers) => {
      numbers.set(key, newNumbers[number]);
    });
    return newNumbers;
  }
}
