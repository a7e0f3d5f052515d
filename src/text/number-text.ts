/** The text that S-Lang gives a Double, Float or Complex when no format is named. */
import {
  exponentText,
  generalText,
  hasSignBit,
  needsExponent,
  positionalText,
  type Scientific,
  significantDigits,
  withoutTrailingZeros,
} from "./float-digits.js";

/** From this power of ten on, a number is written with an exponent. */
const MILLION_EXPONENT = 6;
/** Any number whose shortest text is no longer than this has that text here too. */
const SHORT_TEXT_LENGTH = 10;

/** Only a number that this makes whole can lie halfway between two texts, where JavaScript and C choose differently. */
const TIE_SCALE = 2 ** 22;

/** The tail that binary rounding leaves on a short decimal, as in 9.300000000000001 and 9.699999999999999. */
const NOISY_TAIL = /(0{5,}|9{5,})\d$/;

function numberOf({ digits, exponent }: Scientific): number {
  return Number(`${digits}e${exponent - digits.length + 1}`);
}

function withoutNoise(magnitude: number, number: Scientific, readsBack: (number: Scientific) => boolean): Scientific {
  const tail = NOISY_TAIL.exec(number.digits);
  if (tail === null) return number;
  const shorter = withoutTrailingZeros(significantDigits(magnitude, Math.max(tail.index, 1)));
  return readsBack(shorter) ? shorter : number;
}

function magnitudeText(magnitude: number, digitCount: number, narrow: (value: number) => number): string {
  const readsBack = (number: Scientific) => narrow(numberOf(number)) === magnitude;
  let number = significantDigits(magnitude, digitCount);
  if (!readsBack(number)) number = significantDigits(magnitude, digitCount + 1);
  const hasExponent = needsExponent(number.exponent, number.digits.length);
  number = withoutTrailingZeros(number);
  if (!hasExponent && number.digits.length > number.exponent + 1) number = withoutNoise(magnitude, number, readsBack);
  if (needsExponent(number.exponent, MILLION_EXPONENT)) return exponentText(number);
  return positionalText(number) + (number.digits.length <= number.exponent + 1 ? ".0" : "");
}

function signedText(value: number, finiteText: (magnitude: number) => string): string {
  const text = Number.isFinite(value) ? finiteText(Math.abs(value)) : Number.isNaN(value) ? "nan" : "inf";
  return hasSignBit(value) ? `-${text}` : text;
}

/** Whether a number's shortest text, which has a point, has at least sixteen significant digits. */
function needsAllDigits(shortest: string): boolean {
  let first = 0;
  while (shortest[first] < "1") first++;
  return shortest.length - first - (first < shortest.indexOf(".") ? 1 : 0) >= 16;
}

/** A point and up to three decimals, by their thousandths. Each is made when first needed. */
const fractionTexts = new Array<string>(1000).fill("");

function fractionText(thousandths: number): string {
  fractionTexts[thousandths] ||= `.${groupText(1000 + thousandths).replace(/0{1,2}$/, "")}`;
  return fractionTexts[thousandths];
}

/** Sixteen significant digits, or seventeen if those do not read back. */
export function doubleText(value: number): string {
  const magnitude = Math.abs(value);
  const thousandths = Math.round(magnitude * 1000);
  if (magnitude < 1e6 && thousandths / 1000 === magnitude) {
    const text = intText((thousandths / 1000) | 0) + fractionText((thousandths | 0) % 1000);
    return hasSignBit(value) ? `-${text}` : text;
  }
  if (magnitude >= 1e-4 && magnitude < 1e6) {
    const shortest = `${value}`;
    if (shortest.length <= SHORT_TEXT_LENGTH) return Number.isInteger(value) ? `${shortest}.0` : shortest;
    if (needsAllDigits(shortest) && !Number.isInteger(value * TIE_SCALE)) return shortest;
  }
  return signedText(value, (magnitude) => magnitudeText(magnitude, 16, Number));
}

/** Eight significant digits, or nine if those do not read back as the same single-precision number. */
export function floatText(value: number): string {
  return signedText(value, (magnitude) => magnitudeText(magnitude, 8, Math.fround));
}

function complexPartText(value: number): string {
  return signedText(value, (magnitude) => generalText(magnitude, 6));
}

/** As in `(1.5 - 0.25i)`, with six significant digits a part. */
export function complexText(real: number, imaginary: number): string {
  const rest = imaginary < 0 ? `- ${complexPartText(-imaginary)}` : `+ ${complexPartText(imaginary)}`;
  return `(${complexPartText(real)} ${rest}i)`;
}

/** The texts of 0 to 999, and then the same with leading zeros, each made when first needed. */
const groupTexts = new Array<string>(2000).fill("");

function groupText(index: number): string {
  groupTexts[index] ||= index < 1000 ? `${index}` : `${index}`.slice(1);
  return groupTexts[index];
}

/**
 * The text of a safe integer, joined from groups of three digits. V8's own way leaves JavaScript for each number that
 * is not in its cache, and then keeps the text there for the collector to copy.
 */
export function intText(value: number): string {
  if (value < 0) return `-${intText(-value)}`;
  if (value < 1000) return groupText(value | 0);
  const high = Math.floor(value / 1000);
  return (high < 1000 ? groupText(high | 0) : intText(high)) + groupText((value - high * 1000 + 1000) | 0);
}
