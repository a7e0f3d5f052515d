// The quick way to a double's decimal digits: scale it by a power of ten, and round. The powers here are exact, so the
// scaling rounds only once, and that can move a number onto a half but never across one.
// At a half, what the rounding took decides.
import { productError } from "./rounding-error.js";

/** What these functions give when the quick way cannot tell. */
export const UNSURE = -1;

export const POWERS_OF_TEN: readonly number[] = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
];

const MAX_DIGITS = 15;

function scale(magnitude: number, decimals: number): number {
  if (!(Math.abs(decimals) < POWERS_OF_TEN.length)) return Infinity;
  return decimals < 0 ? magnitude / POWERS_OF_TEN[-decimals] : magnitude * POWERS_OF_TEN[decimals];
}

/** It has the sign of the exact result of `scale`, less the rounded one. */
function excessOver(scaled: number, magnitude: number, decimals: number): number {
  const power = POWERS_OF_TEN[Math.abs(decimals)];
  if (decimals >= 0) return productError(magnitude, power, scaled);
  return magnitude - scaled * power - productError(scaled, power, scaled * power);
}

/** `magnitude` times ten to the `decimals`, rounded to a whole number of about fifteen digits at most. */
export function scaledWhole(magnitude: number, decimals: number): number {
  const scaled = scale(magnitude, decimals);
  const whole = Math.floor(scaled);
  const fraction = scaled - whole;
  if (!(scaled < POWERS_OF_TEN[MAX_DIGITS])) return UNSURE;
  if (fraction !== 0.5) return whole + Number(fraction > 0.5);
  const excess = excessOver(scaled, magnitude, decimals);
  return whole + (excess === 0 ? whole % 2 : Number(excess > 0));
}

/** The power of ten of the first digit, or one beside it, unless that is beyond the exact powers. */
export function estimateExponent(magnitude: number): number {
  let steps = 0;
  if (magnitude >= 1) {
    while (steps + 1 < POWERS_OF_TEN.length && magnitude >= POWERS_OF_TEN[steps + 1]) steps++;
    return steps;
  }
  while (steps + 1 < POWERS_OF_TEN.length && magnitude * POWERS_OF_TEN[steps] < 1) steps++;
  return -steps | 0;
}

/** The first `count` significant digits as a whole number, if `exponent` is the power of ten of the first. */
export function leadingDigits(magnitude: number, count: number, exponent: number): number {
  const decimals = count - 1 - exponent;
  if (count > MAX_DIGITS || scale(magnitude, decimals) < POWERS_OF_TEN[count - 1]) return UNSURE;
  const whole = scaledWhole(magnitude, decimals);
  return whole < POWERS_OF_TEN[count] ? whole : UNSURE;
}
