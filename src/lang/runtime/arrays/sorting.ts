// Stable sorts that give the order of the elements and leave them in place.

import { castArray } from "../casts.js";
import { Errors, SlangError } from "../errors.js";
import { isLongRank, Rank, rankOfType } from "../numbers/ranks.js";
import { DoubleType, StringType } from "../types.js";
import type { SlArray } from "./array.js";
import { sortFiniteNumbers } from "./bucket-sort.js";
import { type IsAfter, sortByComparison } from "./merge-sort.js";
import { type Keys, MIN_RADIX_LENGTH, RadixSort, SIGN_BIT, sortIntegers } from "./radix-sort.js";
import type { NumberData } from "./storage.js";

/** From this length on, integers are sorted faster by their digits. */
const MIN_DIGITWISE_LENGTH = 1000;
const MAX_STRING_WORDS = 16;

const isSecondWord = (_word: number, level: number) => level === 1;

function halvesOf({ buffer, byteOffset, length }: NumberData): Int32Array {
  return new Int32Array(buffer, byteOffset, 2 * length);
}

function stringKeys(strings: readonly string[], isDescending: boolean): Keys {
  return {
    words: MAX_STRING_WORDS,
    // A String holds no NUL, so it has ended.
    isLast: (word) => (word & 0xff) === 0,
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
    isLast: isSecondWord,
    isAfter: isDescending ? (i, j) => data[i] < data[j] : (i, j) => data[i] > data[j],
    wordOf: (position, level) => halves[2 * position + 1 - level] ^ (isSigned && level === 0 ? SIGN_BIT : 0),
  };
}

function numberKeys(array: SlArray, isDescending: boolean): Keys {
  const data = castArray(array, DoubleType).data as Float64Array;
  const isAfter: IsAfter = isDescending ? (i, j) => data[i] < data[j] : (i, j) => data[i] > data[j];
  // NaN has no place in any order, so only comparisons can put it where the reference does.
  if (array.length < MIN_RADIX_LENGTH || data.includes(Number.NaN)) {
    return { words: 0, isLast: isSecondWord, isAfter, wordOf: () => 0 };
  }
  const halves = halvesOf(data);
  const wordOf = (position: number, level: number) => {
    const half = halves[2 * position + 1 - level];
    // Negative numbers run backwards. -0 is not among them, so it ties with 0.
    if (data[position] < 0) return ~half;
    return level === 0 ? half | SIGN_BIT : half;
  };
  return { words: 2, isLast: isSecondWord, isAfter, wordOf };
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
  const rank = rankOfType(array.elementType);
  if (array.length >= MIN_DIGITWISE_LENGTH && rank <= Rank.UInt) return sortIntegers(array, isDescending);
  const order = rank < Rank.Complex && !isLongRank(rank) && sortFiniteNumbers(array, isDescending);
  if (order) return order;
  const keys = keysOf(array, isDescending);
  if (array.length < MIN_RADIX_LENGTH) return sortByComparison(array.length, keys.isAfter);
  const sorter = new RadixSort(array.length, keys, isDescending ? -1 : 0);
  sorter.sort(0, array.length, 0);
  return sorter.order;
}
