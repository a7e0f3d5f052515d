/**
 * A byte string is a JavaScript string with one char, 0 to 255, per byte. It usually holds UTF-8 but need not.
 *
 * UTF-8 is read as S-Lang reads it: sequences of up to six bytes are allowed; overlong forms, surrogates, U+FFFE and
 * U+FFFF are not. Each byte of an invalid sequence is a character of its own, whose code is the byte's negative.
 */

const NON_ASCII = /[^\0-\x7f]/;
/** Below this length a loop beats a call into the regular expression engine. */
const SHORT_LENGTH = 24;
/** How many arguments one call of String.fromCharCode gets. */
const CHUNK_LENGTH = 8192;
/** The smallest code that needs a sequence of each length. */
const SMALLEST_CODE = [0, 0, 0x80, 0x800, 0x1_0000, 0x20_0000, 0x400_0000];

export function isAscii(text: string): boolean {
  if (text.length > SHORT_LENGTH) return !NON_ASCII.test(text);
  for (let index = 0; index < text.length; index++) if (text.charCodeAt(index) > 0x7f) return false;
  return true;
}

export function isContinuationByte(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

/** The code of the character that starts at `index`, or the negative of the byte there if none does. */
export function decodeChar(bytes: string, index: number): number {
  const lead = bytes.charCodeAt(index);
  if (lead < 0x80) return lead;
  const second = index + 1 < bytes.length ? bytes.charCodeAt(index + 1) : 0;
  if (lead >= 0xc2 && lead < 0xe0 && isContinuationByte(second)) return ((lead & 0x1f) << 6) | (second & 0x3f);
  return decodeLongChar(bytes, index, lead);
}

function decodeLongChar(bytes: string, index: number, lead: number): number {
  const length = Math.clz32(~(lead << 24));
  if (length < 2 || length > 6 || index + length > bytes.length) return -lead;
  let code = lead & (0x7f >> length);
  for (let offset = 1; offset < length; offset++) {
    const byte = bytes.charCodeAt(index + offset);
    if (!isContinuationByte(byte)) return -lead;
    code = (code << 6) | (byte & 0x3f);
  }
  const isForbidden = (code >= 0xd800 && code <= 0xdfff) || code === 0xfffe || code === 0xffff;
  return code < SMALLEST_CODE[length] || isForbidden ? -lead : code;
}

/** How many bytes the character that `decodeChar` returned takes. */
export function encodedLength(code: number): number {
  if (code < 0x800) return code < 0x80 ? 1 : 2;
  let length = 3;
  while (length < 6 && code >= SMALLEST_CODE[length + 1]) length++;
  return length;
}

/** The inverse of `decodeChar`. */
export function encodeChar(code: number): string {
  if (code < 0x80) return String.fromCharCode(Math.abs(code) & 0xff);
  const length = encodedLength(code);
  let bytes = String.fromCharCode(((0xff00 >> length) & 0xff) | (code >> (6 * (length - 1))));
  for (let shift = 6 * (length - 2); shift >= 0; shift -= 6)
    bytes += String.fromCharCode(0x80 | ((code >> shift) & 0x3f));
  return bytes;
}

/** The index after the character at `index`. */
export function nextCharIndex(bytes: string, index: number): number {
  return index + (bytes.charCodeAt(index) < 0x80 ? 1 : encodedLength(decodeChar(bytes, index)));
}

/** The index of the character that ends just before `index`. */
export function previousCharIndex(bytes: string, index: number): number {
  let start = index - 1;
  while (start > 0 && index - start < 6 && isContinuationByte(bytes.charCodeAt(start))) start--;
  return nextCharIndex(bytes, start) === index ? start : index - 1;
}

/** The index `count` characters after `index`, or the length if the text ends first. */
export function skipChars(bytes: string, index: number, count: number): number {
  let end = index;
  for (let left = count; left > 0 && end < bytes.length; left--) end = nextCharIndex(bytes, end);
  return end;
}

/** What C sees of a string. */
export function cutAtNul(bytes: string): string {
  const end = bytes.indexOf("\0");
  return end < 0 ? bytes : bytes.slice(0, end);
}

export function byteStringOf(array: Uint8Array): string {
  let bytes = "";
  for (let start = 0; start < array.length; start += CHUNK_LENGTH) {
    bytes += Reflect.apply(String.fromCharCode, undefined, array.subarray(start, start + CHUNK_LENGTH));
  }
  return bytes;
}

/** As `byteStringOf`, and much faster for a long text, in the stretches of it that are ASCII. */
export function bytesOfText(array: Uint8Array): string {
  if (array.length <= CHUNK_LENGTH) return byteStringOf(array);
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const whole = decoder.decode(array);
  if (isAscii(whole)) return whole;
  let bytes = "";
  for (let start = 0; start < array.length; start += CHUNK_LENGTH) {
    const chunk = array.subarray(start, start + CHUNK_LENGTH);
    const text = decoder.decode(chunk);
    bytes += isAscii(text) ? text : byteStringOf(chunk);
  }
  return bytes;
}

export function byteArrayOf(bytes: string): Uint8Array<ArrayBuffer> {
  const array = new Uint8Array(bytes.length);
  for (let index = 0; index < bytes.length; index++) array[index] = bytes.charCodeAt(index);
  return array;
}

/** JavaScript text as UTF-8 bytes. A lone surrogate becomes U+FFFD. */
export function encodeUtf8(text: string): string {
  return isAscii(text) ? text : byteStringOf(new TextEncoder().encode(text));
}

/** UTF-8 bytes as JavaScript text. Invalid bytes become U+FFFD. */
export function decodeUtf8(bytes: string): string {
  return isAscii(bytes) ? bytes : new TextDecoder("utf-8", { ignoreBOM: true }).decode(byteArrayOf(bytes));
}
