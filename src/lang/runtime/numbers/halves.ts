// Help for compiled code, which holds a 64-bit integer as two int32s.
import { divideByZero } from "./int64.js";

const WORD = 2 ** 32;
const DIGIT = 2 ** 16;
/** Below this high half, a number and the product of its quotient and a divisor are exact as doubles. */
const SMALL_HIGH = 2 ** 20;

/** Where a result is left, the low half first. It carries nothing from one use to the next. */
export const halves = new Int32Array(4);
const signed = new BigInt64Array(halves.buffer);
const unsigned = new BigUint64Array(halves.buffer);

export function loadHalves(value: bigint): void {
  signed[0] = value;
}

/** A bigint with these bits, to store in an array. */
export function joinHalves(low: number, high: number): bigint {
  halves[0] = low;
  halves[1] = high;
  return signed[0];
}

function divideLarge(isSigned: boolean, wantsRemainder: boolean): void {
  if (isSigned) {
    signed[0] = BigInt.asIntN(64, wantsRemainder ? signed[0] % signed[1] : signed[0] / signed[1]);
  } else {
    unsigned[0] = BigInt.asUintN(64, wantsRemainder ? unsigned[0] % unsigned[1] : unsigned[0] / unsigned[1]);
  }
}

/**
 * For a ULong and a divisor below 2 ** 32: long division, in digits small enough for doubles.
 * V8 would allocate for an unsigned BigInt division.
 */
function divideByWord(low: number, high: number, divisor: number, wantsRemainder: boolean): void {
  const top = Math.floor((high >>> 0) / divisor);
  const upper = ((high >>> 0) - top * divisor) * DIGIT + (low >>> 16);
  const middle = Math.floor(upper / divisor);
  const lower = (upper - middle * divisor) * DIGIT + (low & 0xffff);
  const bottom = Math.floor(lower / divisor);
  halves[0] = wantsRemainder ? lower - bottom * divisor : middle * DIGIT + bottom;
  halves[1] = wantsRemainder ? 0 : top;
}

/** Leaves the quotient or the remainder in `halves`. */
export function divideHalves(
  aLow: number,
  aHigh: number,
  bLow: number,
  bHigh: number,
  isSigned: boolean,
  wantsRemainder: boolean,
): void {
  if ((bLow | bHigh) === 0) divideByZero();
  if ((aHigh | bHigh) >>> 0 < SMALL_HIGH) {
    const a = aHigh * WORD + (aLow >>> 0);
    const b = bHigh * WORD + (bLow >>> 0);
    const quotient = Math.floor(a / b);
    const result = wantsRemainder ? a - quotient * b : quotient;
    halves[0] = result;
    halves[1] = result / WORD;
    return;
  }
  if (bHigh === 0 && !isSigned) {
    divideByWord(aLow, aHigh, bLow >>> 0, wantsRemainder);
    return;
  }
  halves[0] = aLow;
  halves[1] = aHigh;
  halves[2] = bLow;
  halves[3] = bHigh;
  divideLarge(isSigned, wantsRemainder);
}
