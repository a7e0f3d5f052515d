// Reads numbers from text, for atof, atoi, integer and sscanf.
import { Errors, SlangError } from "../../lang/runtime/errors.js";
import { invalidResult } from "../../lang/runtime/numbers/exponential.js";
import type { Int64 } from "../../lang/runtime/values.js";
import { POWERS_OF_TEN } from "../../text/scaled-digits.js";
import { isAsciiSpace } from "./char-classes.js";

/** So many digits fit a double exactly, in any radix up to 16. */
const EXACT_DIGITS = 13;
/** So many decimal digits fit an int32, and so many a double. */
const [INT_DIGITS, REAL_DIGITS] = [9, 15];
const [PLUS, MINUS, POINT, ZERO, LOWER_E] = [0x2b, 0x2d, 0x2e, 0x30, 0x65];
const MAX_ULONG = 2n ** 64n - 1n;
const REAL = /[-+]?(?:(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|(inf(?:inity)?)|(nan(?:\(\w*\))?))/iy;

function digitValue(byte: number): number {
  if (byte >= 0x30 && byte <= 0x39) return byte - 0x30;
  const lower = byte | 0x20;
  return lower >= 0x61 && lower <= 0x66 ? lower - 0x57 : 16;
}

function wideValue(digits: string, radix: number): bigint {
  let wide = 0n;
  for (let index = 0; index < digits.length; index++) {
    wide = wide * BigInt(radix) + BigInt(digitValue(digits.charCodeAt(index)));
    if (wide > MAX_ULONG) wide = (wide & MAX_ULONG) | (MAX_ULONG + 1n);
  }
  return wide;
}

/** A position in a text. A read that fails gives `undefined`. */
export class NumberReader {
  constructor(
    readonly text: string,
    public index = 0,
  ) {}

  skipSpace(): this {
    while (this.index < this.text.length && isAsciiSpace(this.text.charCodeAt(this.index))) this.index++;
    return this;
  }

  /** Takes an optional sign, and tells whether it was a minus. */
  readMinus(): boolean {
    const byte = this.index < this.text.length ? this.text.charCodeAt(this.index) : 0;
    if (byte === MINUS || byte === PLUS) this.index++;
    return byte === MINUS;
  }

  /** A run of digits. A bigint result is exact up to 64 bits; beyond, it keeps those bits and sets the next. */
  readDigits(radix: number): Int64 | undefined {
    const { text, index: start } = this;
    let value = 0;
    let end = start;
    for (; end < text.length; end++) {
      const digit = digitValue(text.charCodeAt(end));
      if (digit >= radix) break;
      value = value * radix + digit;
    }
    if (end === start) return undefined;
    this.index = end;
    return end - start <= EXACT_DIGITS ? value : wideValue(text.slice(start, end), radix);
  }

  /** A few decimal digits with no sign, as most numbers are; otherwise -1. */
  readShortDigits(): number {
    const { text, index: start } = this;
    let value = 0;
    let end = start;
    for (; end < text.length; end++) {
      const digit = text.charCodeAt(end) - ZERO;
      if (digit >>> 0 > 9) break;
      value = (Math.imul(value, 10) + digit) | 0;
    }
    if (end === start || end - start > INT_DIGITS) return -1;
    this.index = end;
    return value;
  }

  readInteger(radix: number): Int64 | undefined {
    const isNegative = this.readMinus();
    const magnitude = this.readDigits(radix);
    return magnitude && isNegative ? -magnitude : magnitude;
  }

  /** A decimal number, an infinity or a NaN. */
  readReal(): number | undefined {
    return this.#readDecimal() ?? this.#readAnyReal();
  }

  /** One with no exponent. If its digits are few, one exact division rounds correctly. */
  #readDecimal(): number | undefined {
    const { text, index: start } = this;
    const isNegative = start < text.length && text.charCodeAt(start) === MINUS;
    const first = isNegative ? start + 1 : start;
    let digits = 0;
    let point = -1;
    let end = first;
    for (; end < text.length; end++) {
      const byte = text.charCodeAt(end);
      if ((byte - ZERO) >>> 0 <= 9) digits = digits * 10 + (byte - ZERO);
      else if (byte === POINT && point < 0) point = end;
      else if ((byte | 0x20) === LOWER_E) return undefined;
      else break;
    }
    const count = end - first - (point < 0 ? 0 : 1);
    if (count === 0) return undefined;
    this.index = end;
    if (count > REAL_DIGITS) return Number(text.slice(start, end));
    const magnitude = digits / POWERS_OF_TEN[point < 0 ? 0 : end - point - 1];
    return isNegative ? -magnitude : magnitude;
  }

  #readAnyReal(): number | undefined {
    REAL.lastIndex = this.index;
    const match = REAL.exec(this.text);
    if (!match) return undefined;
    this.index = REAL.lastIndex;
    if (match[2]) return invalidResult();
    if (match[1]) return match[0][0] === "-" ? -Infinity : Infinity;
    return Number(match[0]);
  }
}

/** The value of a text that is just a few decimal digits; otherwise -1. */
export function shortDigitsValue(text: string): number {
  const reader = new NumberReader(text);
  const value = reader.readShortDigits();
  return reader.index === text.length ? value : -1;
}

/** C's atol: a decimal prefix, held within the range of a Long. */
export function parseDecimalPrefix(text: string): Int64 {
  const value = new NumberReader(text).skipSpace().readInteger(10) ?? 0;
  if (typeof value === "number") return value;
  const limit = 2n ** 63n;
  return value < -limit ? -limit : value >= limit ? limit - 1n : value;
}

/** C's atof. */
export function parseRealPrefix(text: string): number {
  return new NumberReader(text).skipSpace().readReal() ?? 0;
}

function readRadix(reader: NumberReader): number {
  if (reader.text[reader.index] !== "0") return 10;
  const mark = reader.text[reader.index + 1]?.toLowerCase();
  if (mark !== "x" && mark !== "b") return 8;
  reader.index += 2;
  if (reader.index === reader.text.length) throw new SlangError(Errors.Syntax);
  return mark === "x" ? 16 : 2;
}

function badDigit(char: string, radix: number): SlangError {
  const digit = digitValue(char.charCodeAt(0));
  if (digit === 16) return new SlangError(Errors.Syntax);
  if (digit >= 10) return new SlangError(Errors.Syntax, "Only digits may appear in a binary, octal, or decimal number");
  if (digit >= 8 && radix <= 8) {
    return new SlangError(Errors.Syntax, "8 or 9 are not permitted in binary or octal numbers");
  }
  return new SlangError(Errors.Syntax, "Only digits 0 and 1 are permitted in binary numbers");
}

/** An integer as S-Lang source writes one, in any radix and with any suffix. Throws SyntaxError. */
export function parseIntegerLiteral(text: string): Int64 {
  const reader = new NumberReader(text).skipSpace();
  const isNegative = reader.readMinus();
  const radix = readRadix(reader);
  const start = reader.index;
  const magnitude = reader.readDigits(radix) ?? 0;
  if (typeof magnitude === "bigint" && magnitude > MAX_ULONG) {
    throw new SlangError(Errors.Syntax, "Integer overflow detected: too many digits");
  }
  const next = text[reader.index];
  if (next !== undefined && (reader.index === start || !"hHlLuU".includes(next))) throw badDigit(next, radix);
  return isNegative ? -magnitude : magnitude;
}
