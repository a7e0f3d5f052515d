// The bytes of one frame. When they outgrow the buffer, JavaScript takes over those so far.
import { cols, spill } from "./host.js";
import { allocate } from "./span.js";

export const MOST_BYTES_PER_GLYPH = 4;
export const outputCapacity = (128 << 10) + MOST_BYTES_PER_GLYPH * cols;
export const output = allocate<u8>(outputCapacity);
export let outputLength = 0;

export function setOutputLength(length: i32): void {
  outputLength = length;
}

/** Makes room for `count` bytes after `outputLength`. @inline */
export function reserve(count: i32): void {
  if (outputLength + count > outputCapacity) outputLength = spill(outputLength);
}

export function sendCodePoint(codePoint: i32): void {
  reserve(MOST_BYTES_PER_GLYPH);
  outputLength = storeUtf8(outputLength, codePoint);
}

/** Returns the index after the bytes. */
export function storeUtf8(index: i32, codePoint: i32): i32 {
  const trailing = i32(codePoint >= 0x80) + i32(codePoint >= 0x800) + i32(codePoint >= 0x10000);
  output[index++] = u8((trailing === 0 ? 0 : 0xf80 >> trailing) | (codePoint >> (6 * trailing)));
  for (let shift = 6 * (trailing - 1); shift >= 0; shift -= 6)
    output[index++] = u8(0x80 | ((codePoint >> shift) & 0x3f));
  return index;
}
