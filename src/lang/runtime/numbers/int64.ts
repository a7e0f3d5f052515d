// 64-bit integer arithmetic. Operands and results are in the range of their type, which `isSigned` names, and are
// plain numbers while they are safe integers. Beyond that the work is done on 32-bit halves, because V8 allocates for
// every BigInt operator and converts between BigInt and Number in slow library calls.
import { Errors, SlangError } from "../errors.js";
import type { Int64 } from "../values.js";

const WORD = 2 ** 32;

// Scratch space for two operands, seen three ways. It carries nothing from one call to the next.
const words = new Int32Array(4);
const signed = new BigInt64Array(words.buffer);
const unsigned = new BigUint64Array(words.buffer);

enum Word {
  LeftLow = 0,
  LeftHigh = 1,
  RightLow = 2,
  RightHigh = 3,
}

function load(operand: 0 | 1, value: Int64): void {
  if (typeof value === "number") {
    words[2 * operand] = value;
    words[2 * operand + 1] = Math.floor(value / WORD);
  } else {
    signed[operand] = value;
  }
}

function loadBoth(left: Int64, right: Int64): void {
  load(0, left);
  load(1, right);
}

export function fromHalves(high: number, low: number, isSigned: boolean): Int64 {
  const value = (isSigned ? high | 0 : high >>> 0) * WORD + (low >>> 0);
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
  words[Word.LeftLow] = low;
  words[Word.LeftHigh] = high;
  return isSigned ? signed[0] : unsigned[0];
}

function isExact(value: number, isSigned: boolean): boolean {
  return value <= Number.MAX_SAFE_INTEGER && value >= (isSigned ? Number.MIN_SAFE_INTEGER : 0);
}

/** Wraps any whole number below 2 ** 84 in size, and any bigint, into the range of the type. */
export function wrapInt64(value: Int64, isSigned: boolean): Int64 {
  load(0, value);
  return fromHalves(words[Word.LeftHigh], words[Word.LeftLow], isSigned);
}

/** A bigint with the same 64 bits, to store in a Long or a ULong array. */
export function toBigInt(value: Int64): bigint {
  if (typeof value === "bigint") return value;
  load(0, value);
  return signed[0];
}

/** The low 32 bits, signed. */
export function lowWord(value: Int64): number {
  if (typeof value === "number") return value | 0;
  signed[0] = value;
  return words[Word.LeftLow];
}

/** The high 32 bits, signed. */
export function highWord(value: Int64): number {
  if (typeof value === "number") return Math.floor(value / WORD) | 0;
  signed[0] = value;
  return words[Word.LeftHigh];
}

export function divideByZero(): never {
  throw new SlangError(Errors.DivideByZero);
}

export function addInt64(left: Int64, right: Int64, isSigned: boolean): Int64 {
  if (typeof left === "number" && typeof right === "number" && isExact(left + right, isSigned)) return left + right;
  loadBoth(left, right);
  const low = (words[Word.LeftLow] >>> 0) + (words[Word.RightLow] >>> 0);
  return fromHalves(words[Word.LeftHigh] + words[Word.RightHigh] + (low >= WORD ? 1 : 0), low, isSigned);
}

export function subtractInt64(left: Int64, right: Int64, isSigned: boolean): Int64 {
  if (typeof left === "number" && typeof right === "number" && isExact(left - right, isSigned)) return left - right;
  loadBoth(left, right);
  const low = (words[Word.LeftLow] >>> 0) - (words[Word.RightLow] >>> 0);
  return fromHalves(words[Word.LeftHigh] - words[Word.RightHigh] - (low < 0 ? 1 : 0), low, isSigned);
}

export function multiplyInt64(left: Int64, right: Int64, isSigned: boolean): Int64 {
  // Adding 0 turns -0 into 0.
  if (typeof left === "number" && typeof right === "number" && isExact(left * right, isSigned)) return left * right + 0;
  loadBoth(left, right);
  const leftLow = words[Word.LeftLow];
  const rightLow = words[Word.RightLow];
  const low = Math.imul(leftLow, rightLow) >>> 0;
  // The floating product is out by at most 2 ** 11, far too little to change which multiple of 2 ** 32 is nearest.
  const carry = Math.floor(((leftLow >>> 0) * (rightLow >>> 0) - low) / WORD + 0.5);
  const cross = Math.imul(leftLow, words[Word.RightHigh]) + Math.imul(words[Word.LeftHigh], rightLow);
  return fromHalves(carry + cross, low, isSigned);
}

export function divideInt64(left: Int64, right: Int64, isSigned: boolean): Int64 {
  if (right === 0) divideByZero();
  if (typeof left === "number" && typeof right === "number") return Math.trunc(left / right) + 0;
  loadBoth(left, right);
  if (isSigned) signed[0] /= signed[1];
  else unsigned[0] /= unsigned[1];
  return fromHalves(words[Word.LeftHigh], words[Word.LeftLow], isSigned);
}

export function moduloInt64(left: Int64, right: Int64, isSigned: boolean): Int64 {
  if (right === 0) divideByZero();
  // This is exact, and several times as fast as `%` on numbers beyond 32 bits.
  if (typeof left === "number" && typeof right === "number") return left - Math.trunc(left / right) * right;
  loadBoth(left, right);
  if (isSigned) signed[0] %= signed[1];
  else unsigned[0] %= unsigned[1];
  return fromHalves(words[Word.LeftHigh], words[Word.LeftLow], isSigned);
}

export function andInt64(left: Int64, right: Int64, isSigned: boolean): Int64 {
  loadBoth(left, right);
  const high = words[Word.LeftHigh] & words[Word.RightHigh];
  return fromHalves(high, words[Word.LeftLow] & words[Word.RightLow], isSigned);
}

export function orInt64(left: Int64, right: Int64, isSigned: boolean): Int64 {
  loadBoth(left, right);
  const high = words[Word.LeftHigh] | words[Word.RightHigh];
  return fromHalves(high, words[Word.LeftLow] | words[Word.RightLow], isSigned);
}

export function xorInt64(left: Int64, right: Int64, isSigned: boolean): Int64 {
  loadBoth(left, right);
  const high = words[Word.LeftHigh] ^ words[Word.RightHigh];
  return fromHalves(high, words[Word.LeftLow] ^ words[Word.RightLow], isSigned);
}

/** The count is taken modulo 64, as x86 takes it. */
export function shiftLeftInt64(left: Int64, right: Int64, isSigned: boolean): Int64 {
  loadBoth(left, right);
  const count = words[Word.RightLow] & 63;
  const low = words[Word.LeftLow];
  if (count >= 32) return fromHalves(low << count, 0, isSigned);
  return fromHalves((words[Word.LeftHigh] << count) | ((low >>> 1) >>> (31 - count)), low << count, isSigned);
}

export function shiftRightInt64(left: Int64, right: Int64, isSigned: boolean): Int64 {
  loadBoth(left, right);
  const count = words[Word.RightLow] & 63;
  const high = words[Word.LeftHigh];
  const shifted = isSigned ? high >> count : high >>> count;
  if (count >= 32) return fromHalves(isSigned ? high >> 31 : 0, shifted, isSigned);
  return fromHalves(shifted, (words[Word.LeftLow] >>> count) | ((high << 1) << (31 - count)), isSigned);
}
