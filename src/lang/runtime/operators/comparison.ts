// Comparisons and the logical operators that evaluate both sides.
import { typeMismatch } from "../errors.js";
import { equals } from "../numbers/complex.js";
import { asComplex, asDouble, asFloat, asInt, asLong, asUInt, asULong, commonRank, Rank } from "../numbers/ranks.js";
import { type Int64, integerValue, lowInt32, makeTruth, typeOf, type Value } from "../values.js";
import { combine } from "./dispatch.js";

function orderOf<T extends Int64 | string>(a: T, b: T): number {
  if (a < b) return -1;
  if (a > b) return 1;
  return a === b ? 0 : Number.NaN;
}

/**
 * A number with the sign of `a - b`, NaN if they are unordered, or `undefined` unless they are two real numbers or two
 * Strings.
 */
function order(a: Value, b: Value): number | undefined {
  switch (commonRank(a, b)) {
    case Rank.Int:
      return asInt(a) - asInt(b);
    case Rank.UInt:
      return asUInt(a) - asUInt(b);
    case Rank.Double:
      return asDouble(a) === asDouble(b) ? 0 : asDouble(a) - asDouble(b);
    case Rank.Float:
      return asFloat(a) === asFloat(b) ? 0 : asFloat(a) - asFloat(b);
    case Rank.Long:
      return orderOf(asLong(a), asLong(b));
    case Rank.ULong:
      return orderOf(asULong(a), asULong(b));
    default:
      return typeof a === "string" && typeof b === "string" ? orderOf(a, b) : undefined;
  }
}

/** Whether two scalars are equal; `undefined` when that takes more than a glance. */
export function quickEquals(a: Value, b: Value): boolean | undefined {
  if (a === null || b === null || (typeof a === typeof b && typeof a !== "object")) return a === b;
  const difference = order(a, b);
  if (difference !== undefined) return difference === 0;
  return commonRank(a, b) === Rank.Complex ? equals(asComplex(a), asComplex(b)) : undefined;
}

export function equal(a: Value, b: Value): Value {
  const areEqual = quickEquals(a, b);
  return areEqual === undefined ? combine("==", a, b) : makeTruth(areEqual);
}

export function notEqual(a: Value, b: Value): Value {
  const areEqual = quickEquals(a, b);
  return areEqual === undefined ? combine("!=", a, b) : makeTruth(!areEqual);
}

export function less(a: Value, b: Value): Value {
  const difference = order(a, b);
  return difference === undefined ? combine("<", a, b) : makeTruth(difference < 0);
}

export function lessEqual(a: Value, b: Value): Value {
  const difference = order(a, b);
  return difference === undefined ? combine("<=", a, b) : makeTruth(difference <= 0);
}

export function greater(a: Value, b: Value): Value {
  const difference = order(a, b);
  return difference === undefined ? combine(">", a, b) : makeTruth(difference > 0);
}

export function greaterEqual(a: Value, b: Value): Value {
  const difference = order(a, b);
  return difference === undefined ? combine(">=", a, b) : makeTruth(difference >= 0);
}

export function and(a: Value, b: Value): Value {
  if (commonRank(a, b) >= Rank.Complex) return combine("and", a, b);
  return makeTruth(asLong(a) !== 0 && asLong(b) !== 0);
}

export function or(a: Value, b: Value): Value {
  if (commonRank(a, b) >= Rank.Complex) return combine("or", a, b);
  return makeTruth(asLong(a) !== 0 || asLong(b) !== 0);
}

/** A value as a condition: an integer, of which the low 32 bits count, or NULL. */
export function isTrue(value: Value): boolean {
  const integer = value === null ? 0 : integerValue(value);
  if (integer === undefined) throw typeMismatch(`${typeOf(value).name} cannot be used in a boolean context`);
  return lowInt32(integer) !== 0;
}
