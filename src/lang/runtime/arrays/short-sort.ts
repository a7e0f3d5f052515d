// A stable sort of up to a few hundred finite numbers. They are dealt into buckets of equal width, two for each number,
// which leaves an insertion sort little to do. It works in storage of its own, whose place V8 writes into the code.

export const MAX_SHORT_LENGTH = 512;
const MIN_DEALT_LENGTH = 14;
/** A power of two. So many numbers in one bucket are too many for insertion. */
const CROWD = 32;

// Nothing is carried in these from one sort to the next.
/** The caller puts the numbers here. */
export const shortNumbers = new Float64Array(MAX_SHORT_LENGTH);
/** It finds their places in sorted order here. */
export const shortOrder = new Int32Array(MAX_SHORT_LENGTH);
const buckets = new Int32Array(MAX_SHORT_LENGTH);
const places = new Int32Array(2 * MAX_SHORT_LENGTH);

function deal(length: number): boolean {
  let least = shortNumbers[0];
  let greatest = least;
  for (let i = 0; i < length; i++) {
    const number = shortNumbers[i];
    if (number < least) least = number;
    if (number > greatest) greatest = number;
  }
  const count = length << 1;
  const scale = (count - 0.5) / (greatest - least);
  if (!(scale > 0 && scale < Infinity)) return false;
  for (let bucket = 0; bucket < count; bucket++) places[bucket] = 0;
  for (let i = 0; i < length; i++) {
    const bucket = ((shortNumbers[i] - least) * scale) | 0;
    buckets[i] = bucket;
    places[bucket]++;
  }
  let sizeBits = 0;
  for (let bucket = 0, next = 0; bucket < count; bucket++) {
    const size = places[bucket];
    places[bucket] = next;
    next = (next + size) | 0;
    sizeBits |= size;
  }
  for (let i = 0; i < length; i++) shortOrder[places[buckets[i]]++] = i;
  return sizeBits < CROWD;
}

/** Returns false if there are too many numbers, too unevenly spread. */
export function sortShort(length: number): boolean {
  if (length < MIN_DEALT_LENGTH || !deal(length)) {
    if (length > CROWD) return false;
    for (let i = 0; i < length; i++) shortOrder[i] = i;
  }
  for (let i = 1; i < length; i++) {
    const place = shortOrder[i];
    const number = shortNumbers[place];
    let j = i;
    for (; j > 0 && shortNumbers[shortOrder[j - 1]] > number; j--) shortOrder[j] = shortOrder[j - 1];
    shortOrder[j] = place;
  }
  return true;
}
