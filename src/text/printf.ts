/** C's printf formats: a parser, a formatter for each kind of conversion, and `formatPrintf`, which joins them. */
import { exponentText, fixedText, generalText, hasSignBit, significantDigits } from "./float-digits.js";

/** A width or precision that the format leaves out. */
export const UNSET = -1;
/** A width or precision written as `*`. */
export const FROM_ARGUMENT = -2;

/** One `%...` directive. */
export interface Conversion {
  /** As the format has it. */
  readonly directive: string;
  /** The letter that ends it; empty when the format ends first. */
  readonly letter: string;
  readonly leftAligned: boolean;
  readonly zeroPadded: boolean;
  /** The `#` flag. */
  readonly alternate: boolean;
  /** What stands before a number that is not negative: "", "+" or " ". */
  readonly plusSign: string;
  readonly width: number;
  readonly precision: number;
  /** The length modifier, such as "l" or "hh". */
  readonly size: string;
}

export type FormatPart = string | Conversion;

const DIRECTIVE = /%([-+ #0]*)(\*|\d+)?(?:\.(\*|\d*))?(hh?|ll?|[Ljzt])?(.?)/gs;

function parseCount(text: string | undefined): number {
  if (text === undefined) return UNSET;
  return text === "*" ? FROM_ARGUMENT : Number(text);
}

/** Splits a format into literal text and conversions. It does not judge the letters. */
export function parseFormat(format: string): FormatPart[] {
  const parts: FormatPart[] = [];
  let end = 0;
  for (const match of format.matchAll(DIRECTIVE)) {
    const [directive, flags, width, precision, size = "", letter] = match;
    if (match.index > end) parts.push(format.slice(end, match.index));
    end = match.index + directive.length;
    parts.push({
      directive,
      letter,
      leftAligned: flags.includes("-"),
      zeroPadded: flags.includes("0"),
      alternate: flags.includes("#"),
      plusSign: flags.includes("+") ? "+" : flags.includes(" ") ? " " : "",
      width: parseCount(width),
      precision: parseCount(precision),
      size,
    });
  }
  if (end < format.length) parts.push(format.slice(end));
  return parts;
}

/** Fills in each `*` from `nextCount`. A negative width aligns left, and a negative precision is no precision. */
function resolveStars(conversion: Conversion, nextCount: () => number): Conversion {
  let { width, precision, leftAligned } = conversion;
  if (width === FROM_ARGUMENT) {
    const count = nextCount();
    width = Math.abs(count);
    leftAligned ||= count < 0;
  }
  if (precision === FROM_ARGUMENT) precision = Math.max(nextCount(), UNSET);
  return { ...conversion, width, precision, leftAligned };
}

/** Pads with spaces to the width. */
export function padToWidth({ width, leftAligned }: Conversion, text: string): string {
  if (text.length >= width) return text;
  return leftAligned ? text.padEnd(width) : text.padStart(width);
}

/** `%s`: cuts to the precision and pads to the width. */
export function formatText(conversion: Conversion, text: string): string {
  return padToWidth(conversion, conversion.precision === UNSET ? text : text.slice(0, conversion.precision));
}

function padNumber(conversion: Conversion, prefix: string, digits: string): string {
  if (!conversion.zeroPadded || conversion.leftAligned) return padToWidth(conversion, prefix + digits);
  return prefix + digits.padStart(conversion.width - prefix.length, "0");
}

/** `%d %i %u %o %x %X`. The value is already in range: see `wrapInteger`. */
export function formatInteger(conversion: Conversion, value: number | bigint): string {
  const { letter, precision, alternate } = conversion;
  const magnitude = value < 0 ? -value : value;
  const isZero = magnitude < 1;
  const isHex = letter === "x" || letter === "X";
  let digits = isHex ? magnitude.toString(16) : letter === "o" ? magnitude.toString(8) : `${magnitude}`;
  let prefix = "";
  if (precision !== UNSET) digits = isZero ? "0".repeat(precision) : digits.padStart(precision, "0");
  if (letter === "X") digits = digits.toUpperCase();
  if (isSigned(letter)) prefix = value < 0 ? "-" : conversion.plusSign;
  else if (alternate && isHex && !isZero) prefix = `0${letter}`;
  else if (alternate && letter === "o" && digits[0] !== "0") prefix = "0";
  return precision === UNSET ? padNumber(conversion, prefix, digits) : padToWidth(conversion, prefix + digits);
}

function isSigned(letter: string): boolean {
  return letter === "d" || letter === "i";
}

/** Converts an integer to the C type of `bits` bits that the conversion's letter reads. */
export function wrapInteger({ letter }: Conversion, value: number | bigint, bits: number): number | bigint {
  const signed = isSigned(letter);
  if (typeof value === "number" && bits === 32) return signed ? value | 0 : value >>> 0;
  return signed ? BigInt.asIntN(bits, BigInt(value)) : BigInt.asUintN(bits, BigInt(value));
}

function finiteText({ letter, precision, alternate }: Conversion, magnitude: number): string {
  const count = precision === UNSET ? 6 : precision;
  if (letter === "f" || letter === "F") return fixedText(magnitude, count) + (alternate && count === 0 ? "." : "");
  if (letter === "e" || letter === "E") return exponentText(significantDigits(magnitude, count + 1), alternate);
  return generalText(magnitude, Math.max(count, 1), alternate);
}

/** `%f %F %e %E %g %G`, to the last digit as C prints them. */
export function formatFloat(conversion: Conversion, value: number): string {
  const sign = hasSignBit(value) ? "-" : conversion.plusSign;
  const isOrdinary = Number.isFinite(value);
  let text = isOrdinary ? finiteText(conversion, Math.abs(value)) : Number.isNaN(value) ? "nan" : "inf";
  if (conversion.letter < "a") text = text.toUpperCase();
  return isOrdinary ? padNumber(conversion, sign, text) : padToWidth(conversion, sign + text);
}

export type PrintfArgument = string | number | bigint;

const BITS_OF_SIZE: Readonly<Record<string, number>> = { "": 32, hh: 8, h: 16 };

function numberOf(argument: PrintfArgument, letter: string): number | bigint {
  if (typeof argument === "string") throw new TypeError(`%${letter} needs a number, not ${JSON.stringify(argument)}`);
  return argument;
}

function integerOf(argument: PrintfArgument, letter: string): number | bigint {
  const value = numberOf(argument, letter);
  if (typeof value === "bigint") return value;
  if (!Number.isFinite(value)) throw new TypeError(`%${letter} needs an integer, not ${value}`);
  return Math.trunc(value);
}

function formatArgument(conversion: Conversion, argument: PrintfArgument): string {
  const { letter, size } = conversion;
  if (letter === "s") return formatText(conversion, String(argument));
  if (letter === "c") {
    return padToWidth(conversion, typeof argument === "string" ? argument : String.fromCodePoint(Number(argument)));
  }
  if ("fFeEgG".includes(letter)) return formatFloat(conversion, Number(numberOf(argument, letter)));
  return formatInteger(conversion, wrapInteger(conversion, integerOf(argument, letter), BITS_OF_SIZE[size] ?? 64));
}

/** C's sprintf for JavaScript values. Throws a TypeError that names an unknown conversion or a wrong argument. */
export function formatPrintf(format: string, args: readonly PrintfArgument[]): string {
  let used = 0;
  const nextArgument = (): PrintfArgument => {
    if (used === args.length) throw new TypeError(`The format ${JSON.stringify(format)} needs more arguments`);
    return args[used++];
  };
  let result = "";
  for (const part of parseFormat(format)) {
    if (typeof part === "string") result += part;
    else if (part.letter === "%") result += "%";
    else if (/[diuoxXfFeEgGsc]/.test(part.letter)) {
      const conversion = resolveStars(part, () => Number(integerOf(nextArgument(), "*")));
      result += formatArgument(conversion, nextArgument());
    } else throw new TypeError(`The format ${JSON.stringify(format)} has the unknown conversion %${part.letter}`);
  }
  return result;
}
