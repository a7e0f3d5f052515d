// Characters in either mode: UTF-8 sequences, or single bytes.
import { Errors, SlangError } from "../../lang/runtime/errors.js";
import { decodeChar, encodeChar, encodedLength, isContinuationByte } from "../../text/byte-string.js";
import { isAsciiSpace, isCombining } from "./char-classes.js";
import { loadText } from "./scratch.js";

/** Up to this length, a loop beats a call into Node. */
const SHORT_TEXT = 10;

// The global `Buffer` is a getter.
const { byteLength } = Buffer;

/** As `isAscii`. Node's count of the bytes that a text would take as UTF-8 is the quickest scan that there is. */
export function isPlainAscii(text: string): boolean {
  if (text.length > SHORT_TEXT) return byteLength(text) === text.length;
  let bits = 0;
  for (let index = 0; index < text.length; index++) bits |= text.charCodeAt(index);
  return bits < 0x80;
}

export function codeAt(text: string, index: number, utf8: boolean): number {
  return utf8 ? decodeChar(text, index) : text.charCodeAt(index);
}

export function lengthOfCode(code: number, utf8: boolean): number {
  return utf8 ? encodedLength(code) : 1;
}

/** The text of a character that a script gave as an integer. */
export function charText(code: number, utf8: boolean): string {
  if (!utf8) return String.fromCharCode(code & 0xff);
  if (code >= 0) return encodeChar(code);
  throw new SlangError(Errors.Unicode, `Unable to encode character 0x${(code >>> 0).toString(16).toUpperCase()}`);
}

export function codesOf(text: string, utf8: boolean): number[] {
  const codes: number[] = [];
  for (let index = 0; index < text.length; ) {
    const code = codeAt(text, index, utf8);
    codes.push(code);
    index += lengthOfCode(code, utf8);
  }
  return codes;
}

export function invalidUtf8(): SlangError {
  return new SlangError(Errors.UTF8, "Invalid UTF-8 encoded string");
}

export function validCodesOf(text: string, utf8: boolean): number[] {
  const codes = codesOf(text, utf8);
  if (codes.some((code) => code < 0)) throw invalidUtf8();
  return codes;
}

/** The index after any combining marks at `index`, in UTF-8. */
function skipCombining(text: string, index: number): number {
  let end = index;
  while (end < text.length) {
    const code = decodeChar(text, end);
    if (!isCombining(code)) break;
    end += encodedLength(code);
  }
  return end;
}

/** The index `count` characters after `start`, each with its combining marks, in UTF-8. */
export function skipBaseChars(text: string, start: number, count: number): number {
  let index = start;
  for (let left = count; left > 0 && index < text.length; ) {
    const code = decodeChar(text, index);
    if (!isCombining(code)) left--;
    index += encodedLength(code);
  }
  return skipCombining(text, index);
}

/** As `decodeChar`, and quicker for a character of two bytes. `bytes` are what `loadText` gave. */
export function decodeLoadedChar(bytes: Uint8Array, text: string, index: number): number {
  const lead = bytes[index];
  const next = bytes[index + 1];
  const isPair = lead >= 0xc2 && lead < 0xe0 && isContinuationByte(next);
  return isPair ? ((lead & 0x1f) << 6) | (next & 0x3f) : decodeChar(text, index);
}

/** Counts the characters of UTF-8 text. */
export function countChars(text: string, countsMarks: boolean): number {
  return isPlainAscii(text) ? text.length : countWideChars(text, countsMarks);
}

function countWideChars(text: string, countsMarks: boolean): number {
  const bytes = loadText(text);
  const { length } = text;
  let count = length;
  for (let index = 0; index < length; index++) {
    if (bytes[index] < 0xc2) continue;
    const code = decodeLoadedChar(bytes, text, index);
    count -= encodedLength(code) - (countsMarks || !isCombining(code) ? 1 : 0);
  }
  return count;
}

export function countOccurrences(text: string, char: string): number {
  let count = 0;
  for (let index = text.indexOf(char); index >= 0; index = text.indexOf(char, index + char.length)) count++;
  return count;
}

/** Unlike JavaScript's `trim`, it leaves the byte 0xA0, which may be part of a character. */
export function trimSpace(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isAsciiSpace(text.charCodeAt(start))) start++;
  while (start < end && isAsciiSpace(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}
