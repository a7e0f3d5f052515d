// The common conversions of sprintf, written straight into the result. text/printf.ts has the whole of C's rules, and
// gets whatever these decline.
import { isInt, Long, realValue, Scalar, type Value } from "../../lang/runtime/values.js";
import { needsExponent } from "../../text/float-digits.js";
import { type Conversion, FROM_ARGUMENT, UNSET } from "../../text/printf.js";
import { estimateExponent, leadingDigits, scaledWhole, UNSURE } from "../../text/scaled-digits.js";
import type { TextBuilder } from "./text-builder.js";

/** Returns false, having written nothing, to decline the value. */
export type FieldWriter = (out: TextBuilder, value: Value, conversion: Conversion) => boolean;

const [SPACE, PLUS, MINUS, ZERO] = [0x20, 0x2b, 0x2d, 0x30];
const DEFAULT_PRECISION = 6;
/** Wider fields are rare, and are better padded by a block. */
const MAX_WIDTH = 256;

/** Pads what has been written from `start` on. Zeros go at `digitsStart`, which is -1 if it is no number. */
function pad(out: TextBuilder, start: number, digitsStart: number, conversion: Conversion): true {
  const count = conversion.width - (out.length - start);
  if (count <= 0) return true;
  if (conversion.leftAligned) out.insert(out.length, SPACE, count);
  else if (conversion.zeroPadded && digitsStart >= 0) out.insert(digitsStart, ZERO, count);
  else out.insert(start, SPACE, count);
  return true;
}

function writeNumber(out: TextBuilder, isNegative: boolean, whole: number, decimals: number, conversion: Conversion) {
  const start = out.length;
  if (isNegative) out.addByte(MINUS);
  out.addDecimal(whole, decimals);
  return pad(out, start, start + Number(isNegative), conversion);
}

function smallInteger(value: Value): number | undefined {
  if (isInt(value)) return value;
  return value instanceof Scalar && value.type.isInteger ? value.value : undefined;
}

const writeInt: FieldWriter = (out, value, conversion) => {
  const integer = smallInteger(value);
  if (integer === undefined) return false;
  const wrapped = conversion.letter === "u" ? integer >>> 0 : integer | 0;
  return writeNumber(out, wrapped < 0, Math.abs(wrapped), 0, conversion);
};

const writeLong: FieldWriter = (out, value, conversion) => {
  const integer = value instanceof Long ? value.value : smallInteger(value);
  if (typeof integer !== "number" || (integer < 0 && conversion.letter === "u")) return false;
  return writeNumber(out, integer < 0, Math.abs(integer), 0, conversion);
};

const writeHex: FieldWriter = (out, value, conversion) => {
  const integer = smallInteger(value);
  if (integer === undefined) return false;
  const start = out.length;
  const letterOffset = (conversion.letter === "x" ? 0x61 : 0x41) - 10;
  for (let shift = (31 - Math.clz32(integer | 1)) & ~3; shift >= 0; shift -= 4) {
    const digit = (integer >>> shift) & 15;
    out.addByte(digit + (digit < 10 ? ZERO : letterOffset));
  }
  return pad(out, start, start, conversion);
};

const precisionOf = ({ precision }: Conversion) => (precision === UNSET ? DEFAULT_PRECISION : precision);

const writeFixed: FieldWriter = (out, value, conversion) => {
  const real = realValue(value) ?? Number.NaN;
  const decimals = precisionOf(conversion);
  const whole = scaledWhole(Math.abs(real), decimals);
  return whole !== UNSURE && writeNumber(out, real < 0 || Object.is(real, -0), whole, decimals, conversion);
};

/** `%e` and `%g`. */
const writeSignificant: FieldWriter = (out, value, conversion) => {
  const real = realValue(value);
  if (!real) return false;
  const isGeneral = conversion.letter === "g";
  const count = isGeneral ? Math.max(precisionOf(conversion), 1) : precisionOf(conversion) + 1;
  const exponent = estimateExponent(Math.abs(real));
  let whole = leadingDigits(Math.abs(real), count, exponent);
  if (whole === UNSURE) return false;
  const hasExponent = !isGeneral || needsExponent(exponent, count);
  let decimals = count - 1 - (hasExponent ? 0 : exponent);
  for (; isGeneral && decimals > 0 && Number.isInteger(whole / 10); decimals--) whole /= 10;

  const start = out.length;
  if (real < 0) out.addByte(MINUS);
  out.addDecimal(whole, decimals);
  if (hasExponent) {
    out.addText("e");
    out.addByte(exponent < 0 ? MINUS : PLUS);
    out.addDigits(Math.abs(exponent), 2);
  }
  return pad(out, start, start + Number(real < 0), conversion);
};

const writeString: FieldWriter = (out, value, conversion) => {
  if (typeof value !== "string") return false;
  const start = out.length;
  out.addText(value);
  return pad(out, start, -1, conversion);
};

const writeAscii: FieldWriter = (out, value, conversion) => {
  const code = smallInteger(value) ?? 0;
  if (code <= 0 || code >= 0x80) return false;
  out.addByte(code);
  return pad(out, out.length - 1, -1, conversion);
};

export function fieldWriterOf(conversion: Conversion): FieldWriter | undefined {
  const { letter, size, width, precision, alternate, plusSign } = conversion;
  if (alternate || plusSign || width > MAX_WIDTH || width === FROM_ARGUMENT || precision === FROM_ARGUMENT)
    return undefined;
  if (letter === "f") return writeFixed;
  if (letter === "e" || letter === "g") return writeSignificant;
  if (precision !== UNSET) return undefined;
  if ("diu".includes(letter)) return size.startsWith("l") ? writeLong : writeInt;
  if ("xX".includes(letter)) return size === "" ? writeHex : undefined;
  if (letter === "c") return writeAscii;
  return letter === "s" || letter === "S" ? writeString : undefined;
}
