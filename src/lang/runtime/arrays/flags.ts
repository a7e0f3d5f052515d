// Turns an array of flags into indices. No loop branches on a single flag, whose value the processor may be unable to
// guess, and long arrays are read four flags at a time.

import { IntType } from "../types.js";
import { intArray, type SlArray } from "./array.js";
import { allocateToFill } from "./spares.js";

/** Below this length, making a view of the flags as words costs more than it saves. */
const MIN_WORDWISE_LENGTH = 256;
const NO_WORDS = new Int32Array(0);
const EACH_BYTE = 0x01010101;

/** Turns each byte of a word that is not zero into 1. */
const toBits = (word: number) => ((((word & 0x7f7f7f7f) + 0x7f7f7f7f) | word) >> 7) & EACH_BYTE;

function countSet(flags: Int8Array, words: Int32Array): number {
  let count = 0;
  for (let i = 0; i < words.length; i++) count = (count + (Math.imul(toBits(words[i]), EACH_BYTE) >>> 24)) | 0;
  for (let i = 4 * words.length; i < flags.length; i++) count += toBits(flags[i]) & 1;
  return count;
}

/** Each index is written to the next free place, which it keeps only if its flag, once flipped, is set. */
function collect(flags: Int8Array, words: Int32Array, flip: number, indices: Int32Array): void {
  let found = 0;
  let at = 0;
  for (; at >> 2 < words.length && found + 4 <= indices.length; at = (at + 4) | 0) {
    const bits = toBits(words[at >> 2]) ^ flip;
    if (bits === 0) continue;
    indices[found] = at;
    found = (found + (bits & 1)) | 0;
    indices[found] = at + 1;
    found = (found + ((bits >> 8) & 1)) | 0;
    indices[found] = at + 2;
    found = (found + ((bits >> 16) & 1)) | 0;
    indices[found] = at + 3;
    found = (found + (bits >> 24)) | 0;
  }
  for (; found < indices.length; at++) {
    indices[found] = at;
    found += (toBits(flags[at]) ^ flip) & 1;
  }
}

/** The indices of the flags that are not zero or, unless `isSet`, of those that are. */
export function indicesOf(flags: Int8Array, isSet: boolean): SlArray {
  const isWordwise = flags.length >= MIN_WORDWISE_LENGTH && flags.byteOffset % 4 === 0;
  const words = isWordwise ? new Int32Array(flags.buffer, flags.byteOffset, flags.length >> 2) : NO_WORDS;
  const count = countSet(flags, words);
  const indices = allocateToFill(IntType, isSet ? count : flags.length - count) as Int32Array;
  collect(flags, words, isSet ? 0 : EACH_BYTE, indices);
  return intArray(indices);
}
