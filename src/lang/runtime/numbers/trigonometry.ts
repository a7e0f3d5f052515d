// sin and cos from a table of the circle and a short series. V8's own are often out in the last place, where C's are
// nearly always correctly rounded, and take twice as long. These carry some 12 extra bits and round once.

import { ROUNDER } from "../../../text/rounding-error.js";
import { FRACTION_BITS, ONE, toFixed, toNumber } from "./fixed-point.js";

const STEPS = 256;
const QUARTER = STEPS / 4;
/** Up to this, the products of a number of steps with all parts of a step but the last are exact. */
const MAX_ANGLE = 3e6;

// One step in four parts, the first three of 26 bits.
const STEP_1 = 0.024543692357838154;
const STEP_2 = 2.4833210487962276e-10;
const STEP_3 = 9.567552501845858e-19;
const STEP_4 = 6.164928385255009e-26;

/** For each step: its sine as a double and the rest, and its cosine as a Float and the rest. */
const table = new Float64Array(4 * STEPS);

function fillTable(): void {
  const step = [STEP_1, STEP_2, STEP_3, STEP_4].reduce((sum, part) => sum + BigInt(Math.round(part * Number(ONE))), 0n);
  // The terms of the series for exp (i * step), by the power of i.
  const sums = [0n, 0n, 0n, 0n];
  for (let term = ONE, n = 0; term !== 0n; term = ((term * step) >> FRACTION_BITS) / BigInt(++n)) sums[n & 3] += term;
  const [cosOfStep, sinOfStep] = [sums[0] - sums[2], sums[1] - sums[3]];
  for (let j = 0, sin = 0n, cos = ONE; j < QUARTER; j++) {
    for (let entry = 4 * j; entry < table.length; entry += 4 * QUARTER) {
      const [sinHigh, cosHigh] = [toNumber(sin), Math.fround(toNumber(cos))];
      table.set([sinHigh, toNumber(sin - toFixed(sinHigh)), cosHigh, toNumber(cos - toFixed(cosHigh))], entry);
      [sin, cos] = [cos, -sin];
    }
    [sin, cos] = [
      (sin * cosOfStep + cos * sinOfStep) >> FRACTION_BITS,
      (cos * cosOfStep - sin * sinOfStep) >> FRACTION_BITS,
    ];
  }
}

/** The sine of an angle that is `shift` steps more than `x`. */
function shiftedSine(x: number, shift: number): number {
  if (table[2] === 0) fillTable();
  const steps = x * (QUARTER / (Math.PI / 2)) + ROUNDER - ROUNDER;
  const entry = (((steps | 0) + shift) & (STEPS - 1)) << 2;
  const coarse = x - steps * STEP_1 - steps * STEP_2;
  const fine = steps * STEP_3;
  const r = coarse - fine;
  const rHigh = Math.fround(r);
  const sin = table[entry];
  const cosHigh = table[entry + 2];
  const cosLow = table[entry + 3];
  const square = r * r;
  const even = sin * (-1 / 2 + square * (1 / 24 - square * (1 / 720)));
  const odd = (cosHigh + cosLow) * r * (-1 / 6 + square * (1 / 120 - square * (1 / 5040)));
  const rLow = r - rHigh + (coarse - r - fine - steps * STEP_4);
  const rise = cosHigh * rHigh;
  const high = sin + rise;
  return high + (sin - high + rise + table[entry + 1] + cosHigh * rLow + cosLow * r + square * (even + odd));
}

export const sin = (x: number): number => (Math.abs(x) < MAX_ANGLE && x !== 0 ? shiftedSine(x, 0) : Math.sin(x));
export const cos = (x: number): number => (Math.abs(x) < MAX_ANGLE ? shiftedSine(x, QUARTER) : Math.cos(x));
