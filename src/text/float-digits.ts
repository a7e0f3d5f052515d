/**
 * Decimal digits of a finite, non-negative double, rounded as C rounds them: from the exact value, ties to even.
 * JavaScript's toFixed and toExponential are exact too, but round ties up and stop at 100 digits.
 */

const MAX_NATIVE_PRECISION = 100;
/** No double has more decimals than this; the digits after them are zeros. */
const MAX_DECIMALS = 1074;

/** The value `d.ddd` times ten to the `exponent`, with the digits `dddd`. */
export interface Scientific {
  readonly digits: string;
  readonly exponent: number;
}

/** Whether `value` lies exactly halfway between two multiples of ten to the `-decimals`. */
function isTie(value: number, decimals: number): boolean {
  return (value * 2 ** (decimals + 1)) % 2 === 1 && (decimals >= 0 || (decimals > -23 && value % 5 ** -decimals === 0));
}

/** Takes back the native rounding of a tie where it made the last digit odd. */
function tieToEven(text: string, value: number, decimals: number): string {
  const last = text.charCodeAt(text.length - 1);
  return last & 1 && isTie(value, decimals) ? text.slice(0, -1) + String.fromCharCode(last - 1) : text;
}

/** The digits of `value` times ten to the `decimals`, rounded to a whole number. */
function scaledDigits(value: number, decimals: number): string {
  if (decimals > MAX_DECIMALS) return scaledDigits(value, MAX_DECIMALS) + "0".repeat(decimals - MAX_DECIMALS);
  let denominator = decimals < 0 ? 10n ** BigInt(-decimals) : 1n;
  let whole = value;
  for (; !Number.isInteger(whole); whole *= 2) denominator *= 2n;
  const numerator = BigInt(whole) * 10n ** BigInt(Math.max(decimals, 0));
  const quotient = numerator / denominator;
  const twiceRest = 2n * (numerator % denominator);
  const roundsUp = twiceRest > denominator || (twiceRest === denominator && quotient % 2n === 1n);
  return String(roundsUp ? quotient + 1n : quotient);
}

/** The text of `%.{decimals}f`. */
export function fixedText(value: number, decimals: number): string {
  if (value < 1e21 && decimals <= MAX_NATIVE_PRECISION) return tieToEven(value.toFixed(decimals), value, decimals);
  const digits = scaledDigits(value, decimals).padStart(decimals + 1, "0");
  return decimals === 0 ? digits : `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}`;
}

/** The first `count` significant digits. */
export function significantDigits(value: number, count: number): Scientific {
  const text = value.toExponential(Math.min(count - 1, MAX_NATIVE_PRECISION));
  const mark = text.lastIndexOf("e");
  const exponent = Number(text.slice(mark + 1));
  const decimals = count - 1 - exponent;
  if (count > MAX_NATIVE_PRECISION) return { digits: scaledDigits(value, decimals).padEnd(count, "0"), exponent };
  return { digits: tieToEven(text[0] + text.slice(2, mark), value, decimals), exponent };
}

/** Lays digits out as `d.ddde+XX`. */
export function exponentText({ digits, exponent }: Scientific, keepPoint = false): string {
  const point = digits.length > 1 || keepPoint ? "." : "";
  const size = Math.abs(exponent);
  return `${digits[0]}${point}${digits.slice(1)}${exponent < 0 ? "e-" : "e+"}${size < 10 ? "0" : ""}${size}`;
}

/** Lays digits out with no exponent. */
export function positionalText({ digits, exponent }: Scientific, keepPoint = false): string {
  if (exponent < 0) return `0.${"0".repeat(-exponent - 1)}${digits}`;
  const wholeCount = exponent + 1;
  if (digits.length <= wholeCount) return digits.padEnd(wholeCount, "0") + (keepPoint ? "." : "");
  return `${digits.slice(0, wholeCount)}.${digits.slice(wholeCount)}`;
}

export function withoutTrailingZeros({ digits, exponent }: Scientific): Scientific {
  let end = digits.length;
  while (end > 1 && digits[end - 1] === "0") end--;
  return { digits: digits.slice(0, end), exponent };
}

/** Whether `%g` with this many significant digits writes an exponent. */
export function needsExponent(exponent: number, count: number): boolean {
  return exponent < -4 || exponent >= count;
}

/** The text of `%.{count}g`, or of `%#.{count}g` when `keepZeros` is set. */
export function generalText(value: number, count: number, keepZeros = false): string {
  const rounded = significantDigits(value, count);
  // glibc drops the zeros, `#` or not, when it is the rounding that makes the number need an exponent.
  const grewExponent = rounded.exponent === count && value < 10 ** count;
  const number = keepZeros && !grewExponent ? rounded : withoutTrailingZeros(rounded);
  return needsExponent(number.exponent, count) ? exponentText(number, keepZeros) : positionalText(number, keepZeros);
}

/** Whether the sign bit is set, as it is in -0 and in the NaN that an invalid operation gives on x86. */
export function hasSignBit(value: number): boolean {
  if (!Number.isNaN(value)) return value < 0 || Object.is(value, -0);
  const view = new DataView(new ArrayBuffer(8));
  view.setFloat64(0, value);
  return view.getInt8(0) < 0;
}
