// Small functions on text. Where C fills a buffer, these return the string, or null for C's -1.
import { guessType } from "../intrinsics/text/guess-type.js";
import { parseIntegerLiteral } from "../intrinsics/text/number-reader.js";
import { lowInt32 } from "../lang/runtime/values.js";
import { decodeEscapes } from "../lang/syntax/string-literals.js";
import { type BrokenDownTime, CTIME_FORMAT, formatTime, splitTime } from "../os/calendar.js";
import { decodeChar, encodedLength, encodeUtf8 } from "../text/byte-string.js";
import { orFail } from "./failures.js";

export const SLANG_STRING_TYPE = 6;
export const SLANG_INT_TYPE = 20;
export const SLANG_DOUBLE_TYPE = 27;

const LAST_CODE_POINT = 0x10ffff;

/** The `__class_id` of the type that the text would have as a literal; SLANG_STRING_TYPE if it is no number. */
export function SLang_guess_type(text: string): number {
  return guessType(text).id;
}

/** Reads an integer as S-Lang writes one, in any radix. Anything else gives -1. */
export function SLatoi(text: string): number {
  return orFail(-1, () => lowInt32(parseIntegerLiteral(text)));
}

/** Elements count from 0. The delimiter is a character or its code. */
export function SLextract_list_element(list: string, nth: number, delimiter: string | number): string | null {
  return list.split(typeof delimiter === "string" ? delimiter : String.fromCharCode(delimiter))[nth] ?? null;
}

/** A byte that is no part of UTF-8, as from `\xE9`, becomes the character of that code. */
export function SLexpand_escaped_string(text: string): string | null {
  return orFail(null, () => {
    const bytes = decodeEscapes(encodeUtf8(text), true, { line: 1, column: 1 });
    let expanded = "";
    for (let index = 0; index < bytes.length; ) {
      const code = decodeChar(bytes, index);
      expanded += code > LAST_CODE_POINT ? "\ufffd" : String.fromCodePoint(Math.abs(code));
      index += encodedLength(code);
    }
    return expanded;
  });
}

/** Fills a table of 256 with 1 for the bytes in a list such as "a-z_", or with `reverse` for all the others. */
export function SLmake_lut(table: Uint8Array, ranges: string, reverse: number): void {
  table.fill(reverse ? 1 : 0);
  for (const [, first, last = first] of encodeUtf8(ranges).matchAll(/(.)(?:-(.))?/gs)) {
    table.fill(reverse ? 0 : 1, first.charCodeAt(0), last.charCodeAt(0) + 1);
  }
}

/** In the form "Thu Feb 29 12:34:56 2024". */
export function SLcurrent_time_string(): string {
  return formatTime(CTIME_FORMAT, splitTime(Math.floor(Date.now() / 1000), "local") as BrokenDownTime);
}
