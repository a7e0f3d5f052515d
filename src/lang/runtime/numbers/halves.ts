// Help for compiled code, which holds a 64-bit integer as two int32s.
import { divideByZero } from "./int64.js";

const WORD = 2 ** 32;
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
  halves[0] = aLow;
  halves[1] = aHigh;
  halves[2] = bLow;
  halves[3] = bHigh;
  divideLarge(isSigned, wantsRemainder);
}
