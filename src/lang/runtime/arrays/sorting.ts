// Stable sorts that give the order of the elements and leave them in place.

import { Errors, SlangError } from "../errors.js";
import { perType } from "../loops/per-type.js";
import { isLongRank, Rank, rankOfType } from "../numbers/ranks.js";
import { StringType } from "../types.js";
import type { SlArray } from "./array.js";
import { allocateInts, type NumberData } from "./storage.js";

/** Whether the element at the first position belongs after the one at the second. */
export type IsAfter = (first: number, second: number) => boolean;

/** A sort key as a series of unsigned 32-bit words, the most significant first. */
interface Keys {
  /** How many words to look at. Unless they are the complete key, `isAfter` settles the ties that remain. */
  readonly words: number;
  readonly areComplete: boolean;
  wordOf(position: number, level: number): number;
  readonly isAfter: IsAfter;
}

const FIRST_RUN = 4;
const MAX_INSERTION_LENGTH = 64;
/** Below this length, counting digits costs more than comparing. */
const MIN_RADIX_LENGTH = 100;
const MAX_STRING_WORDS = 16;

function identityOrder(length: number): Int32Array {
  const order = allocateInts(length);
  for (let i = 0; i < length; i++) order[i] = i;
  return order;
}

function insertionSort(order: Int32Array, start: number, end: number, isAfter: IsAfter): void {
  for (let i = start + 1; i < end; i++) {
    const position = order[i];
    let j = i;
    for (; j > start && isAfter(order[j - 1], position); j--) order[j] = order[j - 1];
    order[j] = position;
  }
}

/** The same for a few numbers, with no call for each comparison. It gives up, with false, at a NaN. */
const insertNumbers = perType((data: NumberData, order: Int32Array, isDescending: boolean) => {
  for (let i = 0; i < order.length; i++) {
    const number = data[i];
    if (Number.isNaN(number)) return false;
    let j = i;
    for (; j > 0 && (isDescending ? data[order[j - 1]] < number : data[order[j - 1]] > number); j--)
      order[j] = order[j - 1];
    order[j] = i;
  }
  return true;
});

/** Makes the comparisons that the reference is seen to make, so that an inconsistent order comes out the same. */
function mergeSort(order: Int32Array, spare: Int32Array, start: number, end: number, isAfter: IsAfter): void {
  for (let run = start; run < end; run += FIRST_RUN) insertionSort(order, run, Math.min(run + FIRST_RUN, end), isAfter);
  for (let width = FIRST_RUN; width < end - start; width *= 2) {
    for (let run = start; run + width < end; run += 2 * width) {
      const middle = run + width;
      const stop = Math.min(middle + width, end);
      for (let i = run; i < middle; i++) spare[i] = order[i];
      let left = run;
      let right = middle;
      for (let at = run; left < middle; at++) {
        order[at] = right < stop && isAfter(spare[left], order[right]) ? order[right++] : spare[left++];
      }
    }
  }
}

export function sortByComparison(length: number, isAfter: IsAfter): Int32Array {
  const order = identityOrder(length);
  mergeSort(order, allocateInts(length), 0, length, isAfter);
  return order;
}

/** Sorts by the first word of the keys, a digit at a time, and then each run of ties by the next word. */
class RadixSort {
  readonly order: Int32Array;
  readonly #spareOrder: Int32Array;
  readonly #words: Int32Array;
  readonly #spareWords: Int32Array;
  readonly #counts = new Int32Array(1 << 11);

  /** `flip` is -1 for a descending sort, otherwise 0. */
  constructor(
    length: number,
    private readonly keys: Keys,
    private readonly flip: number,
  ) {
    this.order = identityOrder(length);
    this.#spareOrder = new Int32Array(length);
    this.#words = new Int32Array(length);
    this.#spareWords = new Int32Array(length);
  }

  sort(start: number, end: number, level: number): void {
    const { keys, order, flip } = this;
    if (end - start < MIN_RADIX_LENGTH || level === keys.words) {
      mergeSort(order, this.#spareOrder, start, end, keys.isAfter);
      return;
    }
    const words = this.#words;
    let differing = 0;
    for (let i = start; i < end; i++) {
      words[i] = keys.wordOf(order[i], level) ^ flip;
      differing |= words[i] ^ words[start];
    }
    this.#sortByBits(start, end, differing);
    if (keys.areComplete && level + 1 === keys.words) return;
    for (let run = start, i = start + 1; i <= end; i++) {
      if (i < end && words[i] === words[run]) continue;
      if (i - run > 1) this.sort(run, i, level + 1);
      run = i;
    }
  }

  /** Skips the digits in which no two words differ. */
  #sortByBits(start: number, end: number, differing: number): void {
    const digitBits = end - start > 2048 ? 11 : 8;
    const mask = (1 << digitBits) - 1;
    let [words, spareWords, order, spareOrder] = [this.#words, this.#spareWords, this.order, this.#spareOrder];
    for (let shift = 0; shift < 32; shift += digitBits) {
      if (((differing >>> shift) & mask) === 0) continue;
      distribute(words, order, spareWords, spareOrder, this.#counts, start, end, shift, mask);
      [words, spareWords, order, spareOrder] = [spareWords, words, spareOrder, order];
    }
    if (order === this.order) return;
    this.order.set(order.subarray(start, end), start);
    this.#words.set(words.subarray(start, end), start);
  }
}

/** One pass of a counting sort. */
function distribute(
  words: Int32Array,
  order: Int32Array,
  sortedWords: Int32Array,
  sortedOrder: Int32Array,
  counts: Int32Array,
  start: number,
  end: number,
  shift: number,
  mask: number,
): void {
  counts.fill(0, 0, mask + 1);
  for (let i = start; i < end; i++) counts[(words[i] >>> shift) & mask]++;
  for (let digit = 0, next = start; digit <= mask; digit++) {
    const count = counts[digit];
    counts[digit] = next;
    next += count;
  }
  for (let i = start; i < end; i++) {
    const at = counts[(words[i] >>> shift) & mask]++;
    sortedWords[at] = words[i];
    sortedOrder[at] = order[i];
  }
}

const SIGN_BIT = 1 << 31;

function halvesOf({ buffer, byteOffset, length }: NumberData): Int32Array {
  return new Int32Array(buffer, byteOffset, 2 * length);
}

function stringKeys(strings: readonly string[], isDescending: boolean): Keys {
  return {
    words: MAX_STRING_WORDS,
    areComplete: false,
    isAfter: isDescending ? (i, j) => strings[i] < strings[j] : (i, j) => strings[i] > strings[j],
    wordOf(position, level) {
      const bytes = strings[position];
      let word = 0;
      for (let i = 4 * level; i < 4 * level + 4; i++) word = (word << 8) | (i < bytes.length ? bytes.charCodeAt(i) : 0);
      return word;
    },
  };
}

function longKeys(data: NumberData, isSigned: boolean, isDescending: boolean): Keys {
  const halves = halvesOf(data);
  return {
    words: 2,
    areComplete: true,
    isAfter: isDescending ? (i, j) => data[i] < data[j] : (i, j) => data[i] > data[j],
    wordOf: (position, level) => halves[2 * position + 1 - level] ^ (isSigned && level === 0 ? SIGN_BIT : 0),
  };
}

function numberKeys(array: SlArray, isDescending: boolean): Keys {
  const data = array.data instanceof Float64Array ? array.data : new Float64Array(array.data as NumberData);
  const isAfter: IsAfter = isDescending ? (i, j) => data[i] < data[j] : (i, j) => data[i] > data[j];
  // NaN has no place in any order, so only comparisons can put it where the reference does.
  if (array.length < MIN_RADIX_LENGTH || (!array.elementType.isInteger && data.includes(Number.NaN))) {
    return { words: 0, areComplete: false, isAfter, wordOf: () => 0 };
  }
  if (array.elementType.isInteger) {
    const bias = array.elementType.id === Rank.UInt ? 0 : SIGN_BIT;
    return { words: 1, areComplete: true, isAfter, wordOf: (position) => data[position] ^ bias };
  }
  const halves = halvesOf(data);
  const wordOf = (position: number, level: number) => {
    const half = halves[2 * position + 1 - level];
    // Negative numbers run backwards. -0 is not among them, so it ties with 0.
    if (data[position] < 0) return ~half;
    return level === 0 ? half | SIGN_BIT : half;
  };
  return { words: 2, areComplete: true, isAfter, wordOf };
}

function keysOf(array: SlArray, isDescending: boolean): Keys {
  const { elementType, data } = array;
  if (elementType === StringType) {
    if (array.length > 1 && (data as unknown[]).includes(null)) {
      throw new SlangError(Errors.VariableUninitialized, "String_Type array has uninitialized element");
    }
    return stringKeys(data as string[], isDescending);
  }
  if (!elementType.isNumeric || elementType.id === Rank.Complex) {
    throw new SlangError(Errors.NotImplemented, `${elementType.name} does not have a predefined sorting method`);
  }
  if (isLongRank(elementType.id)) return longKeys(data as NumberData, elementType.id === Rank.Long, isDescending);
  return numberKeys(array, isDescending);
}

/** The order of an array of real numbers or of Strings. */
export function sortByValue(array: SlArray, isDescending: boolean): Int32Array {
  if (array.length <= MAX_INSERTION_LENGTH && rankOfType(array.elementType) < Rank.Complex) {
    const order = identityOrder(array.length);
    if (insertNumbers(array.elementType)(array.data as NumberData, order, isDescending)) return order;
  }
  const keys = keysOf(array, isDescending);
  if (array.length < MIN_RADIX_LENGTH) return sortByComparison(array.length, keys.isAfter);
  const sorter = new RadixSort(array.length, keys, isDescending ? -1 : 0);
  sorter.sort(0, array.length, 0);
  return sorter.order;
}
