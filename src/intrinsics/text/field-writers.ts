// The common conversions of sprintf, written straight into the scratch buffer. text/printf.ts has the whole of C's
// rules, and gets whatever these decline.
import type { DataType } from "../../lang/runtime/data-type.js";
import { DoubleType, IntType, LongType, StringType } from "../../lang/runtime/types.js";
import { type Int64, integerValue, isInt, realValue, Scalar, type Value } from "../../lang/runtime/values.js";
import { needsExponent } from "../../text/float-digits.js";
import { type Conversion, FROM_ARGUMENT, UNSET } from "../../text/printf.js";
import { estimateExponent, leadingDigits, POWERS_OF_TEN, scaledWhole, UNSURE } from "../../text/scaled-digits.js";
import { putText, scratch, scratchView } from "./scratch.js";

export const DECLINED = -1;
/** No field is longer. Longer text is better joined than copied. */
export const MAX_FIELD_BYTES = 256;

export interface FieldWriter<T = unknown> {
  /** What the conversion takes. */
  readonly type: DataType<T>;
  /** The same as that type's `unbox`, but it gives `undefined` for all that is not plain. */
  read(value: Value): T | undefined;
  /** Gives the position after the field, which has yet to be padded; or DECLINED. */
  write(at: number, value: T, conversion: Conversion): number;
}

const [SPACE, PLUS, MINUS, POINT, ZERO, LOWER_E] = [0x20, 0x2b, 0x2d, 0x2e, 0x30, 0x65];
const DEFAULT_PRECISION = 6;
const MAX_PRECISION = 20;
/** So many digits fit an int32. */
const DIGITS_PER_INT = 9;

/** Pads the field between two positions to its width, and gives its new end. */
export function pad(start: number, end: number, { width, leftAligned, zeroPadded }: Conversion): number {
  const count = width - (end - start);
  if (count <= 0) return end;
  const bytes = scratch;
  const hasSign = zeroPadded && bytes[start] < ZERO;
  const gap = leftAligned ? end : hasSign ? start + 1 : start;
  const filler = zeroPadded && !leftAligned ? ZERO : SPACE;
  for (let i = end - 1; i >= gap; i--) bytes[i + count] = bytes[i];
  for (let i = 0; i < count; i++) bytes[gap + i] = filler;
  return end + count;
}

/** Makes four digits at once, each in a byte of one word, and has no branch for the processor to guess wrong. */
function putDigits(start: number, whole: number, minimum: number): number {
  const high = (whole / 10_000) | 0;
  const isLong = high > 0 || minimum > 4;
  const at = isLong ? putDigits(start, high, Math.max(minimum - 4, 1)) : start;
  const low = whole - high * 10_000;
  const hundreds = (low * 5243) >> 19;
  const pairs = hundreds | ((low - hundreds * 100) << 16);
  const tens = (Math.imul(pairs, 103) >> 10) & 0x000f_000f;
  const digits = tens | ((pairs - tens * 10) << 8);
  const shown = digits | (1 << (isLong ? 0 : 32 - 8 * minimum));
  const unusedBits = (31 - Math.clz32(shown & -shown)) & 24;
  scratchView.setInt32(at, (digits | 0x3030_3030) >> unusedBits, true);
  return at + 4 - (unusedBits >> 3);
}

/** A safe integer that is not negative, with zeros before it up to `minimum` digits, which is at least 1. */
function putWhole(at: number, whole: number, minimum: number): number {
  if (whole < 2 ** 31) return putDigits(at, whole | 0, minimum);
  const high = Math.floor(whole / POWERS_OF_TEN[DIGITS_PER_INT]);
  const middle = putDigits(at, high | 0, Math.max(minimum - DIGITS_PER_INT, 1));
  return putDigits(middle, (whole - high * POWERS_OF_TEN[DIGITS_PER_INT]) | 0, DIGITS_PER_INT);
}

/** The same, with a point before the last `decimals` digits if there are any. */
function putDecimal(at: number, whole: number, decimals: number): number {
  const units = Math.floor(whole / POWERS_OF_TEN[decimals]);
  const point = putWhole(at, units, 1);
  if (decimals === 0) return point;
  scratch[point] = POINT;
  return putWhole(point + 1, whole - units * POWERS_OF_TEN[decimals], decimals);
}

function putSign(at: number, isNegative: boolean, { plusSign }: Conversion): number {
  if (!isNegative && plusSign === "") return at;
  scratch[at] = isNegative ? MINUS : plusSign.charCodeAt(0);
  return at + 1;
}

function readInt(value: Value): number | undefined {
  if (isInt(value)) return value;
  return value instanceof Scalar && value.type.isInteger ? value.value | 0 : undefined;
}

const intField = (write: FieldWriter<number>["write"]): FieldWriter<number> => ({
  type: IntType,
  read: readInt,
  write,
});
const realField = (write: FieldWriter<number>["write"]): FieldWriter<number> => ({
  type: DoubleType,
  read: realValue,
  write,
});

const signedField = intField((start, value, conversion) => {
  const at = putSign(start, value < 0, conversion);
  const minimum = conversion.zeroPadded && !conversion.leftAligned ? start + conversion.width - at : 1;
  return value === -(2 ** 31) ? DECLINED : putDigits(at, Math.abs(value), Math.max(minimum, 1));
});

const unsignedField = intField((at, value) => putWhole(at, value >>> 0, 1));

const longField: FieldWriter<Int64> = {
  type: LongType,
  read: integerValue,
  write(at, value, conversion) {
    if (typeof value !== "number" || (value < 0 && conversion.letter === "u")) return DECLINED;
    return putWhole(putSign(at, value < 0, conversion), Math.abs(value), 1);
  },
};

const hexField = intField((start, value, { letter }) => {
  const letterOffset = (letter === "x" ? 0x61 : 0x41) - 10;
  let at = start;
  for (let shift = (31 - Math.clz32(value | 1)) & ~3; shift >= 0; shift -= 4) {
    const digit = (value >>> shift) & 15;
    scratch[at++] = digit + (digit < 10 ? ZERO : letterOffset);
  }
  return at;
});

const asciiField = intField((at, code) => {
  scratch[at] = code;
  return code > 0 && code < 0x80 ? at + 1 : DECLINED;
});

const precisionOf = ({ precision }: Conversion) => (precision === UNSET ? DEFAULT_PRECISION : precision);

const fixedField = realField((at, real, conversion) => {
  const decimals = precisionOf(conversion);
  const whole = scaledWhole(Math.abs(real), decimals);
  if (whole === UNSURE) return DECLINED;
  return putDecimal(putSign(at, real < 0 || Object.is(real, -0), conversion), whole, decimals);
});

/** `%e` and `%g`. */
const significantField = realField((start, real, conversion) => {
  const isGeneral = conversion.letter === "g";
  const count = isGeneral ? Math.max(precisionOf(conversion), 1) : precisionOf(conversion) + 1;
  const exponent = real === 0 ? 0 : estimateExponent(Math.abs(real));
  let whole = Object.is(real, 0) ? 0 : leadingDigits(Math.abs(real), count, exponent);
  if (whole === UNSURE) return DECLINED;
  const hasExponent = !isGeneral || needsExponent(exponent, count);
  let decimals = count - 1 - (hasExponent ? 0 : exponent);
  for (; isGeneral && decimals > 0 && Number.isInteger(whole / 10); decimals--) whole /= 10;

  const at = putDecimal(putSign(start, real < 0, conversion), whole, decimals);
  if (!hasExponent) return at;
  scratch[at] = LOWER_E;
  scratch[at + 1] = exponent < 0 ? MINUS : PLUS;
  return putDigits(at + 2, Math.abs(exponent), 2);
});

const textField: FieldWriter<string> = {
  type: StringType,
  read: (value) => (typeof value === "string" ? value : undefined),
  write(at, text, { precision }) {
    if (precision !== UNSET && precision < text.length) return putText(at, text.slice(0, precision));
    return text.length > MAX_FIELD_BYTES ? DECLINED : putText(at, text);
  },
};

export function fieldWriterOf(conversion: Conversion): FieldWriter | undefined {
  const { letter, size, width, precision, alternate, plusSign, zeroPadded } = conversion;
  if (alternate || width > MAX_FIELD_BYTES || width === FROM_ARGUMENT || precision === FROM_ARGUMENT) return undefined;
  if (letter === "s" || letter === "S") return zeroPadded || precision > MAX_FIELD_BYTES ? undefined : textField;
  if (precision > MAX_PRECISION) return undefined;
  if (letter === "f") return fixedField;
  if (letter === "e" || letter === "g") return significantField;
  if (precision !== UNSET) return undefined;
  if (letter === "d" || letter === "i") return size.startsWith("l") ? longField : signedField;
  if (plusSign) return undefined;
  if (letter === "u") return size.startsWith("l") ? longField : unsignedField;
  if (letter === "x" || letter === "X") return size === "" ? hexField : undefined;
  return letter === "c" && !zeroPadded ? asciiField : undefined;
}
