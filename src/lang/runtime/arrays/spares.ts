// Storage that is used again. Compiled code hands in a slice or an intermediate result once it is done with it, and the
// next result of that type and length takes its place. That saves clearing and collecting memory, and it is in the cache.
import type { DataType } from "../data-type.js";
import type { Value } from "../values.js";
import { SlArray } from "./array.js";
import { type ArrayData, allocate } from "./storage.js";

/** Each short length has a row of places to itself, so that results of many lengths do not push each other out. */
const MAX_SHORT_LENGTH = 64;
const ROW_PLACES = 8;
const PLACE_COUNT = (MAX_SHORT_LENGTH + 1) * ROW_PLACES;
const NOWHERE = -1;
/** Longer arrays are not worth the memory that they would hold on to. */
const MAX_SPARE_LENGTH = 2 ** 22;

const spares: (ArrayData | undefined)[] = new Array(PLACE_COUNT).fill(undefined);
/** For each spare, its length and type in one number; 0 for an empty place. */
const keys = new Int32Array(PLACE_COUNT);
let nextToReplace = 0;

/** The id of a numeric type is below 64. */
const keyOf = (type: DataType, length: number) => (length << 6) | type.id;

const rowOf = (length: number) => (length <= MAX_SHORT_LENGTH ? length * ROW_PLACES : 0);

function find(key: number, row: number): number {
  for (let place = row; place < row + ROW_PLACES; place++) if (keys[place] === key) return place;
  return NOWHERE;
}

/** Nothing else may refer to the value. Anything but a numeric array is passed over. */
export function recycle(value: Value | undefined): void {
  if (!(value instanceof SlArray) || !value.elementType.isNumeric || value.length > MAX_SPARE_LENGTH) return;
  const row = rowOf(value.length);
  let place = find(0, row);
  if (place === NOWHERE) {
    place = row + nextToReplace;
    nextToReplace = (nextToReplace + 1) % ROW_PLACES;
  }
  keys[place] = keyOf(value.elementType, value.length);
  spares[place] = value.data;
}

/** Storage that may hold anything, for a caller who sets every element. */
export function allocateToFill(type: DataType, length: number): ArrayData {
  const place = type.isNumeric && length <= MAX_SPARE_LENGTH ? find(keyOf(type, length), rowOf(length)) : NOWHERE;
  if (place === NOWHERE) return allocate(type, length);
  const data = spares[place] as ArrayData;
  keys[place] = 0;
  spares[place] = undefined;
  return data;
}
