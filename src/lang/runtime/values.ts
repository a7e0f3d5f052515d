// How S-Lang values look in JavaScript.
//
//   NULL                      null (and `undefined` is an unset variable, never a value)
//   Int                       a number that holds an int32
//   Double                    any other number; 1.0, 0.0 and -0.0 would pass for Ints, so those are Scalars
//   Char .. UInt, Float       Scalar
//   Long, ULong               Long, which holds a number while that is exact and a bigint beyond
//   String                    a string with one char per byte
//   everything else           an object with a `type`
import type { DataType } from "./data-type.js";
import {
  BStringType,
  CharType,
  ComplexType,
  DoubleType,
  FloatType,
  IntType,
  LongType,
  NullType,
  ShortType,
  StringType,
  UCharType,
  UIntType,
  ULongType,
  UShortType,
} from "./types.js";

export interface SlObject {
  readonly type: DataType;
}

export type Value = null | number | string | SlObject;

// Fields are `declare`d in the hot classes: a field initialiser would store `undefined` first, which costs a second
// store and stops V8 from keeping numbers unboxed.

/** A number of at most 32 bits that is not an Int, or a whole Double. `value` is already in the type's range. */
export class Scalar implements SlObject {
  declare readonly type: DataType;
  declare readonly value: number;

  constructor(type: DataType, value: number) {
    this.type = type;
    this.value = value;
  }
}

class WholeDouble extends Scalar {
  constructor(value: number) {
    super(DoubleType, value);
  }
}

/** Lets compiled code tell such objects for Doubles by their hidden class alone. */
export function markAsDouble(prototype: { readonly value: number }): void {
  Object.defineProperty(prototype, "isDouble", { value: true });
}
markAsDouble(WholeDouble.prototype);

/** A 64-bit integer: a number if and only if it is a safe integer (and never -0), otherwise a bigint. */
export type Int64 = number | bigint;

/** A Long or a ULong. */
export class Long implements SlObject {
  declare readonly type: DataType;
  declare readonly value: Int64;

  constructor(type: DataType, value: Int64) {
    this.type = type;
    this.value = value;
  }
}

export class Complex implements SlObject {
  declare readonly re: number;
  declare readonly im: number;

  constructor(re: number, im: number) {
    this.re = re;
    this.im = im;
  }

  get type(): DataType {
    return ComplexType;
  }
}

/** A binary string. Like a String, it has one char per byte; unlike one, it may hold NULs. */
export class BString implements SlObject {
  constructor(readonly bytes: string) {}

  get type(): DataType {
    return BStringType;
  }
}

export function typeOf(value: Value): DataType {
  if (typeof value === "number") return (value | 0) === value ? IntType : DoubleType;
  if (typeof value === "string") return StringType;
  return value === null ? NullType : value.type;
}

export function isInt(value: unknown): value is number {
  return typeof value === "number" && (value | 0) === value;
}

// The constructors. The integer ones wrap as a C cast does.

export const makeChar = (value: number): Scalar => new Scalar(CharType, (value << 24) >> 24);
export const makeUChar = (value: number): Scalar => new Scalar(UCharType, value & 0xff);
export const makeShort = (value: number): Scalar => new Scalar(ShortType, (value << 16) >> 16);
export const makeUShort = (value: number): Scalar => new Scalar(UShortType, value & 0xffff);
export const makeUInt = (value: number): Scalar => new Scalar(UIntType, value >>> 0);
export const makeLong = (value: Int64): Long => new Long(LongType, wrapLong(value));
export const makeULong = (value: Int64): Long => new Long(ULongType, wrapULong(value));
export const makeFloat = (value: number): Scalar => new Scalar(FloatType, Math.fround(value));
export const makeDouble = (value: number): Value => ((value | 0) === value ? new WholeDouble(value) : value);
/** What a comparison gives: a Char that is 0 or 1. */
export const makeTruth = (truth: boolean): Scalar => new Scalar(CharType, truth ? 1 : 0);

/** Wraps a whole number into the range of a Long. */
export function wrapLong(value: Int64): Int64 {
  if (typeof value === "number" && Number.isSafeInteger(value)) return value + 0;
  return narrow(BigInt.asIntN(64, BigInt(value)));
}

/** Wraps a whole number into the range of a ULong. */
export function wrapULong(value: Int64): Int64 {
  if (typeof value === "number" && value >= 0 && Number.isSafeInteger(value)) return value + 0;
  return narrow(BigInt.asUintN(64, BigInt(value)));
}

function narrow(value: bigint): Int64 {
  return value >= -9007199254740991n && value <= 9007199254740991n ? Number(value) : value;
}

/** The value of any real number, rounded if a Long is too wide; `undefined` for anything else. */
export function realValue(value: Value): number | undefined {
  if (typeof value === "number") return value;
  if (value instanceof Scalar) return value.value;
  return value instanceof Long ? Number(value.value) : undefined;
}

/** The exact value of an integer of any type; `undefined` for anything else. */
export function integerValue(value: Value): Int64 | undefined {
  if (typeof value === "number") return (value | 0) === value ? value : undefined;
  if (value instanceof Scalar) return value.type.isInteger ? value.value : undefined;
  return value instanceof Long ? value.value : undefined;
}

/** The low 32 bits, signed. */
export function lowInt32(value: Int64): number {
  return typeof value === "number" ? value | 0 : Number(BigInt.asIntN(32, value));
}

/** An array to fill. V8 would keep one that has held only numbers as raw doubles, and lose the sign of a NaN. */
export function valueSlots(count: number): Value[] {
  const values = new Array<Value>(Math.max(count, 1));
  values[0] = null;
  if (count === 0) values.pop();
  return values;
}
