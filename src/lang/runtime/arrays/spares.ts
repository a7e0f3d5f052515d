// Storage that is used again. Compiled code hands in a slice or an intermediate result once it is done with it, and the
// next result of that type and length takes its place. That saves clearing and collecting memory, and it is in the cache.
import type { DataType } from "../data-type.js";
import type { Value } from "../values.js";
import { SlArray } from "./array.js";
import { type ArrayData, allocate } from "./storage.js";

const SPARE_COUNT = 8;
/** Longer arrays are not worth the memory that they would hold on to. */
const MAX_SPARE_LENGTH = 2 ** 22;

const spares: (ArrayData | undefined)[] = new Array(SPARE_COUNT).fill(undefined);
/** For each spare, its length and type in one number; 0 for an empty place. */
const keys = new Int32Array(SPARE_COUNT);
let nextToReplace = 0;

/** The id of a numeric type is below 64. */
const keyOf = (type: DataType, length: number) => (length << 6) | type.id;

function find(key: number): number {
  let place = 0;
  while (place < SPARE_COUNT && keys[place] !== key) place++;
  return place;
}

/** Nothing else may refer to the value. Anything but a numeric array is passed over. */
export function recycle(value: Value | undefined): void {
  if (!(value instanceof SlArray) || !value.elementType.isNumeric || value.length > MAX_SPARE_LENGTH) return;
  let place = find(0);
  if (place === SPARE_COUNT) {
    place = nextToReplace;
    nextToReplace = (place + 1) % SPARE_COUNT;
  }
  keys[place] = keyOf(value.elementType, value.length);
  spares[place] = value.data;
}

/** Storage that may hold anything, for a caller who sets every element. */
export function allocateToFill(type: DataType, length: number): ArrayData {
  const place = type.isNumeric && length <= MAX_SPARE_LENGTH ? find(keyOf(type, length)) : SPARE_COUNT;
  if (place === SPARE_COUNT) return allocate(type, length);
  const data = spares[place] as ArrayData;
  keys[place] = 0;
  spares[place] = undefined;
  return data;
}
