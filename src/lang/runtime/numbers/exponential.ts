// exp, log and pow by Tang's table method. V8's own are often out in the last place, where C's are nearly always
// correctly rounded, and its pow takes several times as long. These carry some 15 extra bits and round once.

import { productError, ROUNDER } from "../../../text/rounding-error.js";
import { FRACTION_BITS, ONE, toFixed, toNumber } from "./fixed-point.js";

/** Table entries for each doubling. */
const STEPS = 128;
const MAX_EXPONENT = 1023;
/** Within this, `exp` neither overflows nor comes near the subnormal numbers. */
const MAX_ARGUMENT = 690;
const MIN_NORMAL = 2 ** -1022;

// ln 2 in two parts. The first is so short that its products with exponents and step counts are exact.
const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;

/** 2 ** e at e + MAX_EXPONENT. */
const powersOfTwo = new Float64Array(2 * MAX_EXPONENT + 1);
/** For each step j: 2 ** (j / STEPS) rounded, and its relative error. */
const expTable = new Float64Array(2 * STEPS);
/** For each step j: a short number near 1 / (1 + j / STEPS), and the logarithm of its inverse in two parts. */
const logTable = new Float64Array(3 * (STEPS + 1));

// A number and a far smaller tail, which the larger functions take and give here. V8 allocates for each fractional
// argument and result of a call that it does not inline. Nothing is carried from one use to the next.
const sum = new Float64Array(2);
const sumWords = new Int32Array(sum.buffer);

/** log (top / bottom) in fixed point, from the series for atanh. */
function fixedLog(top: bigint, bottom: bigint): bigint {
  const [difference, total] = [top - bottom, top + bottom];
  let series = 0n;
  for (let term = (2n * ONE * difference) / total, n = 1n; term !== 0n; n += 2n) {
    series += term / n;
    term = (term * difference * difference) / (total * total);
  }
  return series;
}

function fixedExp(x: bigint): bigint {
  let series = 0n;
  for (let term = ONE, n = 1n; term !== 0n; term = ((term * x) >> FRACTION_BITS) / n++) series += term;
  return series;
}

function fillExpTable(): void {
  for (let e = 0, power = 2 ** -MAX_EXPONENT; e < powersOfTwo.length; e++, power *= 2) powersOfTwo[e] = power;
  const ratio = fixedExp(fixedLog(2n, 1n) / BigInt(STEPS));
  for (let j = 0, power = ONE; j < STEPS; j++, power = (power * ratio) >> FRACTION_BITS) {
    const rounded = toNumber(power);
    expTable[2 * j] = rounded;
    expTable[2 * j + 1] = toNumber(power - toFixed(rounded)) / rounded;
  }
}

/** Like LN2_HIGH, each first part is a multiple of 2 ** -32, so the last entry cancels an exponent of -1 exactly. */
function fillLogTable(): void {
  if (expTable[0] === 0) fillExpTable();
  for (let j = 0, log = 0n, previous = 1024n; j <= STEPS; j++) {
    const inverse = BigInt(Math.round(1024 / (1 + j / STEPS)));
    log += fixedLog(previous, inverse);
    previous = inverse;
    const high = Math.floor(toNumber(log) * 2 ** 32) / 2 ** 32;
    logTable.set([Number(inverse) / 1024, high, toNumber(log - toFixed(high))], 3 * j);
  }
}

/** The exponential of a number within MAX_ARGUMENT and a far smaller tail. */
function exponentiate(x: number, tail: number): number {
  if (expTable[0] === 0) fillExpTable();
  const rounded = x * (STEPS / Math.LN2) + ROUNDER - ROUNDER;
  const steps = rounded | 0;
  const r = x - rounded * (LN2_HIGH / STEPS) - rounded * (LN2_LOW / STEPS) + tail;
  const entry = (steps & (STEPS - 1)) << 1;
  const scale = expTable[entry] * powersOfTwo[(steps >> 7) + MAX_EXPONENT];
  const square = r * r;
  const series = square * (1 / 2 + r * (1 / 6)) + square * square * (1 / 24 + r * (1 / 120));
  return scale + scale * (expTable[entry + 1] + series + r);
}

const isNormal = (x: number) => x >= MIN_NORMAL && x < Infinity;

/** Replaces `sum[0]`, which must be positive and normal, with its logarithm and the tail of that. */
function takeLog(): void {
  const x = sum[0];
  if (logTable[0] === 0) fillLogTable();
  const exponent = (sumWords[1] >> 20) - MAX_EXPONENT;
  const entry = 3 * (((sumWords[1] & 0xfffff) + 0x1000) >> 13);
  const mantissa = x * powersOfTwo[MAX_EXPONENT - exponent];
  // The mantissa is split so that both products are exact.
  const mantissaHigh = Math.fround(mantissa);
  const rHigh = mantissaHigh * logTable[entry] - 1;
  const rLow = (mantissa - mantissaHigh) * logTable[entry];
  const r = rHigh + rLow;
  const square = r * r;
  const series =
    square * (-1 / 2 + r * (1 / 3) + square * (-1 / 4 + r * (1 / 5) + square * (-1 / 6 + r * (1 / 7) - square / 8)));
  const coarse = exponent * LN2_HIGH + logTable[entry + 1];
  const high = coarse + r;
  const low = exponent * LN2_LOW + logTable[entry + 2] + (coarse - high + r) + (rHigh - r + rLow) + series;
  sum[0] = high + low;
  sum[1] = high - (high + low) + low;
}

/** The NaN of an invalid operation on x86. Unlike JavaScript's own it has the sign bit set, and prints as `-nan`. */
export function invalidResult(): number {
  sumWords[0] = 0;
  sumWords[1] = 0xfff80000;
  return sum[0];
}

export function exp(x: number): number {
  if (Math.abs(x) < MAX_ARGUMENT) return exponentiate(x, 0);
  return Number.isNaN(x) ? x : Math.exp(x);
}

export function log(x: number): number {
  sum[0] = x;
  if (isNormal(x)) takeLog();
  else if (x < 0) sum[0] = invalidResult();
  else if (x >= 0) sum[0] = Math.log(x);
  return sum[0];
}

/** `base ** exponent`. */
export function powerByLog(base: number, exponent: number): number {
  if (!(isNormal(base) && Math.abs(exponent) < 1e18)) {
    const result = base ** exponent;
    return Number.isNaN(result) ? invalidResult() : result;
  }
  sum[0] = base;
  takeLog();
  const product = exponent * sum[0];
  if (!(Math.abs(product) < MAX_ARGUMENT)) return base ** exponent;
  return exponentiate(product, productError(exponent, sum[0], product) + exponent * sum[1]);
}
