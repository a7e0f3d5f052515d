// The numeric types in order of promotion, and how to read a number whose rank is known.
import type { DataType } from "../data-type.js";
import {
  CharType,
  ComplexType,
  DoubleType,
  FloatType,
  IntType,
  LongType,
  ShortType,
  UCharType,
  UIntType,
  ULongType,
  UShortType,
} from "../types.js";
import { Complex, type Int64, Long, Scalar, type Value, wrapULong } from "../values.js";

/** A numeric type's rank is its class id. Of two operands, the one of higher rank decides the result's type. */
export enum Rank {
  Char = 16,
  UChar = 17,
  Short = 18,
  UShort = 19,
  Int = 20,
  UInt = 21,
  Long = 22,
  ULong = 23,
  Float = 26,
  Double = 27,
  Complex = 32,
  /** Not a number. It outranks the rest, so that promotion passes it on. */
  None = 33,
}

const TYPES: Readonly<Record<number, DataType>> = {
  [Rank.Char]: CharType,
  [Rank.UChar]: UCharType,
  [Rank.Short]: ShortType,
  [Rank.UShort]: UShortType,
  [Rank.Int]: IntType,
  [Rank.UInt]: UIntType,
  [Rank.Long]: LongType,
  [Rank.ULong]: ULongType,
  [Rank.Float]: FloatType,
  [Rank.Double]: DoubleType,
  [Rank.Complex]: ComplexType,
};

export const typeOfRank = (rank: Rank): DataType => TYPES[rank];
export const rankOfType = (type: DataType): Rank => (type.isNumeric ? type.id : Rank.None);
export const isIntegerRank = (rank: Rank): boolean => rank <= Rank.ULong;
export const isLongRank = (rank: Rank): boolean => rank === Rank.Long || rank === Rank.ULong;

export function rankOf(value: Value): Rank {
  if (typeof value === "number") return (value | 0) === value ? Rank.Int : Rank.Double;
  if (value instanceof Scalar || value instanceof Long) return value.type.id;
  return value instanceof Complex ? Rank.Complex : Rank.None;
}

/** The rank in which a binary operator works. As in C, it is never below Int. */
export function promote(left: Rank, right: Rank): Rank {
  return Math.max(left, right, Rank.Int);
}

export function commonRank(left: Value, right: Value): Rank {
  return promote(rankOf(left), rankOf(right));
}

/** The rank of what a function such as `sqrt` makes of a number: integers become Doubles. */
export function floatingRank(rank: Rank): Rank {
  return isIntegerRank(rank) ? Rank.Double : rank;
}

// These read an operand as the named type. They do not check it: its rank must be no higher.

export const asInt = (value: Value): number => (typeof value === "number" ? value : (value as Scalar).value);
export const asUInt = (value: Value): number => asInt(value) >>> 0;
export const asLong = (value: Value): Int64 => (typeof value === "number" ? value : (value as Long).value);
export const asFloat = (value: Value): number => Math.fround(asDouble(value));
export const asComplex = (value: Value): Complex =>
  value instanceof Complex ? value : new Complex(asDouble(value), 0);

export function asULong(value: Value): Int64 {
  if (value instanceof Long && value.type === ULongType) return value.value;
  return wrapULong(asLong(value));
}

export function asDouble(value: Value): number {
  const exact = asLong(value);
  return typeof exact === "number" ? exact : Number(exact);
}

// These box a 64-bit result that is already in range.

export const boxLong = (value: Int64): Long => new Long(LongType, value);
export const boxULong = (value: Int64): Long => new Long(ULongType, value);
