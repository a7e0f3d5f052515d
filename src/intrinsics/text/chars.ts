// Characters in either mode: UTF-8 sequences, or single bytes.
import { Errors, SlangError } from "../../lang/runtime/errors.js";
import { decodeChar, encodeChar, encodedLength, isAscii } from "../../text/byte-string.js";
import { isAsciiSpace, isCombining } from "./char-classes.js";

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

/** Counts the characters of UTF-8 text, leaving out combining marks. */
export function countBaseChars(text: string): number {
  if (isAscii(text)) return text.length;
  let count = 0;
  for (let index = 0; index < text.length; ) {
    const code = decodeChar(text, index);
    if (!isCombining(code)) count++;
    index += encodedLength(code);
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
