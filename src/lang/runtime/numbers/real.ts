// Floating-point functions where C's answer differs from JavaScript's, or JavaScript has none.

import { productError } from "../../../text/rounding-error.js";
import type { Int64 } from "../values.js";
import { powerByLog } from "./exponential.js";
import { lowWord, wrapInt64 } from "./int64.js";

// C leaves the cast of an out-of-range value undefined. These give what x86-64 gives.

export function truncateToInt(value: number): number {
  return value > -2147483649 && value < 2147483648 ? value | 0 : -2147483648;
}

export function truncateToUInt(value: number): number {
  return lowWord(truncateToLong(value)) >>> 0;
}

export function truncateToLong(value: number): Int64 {
  return wrapInt64(Math.abs(value) < 2 ** 63 ? Math.trunc(value) : 2 ** 63, true);
}

export function truncateToULong(value: number): Int64 {
  if (value >= 2 ** 64) return 0;
  return wrapInt64(value > -(2 ** 63) ? Math.trunc(value) : 2 ** 63, false);
}

/** `dividend % divisor`, which V8 works out slowly. For a whole divisor, no step of the quick way can round unnoticed. */
export function realRemainder(dividend: number, divisor: number): number {
  const size = Math.abs(dividend);
  if (size < divisor) return dividend;
  if (size < 2 ** 52 && divisor > 0 && Math.floor(divisor) === divisor) {
    const rest = size - Math.floor(size / divisor) * divisor;
    if (rest >= 0) return dividend < 0 ? -rest : rest;
  }
  return dividend % divisor;
}

/** Rounds halves away from zero. */
export function round(value: number): number {
  const whole = Math.trunc(value);
  return Math.abs(value - whole) >= 0.5 ? whole + Math.sign(value) : whole;
}

/** Squares and multiplies at twice the precision, so that the result is correctly rounded as C's is. */
function wholePower(base: number, exponent: number): number {
  const count = Math.abs(exponent);
  let high = base;
  let low = 0;
  for (let bit = 30 - Math.clz32(count); bit >= 0; bit--) {
    low = productError(high, high, high * high) + 2 * high * low;
    high *= high;
    if ((count >> bit) & 1) {
      low = productError(high, base, high * base) + low * base;
      high *= base;
    }
  }
  // Near the ends of the range the error terms overflow or vanish.
  if (!(Math.abs(high) > 1e-280 && Math.abs(high) < 1e280)) return base ** exponent;
  if (exponent > 0) return high + low;
  const inverse = 1 / high;
  return inverse + inverse * (1 - inverse * high - productError(inverse, high, inverse * high) - inverse * low);
}

/** The base and the exponent, and then the power: passed here, they are not boxed when a call is not inlined. */
const operands = new Float64Array(2);

function raise(): void {
  const base = operands[0];
  const exponent = operands[1];
  if ((exponent | 0) === exponent && exponent !== 0 && Math.abs(exponent) <= 1024)
    operands[0] = wholePower(base, exponent);
  else if (exponent === 0.5 && base > 0) operands[0] = Math.sqrt(base);
  else if (base === 1 || (base === -1 && Math.abs(exponent) === Infinity)) operands[0] = 1;
  else operands[0] = powerByLog(base, exponent);
}

/** C's `pow`. */
export function realPower(base: number, exponent: number): number {
  if (exponent === 2) return base * base;
  operands[0] = base;
  operands[1] = exponent;
  raise();
  return operands[0];
}

/** C's `hypot`. `Math.hypot` is slow, and often out in the last place. */
export function hypot(x: number, y: number): number {
  const xx = x * x;
  const yy = y * y;
  const sum = xx + yy;
  if (!(sum > 1e-280 && sum < 1e280)) return Math.hypot(x, y);
  // One step of Newton's method, on an exact residual.
  const root = Math.sqrt(sum);
  const square = root * root;
  const errors = productError(x, x, xx) + productError(y, y, yy) - productError(root, root, square);
  return root + (Math.max(xx, yy) - square + Math.min(xx, yy) + errors) / (2 * root);
}

/** `value` times two to the power `exponent`, rounded once. */
export function ldexp(value: number, exponent: number): number {
  let scaled = value;
  let rest = Math.max(-2200, Math.min(exponent, 2200));
  for (; rest > 1023; rest -= 1023) scaled *= 2 ** 1023;
  // Stop short of the subnormal numbers, so that only the last step rounds.
  for (; rest < -1022; rest += 969) scaled *= 2 ** -969;
  return scaled * 2 ** rest;
}

/** The exponent that leaves a fraction from 0.5 up to 1 in size; 0 for zero, infinity and NaN. */
export function binaryExponent(value: number): number {
  if (value === 0 || !Number.isFinite(value)) return 0;
  const estimate = Math.floor(Math.log2(Math.abs(value))) + 1;
  const fraction = Math.abs(ldexp(value, -estimate));
  if (fraction < 0.5) return estimate - 1;
  return fraction < 1 ? estimate : estimate + 1;
}
