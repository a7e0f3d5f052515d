// A stable sort of positions, by any comparison.
import { allocateInts } from "./storage.js";

/** Whether the element at the first position belongs after the one at the second. */
export type IsAfter = (first: number, second: number) => boolean;

const FIRST_RUN = 4;

export function identityOrder(length: number): Int32Array {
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

function merge(
  order: Int32Array,
  spare: Int32Array,
  start: number,
  middle: number,
  end: number,
  isAfter: IsAfter,
): void {
  for (let i = start; i < middle; i++) spare[i] = order[i];
  let left = start;
  let right = middle;
  let at = start;
  while (left < middle && right < end)
    order[at++] = isAfter(spare[left], order[right]) ? order[right++] : spare[left++];
  while (left < middle) order[at++] = spare[left++];
}

/** Makes the comparisons that the reference is seen to make, so that an inconsistent order comes out the same. */
export function mergeSort(order: Int32Array, spare: Int32Array, start: number, end: number, isAfter: IsAfter): void {
  for (let run = start; run < end; run += FIRST_RUN) insertionSort(order, run, Math.min(run + FIRST_RUN, end), isAfter);
  for (let width = FIRST_RUN; width < end - start; width *= 2) {
    for (let run = start; run + width < end; run += 2 * width) {
      merge(order, spare, run, run + width, Math.min(run + 2 * width, end), isAfter);
    }
  }
}

export function sortByComparison(length: number, isAfter: IsAfter): Int32Array {
  const order = identityOrder(length);
  mergeSort(order, allocateInts(length), 0, length, isAfter);
  return order;
}
