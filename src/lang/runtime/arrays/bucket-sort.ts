// A stable sort of finite numbers. They are dealt into buckets of equal width, about one for each, which leaves an
// insertion sort little to do. A bucket that is crowded is first dealt out again.
import { perType } from "../loops/per-type.js";
import { DoubleType, IntType } from "../types.js";
import type { SlArray } from "./array.js";
import { mergeSort } from "./merge-sort.js";
import { allocateToFill, recycleData } from "./spares.js";
import type { NumberData } from "./storage.js";

const MAX_INSERTION_LENGTH = 16;
/** More would be written to in too many places at once for the cache. */
const MAX_BUCKETS = 2048;
/** Numbers that are still crowded after so many deals, as those of very different sizes are, get compared instead. */
const MAX_DEPTH = 6;

/** Numbers, and beside each its position in the array. */
interface Entries {
  readonly numbers: Float64Array;
  readonly order: Int32Array;
}

/** For each depth. Nothing is carried in them from one sort to the next. */
const bucketEnds: Int32Array[] = [];
const span = new Float64Array(2);

/** Returns false if some number is not finite. */
const enter = perType((data: NumberData, numbers: Float64Array, order: Int32Array, sign: number) => {
  let areFinite = true;
  for (let i = 0; i < order.length; i++) {
    const number = sign * data[i];
    if (number - number !== 0) areFinite = false;
    numbers[i] = number;
    order[i] = i;
  }
  return areFinite;
});

/** The two may be the same. */
function insert(from: Entries, { numbers, order }: Entries, start: number, end: number): void {
  const { numbers: givenNumbers, order: givenOrder } = from;
  for (let i = start | 0; i < end; i++) {
    const number = givenNumbers[i];
    const position = givenOrder[i];
    let j = i;
    for (; j > start && numbers[j - 1] > number; j--) {
      numbers[j] = numbers[j - 1];
      order[j] = order[j - 1];
    }
    numbers[j] = number;
    order[j] = position;
  }
}

/** Puts the least number and the greatest in `span`. */
function measure(numbers: Float64Array, start: number, end: number): void {
  let least = numbers[start];
  let greatest = least;
  for (let i = start | 0; i < end; i++) {
    const number = numbers[i];
    if (number < least) least = number;
    if (number > greatest) greatest = number;
  }
  span[0] = least;
  span[1] = greatest;
}

/** Leaves in `places` where each bucket starts, and returns the bits of all their sizes. */
function countBuckets(numbers: Float64Array, places: Int32Array, bucketCount: number, start: number, end: number) {
  const [least, scale] = [span[0], (bucketCount - 0.5) / (span[1] - span[0])];
  for (let bucket = 0; bucket < bucketCount; bucket++) places[bucket] = 0;
  for (let i = start | 0; i < end; i++) places[((numbers[i] - least) * scale) | 0]++;
  let sizes = 0;
  for (let bucket = 0, next = start | 0; bucket < bucketCount; bucket++) {
    const size = places[bucket];
    places[bucket] = next;
    next = (next + size) | 0;
    sizes |= size;
  }
  return sizes;
}

function deal(from: Entries, to: Entries, places: Int32Array, bucketCount: number, start: number, end: number): void {
  const [least, scale] = [span[0], (bucketCount - 0.5) / (span[1] - span[0])];
  const { numbers, order } = from;
  const { numbers: dealtNumbers, order: dealtOrder } = to;
  for (let i = start | 0; i < end; i++) {
    const number = numbers[i];
    const at = places[((number - least) * scale) | 0]++;
    dealtNumbers[at] = number;
    dealtOrder[at] = order[i];
  }
}

function compare({ numbers, order }: Entries, spare: Entries, start: number, end: number): void {
  const places = order.subarray(start, end).map((_, i) => start + i);
  mergeSort(places, spare.order.subarray(start, end), 0, places.length, (i, j) => numbers[i] > numbers[j]);
  numbers.set(
    Float64Array.from(places, (place) => numbers[place]),
    start,
  );
  order.set(
    places.map((place) => order[place]),
    start,
  );
}

function sort(entries: Entries, spare: Entries, start: number, end: number, depth: number): void {
  measure(entries.numbers, start, end);
  const width = span[1] - span[0];
  if (width === 0) return;
  if (depth === MAX_DEPTH || !(width > 1e-300 && width < Infinity)) {
    compare(entries, spare, start, end);
    return;
  }
  const bucketCount = Math.min(end - start, MAX_BUCKETS);
  bucketEnds[depth] ??= new Int32Array(MAX_BUCKETS);
  const ends = bucketEnds[depth];
  const isCrowded = countBuckets(entries.numbers, ends, bucketCount, start, end) >= 2 * MAX_INSERTION_LENGTH;
  deal(entries, spare, ends, bucketCount, start, end);
  for (let bucket = 0, first = start; isCrowded && bucket < bucketCount; first = ends[bucket++]) {
    if (ends[bucket] - first > MAX_INSERTION_LENGTH) sort(spare, entries, first, ends[bucket], depth + 1);
  }
  insert(spare, entries, start, end);
}

const newEntries = (length: number): Entries => ({
  numbers: allocateToFill(DoubleType, length) as Float64Array,
  order: allocateToFill(IntType, length) as Int32Array,
});

/** The order of real numbers that are not of 64-bit integer types; `undefined` if one is not finite. */
export function sortFiniteNumbers({ elementType, data, length }: SlArray, isDescending: boolean) {
  const entries = newEntries(length);
  if (!enter(elementType)(data as NumberData, entries.numbers, entries.order, isDescending ? -1 : 1)) return undefined;
  if (length <= MAX_INSERTION_LENGTH) {
    insert(entries, entries, 0, length);
  } else {
    const spare = newEntries(length);
    sort(entries, spare, 0, length, 0);
    recycleData(DoubleType, length, spare.numbers);
    recycleData(IntType, length, spare.order);
  }
  recycleData(DoubleType, length, entries.numbers);
  return entries.order;
}
