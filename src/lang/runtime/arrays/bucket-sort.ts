// A stable sort of the positions of finite numbers. They are dealt into buckets of equal width, again if need be, until
// each holds few enough for short-sort.ts.
import { perType } from "../loops/per-type.js";
import { DoubleType, IntType } from "../types.js";
import type { SlArray } from "./array.js";
import { mergeSort } from "./merge-sort.js";
import { MAX_SHORT_LENGTH, shortNumbers, shortOrder, sortShort } from "./short-sort.js";
import { allocateToFill, recycleData } from "./spares.js";
import type { NumberData } from "./storage.js";

/** The number that a bucket holds on average. */
const BUCKET_SIZE = 32;
const MIN_BUCKETS = 16;
/** More would be written to in too many places at once for the cache. */
const MAX_BUCKETS = 4096;
/** Numbers that are still crowded after so many deals, as those of very different sizes are, get compared instead. */
const MAX_DEPTH = 6;

// Nothing is carried in these from one sort to the next.
/** For each depth. */
const bucketEnds: Int32Array[] = [];
/** The least and the greatest of the numbers that are being dealt. */
const span = new Float64Array(2);

/** Returns false if some number is not finite. */
const enter = perType((data: NumberData, numbers: Float64Array, order: Int32Array, sign: number) => {
  for (let i = 0; i < order.length; i++) {
    const number = sign * data[i];
    if (number - number !== 0) return false;
    numbers[i] = number;
    order[i] = i;
  }
  return true;
});

// Each long loop has a function to itself. V8 can go on for ever undoing the optimisation of one with several long loops.

function sortBucket(
  numbers: Float64Array,
  order: Int32Array,
  spare: Int32Array,
  start: number,
  length: number,
): boolean {
  for (let i = 0; i < length; i++) {
    spare[i] = order[(start + i) | 0];
    shortNumbers[i] = numbers[spare[i]];
  }
  if (!sortShort(length)) return false;
  for (let i = 0; i < length; i++) order[(start + i) | 0] = spare[shortOrder[i]];
  return true;
}

/** Sets `span`. */
function measure(numbers: Float64Array, order: Int32Array, start: number, end: number): void {
  span[0] = Infinity;
  span[1] = -Infinity;
  for (let i = start | 0; i < end; i++) {
    const number = numbers[order[i]];
    if (number < span[0]) span[0] = number;
    if (number > span[1]) span[1] = number;
  }
}

/** Counts the numbers in each bucket, and puts the position and the bucket of each in `spare`. */
function classify(
  numbers: Float64Array,
  order: Int32Array,
  spare: Int32Array,
  sizes: Int32Array,
  count: number,
  start: number,
  end: number,
): void {
  const least = span[0];
  const scale = (count - 0.5) / (span[1] - least);
  for (let i = start | 0; i < end; i++) {
    const position = order[i];
    const bucket = ((numbers[position] - least) * scale) | 0;
    spare[i << 1] = position;
    spare[(i << 1) | 1] = bucket;
    sizes[bucket]++;
  }
}

/** Turns the size of each bucket into the place at which it starts. */
function accumulate(places: Int32Array, count: number, start: number): void {
  for (let bucket = 0, next = start | 0; bucket < count; bucket++) {
    const size = places[bucket];
    places[bucket] = next;
    next = (next + size) | 0;
  }
}

function deal(spare: Int32Array, order: Int32Array, places: Int32Array, start: number, end: number): void {
  for (let i = start | 0; i < end; i++) order[places[spare[(i << 1) | 1]]++] = spare[i << 1];
}

function compare(numbers: Float64Array, order: Int32Array, spare: Int32Array, start: number, end: number): void {
  mergeSort(order, spare, start, end, (i, j) => numbers[i] > numbers[j]);
}

function sort(
  numbers: Float64Array,
  order: Int32Array,
  spare: Int32Array,
  start: number,
  end: number,
  depth: number,
): void {
  if (end - start <= MAX_SHORT_LENGTH && sortBucket(numbers, order, spare, start, end - start)) return;
  measure(numbers, order, start, end);
  const width = span[1] - span[0];
  if (width === 0) return;
  if (depth === MAX_DEPTH || !(width > 1e-300 && width < Infinity)) {
    compare(numbers, order, spare, start, end);
    return;
  }
  const count = Math.min(Math.max(Math.floor((end - start) / BUCKET_SIZE), MIN_BUCKETS), MAX_BUCKETS);
  bucketEnds[depth] ??= new Int32Array(MAX_BUCKETS);
  const ends = bucketEnds[depth].fill(0, 0, count);
  classify(numbers, order, spare, ends, count, start, end);
  accumulate(ends, count, start);
  deal(spare, order, ends, start, end);
  for (let bucket = 0, first = start; bucket < count; first = ends[bucket++]) {
    if (ends[bucket] - first > 1) sort(numbers, order, spare, first, ends[bucket], depth + 1);
  }
}

/** The order of real numbers that are not of 64-bit integer types; `undefined` if one is not finite. */
export function sortFiniteNumbers({ elementType, data, length }: SlArray, isDescending: boolean) {
  const sign = isDescending ? -1 : 1;
  const order = allocateToFill(IntType, length) as Int32Array;
  if (
    length <= MAX_SHORT_LENGTH &&
    enter(elementType)(data as NumberData, shortNumbers, order, sign) &&
    sortShort(length)
  ) {
    for (let i = 0; i < length; i++) order[i] = shortOrder[i];
    return order;
  }
  const numbers = allocateToFill(DoubleType, length) as Float64Array;
  if (!enter(elementType)(data as NumberData, numbers, order, sign)) return undefined;
  const spare = allocateToFill(IntType, 2 * length) as Int32Array;
  sort(numbers, order, spare, 0, length, 0);
  recycleData(IntType, 2 * length, spare);
  recycleData(DoubleType, length, numbers);
  return order;
}
