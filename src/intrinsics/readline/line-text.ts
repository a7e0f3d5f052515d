// The editor counts in JavaScript's text, and scripts in the bytes of the terminal's encoding.
import { tt } from "../../classic/tt-state.js";
import type { SlArray } from "../../lang/runtime/arrays/array.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { Text } from "../../modules/widgets/kinds.js";
import { decodeUtf8, encodeUtf8, isContinuationByte } from "../../text/byte-string.js";

export function byteOffset(text: string, index: number): number {
  return tt.capabilities.isUtf8 ? encodeUtf8(text.slice(0, index)).length : index;
}

/** An offset inside a character counts as its start. */
export function textIndex(text: string, offset: number): number {
  let end = Math.max(0, offset);
  if (!tt.capabilities.isUtf8) return end;
  const bytes = encodeUtf8(text);
  while (end > 0 && isContinuationByte(bytes.charCodeAt(end))) end--;
  return decodeUtf8(bytes.slice(0, end)).length;
}

/** The strings of an array, without its NULLs. */
export function textsOf(array: SlArray, interp: Interpreter): string[] {
  const values = Array.from({ length: array.length }, (_, index) => array.get(index));
  return values.filter((value) => value !== null).map((value) => Text.unbox(value, interp));
}
