// Stable sorts of positions that count digits and make no comparisons.
import { perType } from "../loops/per-type.js";
import { IntType, UIntType } from "../types.js";
import { intArray, type SlArray } from "./array.js";
import { type IsAfter, identityOrder, mergeSort } from "./merge-sort.js";
import { allocateToFill, recycle } from "./spares.js";
import { allocateInts, type NumberData } from "./storage.js";

/** A sort key as a series of unsigned 32-bit words, the most significant first. */
export interface Keys {
  /** How many words to look at. `isAfter` settles the ties that remain. */
  readonly words: number;
  wordOf(position: number, level: number): number;
  /** Whether keys that are alike up to this word are the same. */
  isLast(word: number, level: number): boolean;
  readonly isAfter: IsAfter;
}

/** Below this length, counting digits costs more than comparing. */
export const MIN_RADIX_LENGTH = 100;
const MAX_DIGIT_BITS = 11;
export const SIGN_BIT = 1 << 31;

/** Positions, and beside each a word to sort it by. */
interface Entries {
  readonly words: Int32Array;
  readonly order: Int32Array;
}

const scratch = (length: number) => allocateToFill(IntType, length) as Int32Array;

function countDigits(
  words: Int32Array,
  counts: Int32Array,
  start: number,
  end: number,
  shift: number,
  mask: number,
): void {
  counts.fill(0, 0, mask + 1);
  for (let i = start; i < end; i++) counts[(words[i] >> shift) & mask]++;
}

/** Turns each count into the place at which that digit starts. */
function accumulate(counts: Int32Array, start: number, mask: number): void {
  for (let digit = 0, next = start; digit <= mask; digit++) {
    const count = counts[digit];
    counts[digit] = next;
    next += count;
  }
}

function distribute(
  from: Entries,
  to: Entries,
  places: Int32Array,
  start: number,
  end: number,
  shift: number,
  mask: number,
): void {
  const { words, order } = from;
  const { words: sortedWords, order: sortedOrder } = to;
  for (let i = start; i < end; i++) {
    const word = words[i];
    const at = places[(word >> shift) & mask]++;
    sortedWords[at] = word;
    sortedOrder[at] = order[i];
  }
}

/**
 * Sorts by the words, as unsigned numbers, passing over the digits that have no bit of `differing`. Each pass moves the
 * entries from one of the pair to the other: it returns the one in which they end.
 */
function sortByWords(
  entries: Entries,
  spare: Entries,
  counts: Int32Array,
  start: number,
  end: number,
  differing: number,
): Entries {
  const digitBits = end - start > 2048 ? MAX_DIGIT_BITS : 8;
  let from = entries;
  for (let shift = 0; shift < 32; shift += digitBits) {
    const mask = (1 << Math.min(digitBits, 32 - shift)) - 1;
    if (((differing >> shift) & mask) === 0) continue;
    const to = from === entries ? spare : entries;
    countDigits(from.words, counts, start, end, shift, mask);
    accumulate(counts, start, mask);
    distribute(from, to, counts, start, end, shift, mask);
    from = to;
  }
  return from;
}

/** Returns the bits in which any two of the words differ. */
function enterWords({ words, order }: Entries, keys: Keys, level: number, flip: number, start: number, end: number) {
  let differing = 0;
  for (let i = start; i < end; i++) {
    words[i] = keys.wordOf(order[i], level) ^ flip;
    differing |= words[i] ^ words[start];
  }
  return differing;
}

/** Sorts by the first word of the keys, and then each run of ties by the next word. */
export class RadixSort {
  readonly order: Int32Array;
  readonly #entries: Entries;
  readonly #spare: Entries;
  readonly #counts = allocateInts(1 << MAX_DIGIT_BITS);

  /** `flip` is -1 for a descending sort, otherwise 0. */
  constructor(
    length: number,
    private readonly keys: Keys,
    private readonly flip: number,
  ) {
    this.order = identityOrder(length);
    this.#entries = { words: scratch(length), order: this.order };
    this.#spare = { words: scratch(length), order: scratch(length) };
  }

  sort(start: number, end: number, level: number): void {
    const { keys, order, flip } = this;
    if (end - start < MIN_RADIX_LENGTH || level === keys.words) {
      mergeSort(order, this.#spare.order, start, end, keys.isAfter);
      return;
    }
    const { words } = this.#entries;
    const differing = enterWords(this.#entries, keys, level, flip, start, end);
    const sorted = sortByWords(this.#entries, this.#spare, this.#counts, start, end, differing);
    if (sorted !== this.#entries) {
      order.set(sorted.order.subarray(start, end), start);
      words.set(sorted.words.subarray(start, end), start);
    }
    for (let run = start, i = start + 1; i <= end; i++) {
      if (i < end && words[i] === words[run]) continue;
      if (i - run > 1 && !keys.isLast(words[run] ^ flip, level)) this.sort(run, i, level + 1);
      run = i;
    }
  }
}

/** Returns the bits in which any two of the words differ. */
const enterIntegers = perType((data: NumberData, { words, order }: Entries, flip: number) => {
  const first = data[0] | 0;
  let differing = 0;
  for (let i = 0; i < words.length; i++) {
    words[i] = data[i] ^ flip;
    order[i] = i;
    differing |= data[i] ^ first;
  }
  return differing;
});

/** The order of integers of up to 32 bits, which are their own words. */
export function sortIntegers({ elementType, data, length }: SlArray, isDescending: boolean): Int32Array {
  const pair = [0, 1].map(() => ({ words: scratch(length), order: scratch(length) }));
  const flip = (elementType === UIntType ? 0 : SIGN_BIT) ^ (isDescending ? -1 : 0);
  const differing = enterIntegers(elementType)(data as NumberData, pair[0], flip);
  const { order } = sortByWords(pair[0], pair[1], allocateInts(1 << MAX_DIGIT_BITS), 0, length, differing);
  for (const used of pair.flatMap(Object.values)) if (used !== order) recycle(intArray(used));
  return order;
}
