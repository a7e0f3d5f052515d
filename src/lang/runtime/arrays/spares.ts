// Storage that is used again. Compiled code hands in an array once nothing refers to it, and the next result of that type
// and length takes its place. That saves making, clearing and collecting memory, and it is in the cache.
import type { DataType } from "../data-type.js";
import { isLongRank } from "../numbers/ranks.js";
import type { Value } from "../values.js";
import { SlArray } from "./array.js";
import { type ArrayData, allocate, MAX_PIECE_BYTES, type NumberData, viewOf, widthOf } from "./storage.js";

// Short spares are found by a hash of their type and length. A row holds a few, all alike.
const MAX_SHORT_LENGTH = 512;
const ROW_COUNT = 1024;
const ROW_PLACES = 4;
const rowKeys = new Int32Array(ROW_COUNT);
const rowSizes = new Int32Array(ROW_COUNT);
const shortSpares: (ArrayData | undefined)[] = new Array(ROW_COUNT * ROW_PLACES).fill(undefined);

/** The id of a numeric type is below 64. */
const keyOf = (type: DataType, length: number) => (length << 6) | type.id;
const rowOf = (type: DataType, length: number) => (length + 75 * type.id) & (ROW_COUNT - 1);

interface LongSpare {
  readonly key: number;
  readonly data: NumberData;
  /** The bytes in its buffer, or 0 if that is shared. */
  readonly capacity: number;
}

const MAX_LONG_SPARES = 10;
/** Longer arrays are not worth the memory that they would hold on to. */
const MAX_SPARE_LENGTH = 2 ** 22;
/** The latest is last. */
const longSpares: LongSpare[] = [];

function keepLong(type: DataType, length: number, data: NumberData): void {
  if (length > MAX_SPARE_LENGTH) return;
  if (longSpares.length === MAX_LONG_SPARES) longSpares.shift();
  const capacity = length * widthOf(type) > MAX_PIECE_BYTES ? data.buffer.byteLength : 0;
  longSpares.push({ key: keyOf(type, length), data, capacity });
}

function removeLong(place: number): NumberData {
  const { data } = longSpares[place];
  for (let i = place + 1; i < longSpares.length; i++) longSpares[i - 1] = longSpares[i];
  longSpares.pop();
  return data;
}

/** Lengths may vary, as those of selections do, so a buffer that is somewhat larger will do. */
function takeLong(type: DataType, length: number): ArrayData | undefined {
  if (length > MAX_SPARE_LENGTH) return undefined;
  const key = keyOf(type, length);
  const bytes = length * widthOf(type);
  let roomy = -1;
  for (let place = longSpares.length - 1; place >= 0; place--) {
    const { key: own, capacity } = longSpares[place];
    if (own === key) return removeLong(place);
    if (roomy < 0 && capacity >= bytes && capacity <= 2 * bytes) roomy = place;
  }
  return roomy < 0 || bytes <= MAX_PIECE_BYTES ? undefined : viewOf(type, removeLong(roomy), length);
}

function take(type: DataType, length: number): ArrayData | undefined {
  if (!type.isNumeric) return undefined;
  if (length > MAX_SHORT_LENGTH) return takeLong(type, length);
  const row = rowOf(type, length);
  const size = rowSizes[row];
  if (size === 0 || rowKeys[row] !== keyOf(type, length)) return undefined;
  rowSizes[row] = size - 1;
  return shortSpares[row * ROW_PLACES + size - 1];
}

/** Long storage gets up to a sixteenth more room, so that it will do for an array that has grown. */
function allocateWithRoom(type: DataType, length: number): ArrayData {
  if (length <= MAX_PIECE_BYTES || length > MAX_SPARE_LENGTH || !type.isNumeric) return allocate(type, length);
  return viewOf(type, allocate(type, (length | (-1 >>> (Math.clz32(length) + 5))) + 1) as NumberData, length);
}

/** Nothing else may refer to the storage, whose type is numeric. */
export function recycleData(type: DataType, length: number, data: ArrayData): void {
  if (length > MAX_SHORT_LENGTH) {
    keepLong(type, length, data as NumberData);
    return;
  }
  const row = rowOf(type, length);
  const key = keyOf(type, length);
  const size = rowKeys[row] === key ? rowSizes[row] : 0;
  if (size === ROW_PLACES) return;
  rowKeys[row] = key;
  rowSizes[row] = size + 1;
  shortSpares[row * ROW_PLACES + size] = data;
}

/** Nothing else may refer to the value. Anything but a plain numeric array is passed over. */
export function recycle(value: Value | undefined): void {
  if (value?.constructor !== SlArray) return;
  const { elementType, length, data } = value as SlArray;
  if (elementType.isNumeric) recycleData(elementType, length, data);
}

/** Storage that may hold anything, for a caller who sets every element. */
export function allocateToFill(type: DataType, length: number): ArrayData {
  return take(type, length) ?? allocateWithRoom(type, length);
}

/** Storage that holds zeros or NULLs. */
export function allocateZeros(type: DataType, length: number): ArrayData {
  const spare = take(type, length) as NumberData | undefined;
  return spare?.fill((isLongRank(type.id) ? 0n : 0) as number) ?? allocate(type, length);
}
