// Storage that is used again. Compiled code hands in a slice or an intermediate result once it is done with it, and the
// next result of that type and length takes its place. That saves clearing and collecting memory, and it is in the cache.
import type { DataType } from "../data-type.js";
import type { Value } from "../values.js";
import { SlArray } from "./array.js";
import { type ArrayData, allocate } from "./storage.js";

const SPARE_COUNT = 8;
/** Longer arrays are not worth the memory that they would hold on to. */
const MAX_SPARE_LENGTH = 2 ** 22;

const spares: (SlArray | undefined)[] = new Array(SPARE_COUNT).fill(undefined);
let nextToReplace = 0;

/** Nothing else may refer to the value. Anything but a numeric array is passed over. */
export function recycle(value: Value | undefined): void {
  if (!(value instanceof SlArray) || !value.elementType.isNumeric || value.length > MAX_SPARE_LENGTH) return;
  let place = 0;
  while (place < SPARE_COUNT && spares[place] !== undefined) place++;
  if (place === SPARE_COUNT) {
    place = nextToReplace;
    nextToReplace = (place + 1) % SPARE_COUNT;
  }
  spares[place] = value;
}

/** Storage that may hold anything, for a caller who sets every element. */
export function allocateToFill(type: DataType, length: number): ArrayData {
  for (let place = 0; place < SPARE_COUNT; place++) {
    const spare = spares[place];
    if (spare === undefined || spare.length !== length || spare.elementType !== type) continue;
    spares[place] = undefined;
    return spare.data;
  }
  return allocate(type, length);
}
