// The three tests of equality that never fail on unlike types: `__is_same`, `_eqs` and `case`.
import { haveSameShape, SlArray } from "../arrays/array.js";
import type { NumberData } from "../arrays/storage.js";
import { List } from "../list.js";
import { asLong, Rank, rankOf } from "../numbers/ranks.js";
import { Struct } from "../struct.js";
import { BStringType, StringType } from "../types.js";
import { BString, Complex, typeOf, type Value } from "../values.js";
import { isTrue, quickEquals } from "./comparison.js";
import { findBinaryOverload } from "./overloads.js";

/** The same object, or scalars of one type with the same bits. */
export function isSame(a: Value, b: Value): boolean {
  if (typeOf(a) !== typeOf(b)) return false;
  if (a instanceof Complex) return Object.is(a.re, (b as Complex).re) && Object.is(a.im, (b as Complex).im);
  return rankOf(a) === Rank.None ? a === b : Object.is(asLong(a), asLong(b));
}

const unwrapBytes = (value: Value): Value => (value instanceof BString ? value.bytes : value);

/** Equality that does not look inside containers. */
function scalarsEqual(a: Value, b: Value): boolean {
  const areEqual = quickEquals(a, b) ?? quickEquals(unwrapBytes(a), unwrapBytes(b));
  if (areEqual !== undefined) return areEqual;
  const left = typeOf(a);
  const own = left.behaviour.binary?.("==", a, b) ?? findBinaryOverload("==", left, typeOf(b))?.apply(a, b);
  return own === undefined ? a === b : isTrue(own);
}

function arraysEqual(a: SlArray, b: SlArray): boolean {
  if (!haveSameShape(a, b)) return false;
  if (a.elementType === b.elementType && a.elementType.isNumeric) {
    const other = b.data;
    return (a.data as NumberData).every((element, i) => Object.is(element, other[i]));
  }
  const types = [a.elementType, b.elementType];
  const areComparable =
    a.elementType === b.elementType ||
    types.every((type) => type.isNumeric) ||
    types.every((type) => type === StringType || type === BStringType);
  if (!areComparable) return false;
  for (let i = 0; i < a.length; i++) if (!scalarsEqual(a.get(i), b.get(i))) return false;
  return true;
}

const leavesEqual = (a: Value, b: Value) =>
  a instanceof SlArray && b instanceof SlArray ? arraysEqual(a, b) : scalarsEqual(a, b);

/** The corresponding parts of two lists or structs; `undefined` if they do not correspond. */
function partsOf(a: List | Struct, b: Value): [Value, Value][] | undefined {
  if (a instanceof List) {
    return b instanceof List && a.length === b.length ? a.items.map((item, i) => [item, b.get(i)]) : undefined;
  }
  if (!(b instanceof Struct) || a.type !== b.type || a.fieldNames.length !== b.fieldNames.length) return undefined;
  if (a.fieldNames.some((name) => b.find(name) === undefined)) return undefined;
  return a.fieldNames.map((name) => [a.get(name), b.get(name)]);
}

/** Compares by value, through lists and structs. It does not recurse, so long chains and cycles are safe. */
export function isDeeplyEqual(first: Value, second: Value): boolean {
  if (!(first instanceof List || first instanceof Struct)) return leavesEqual(first, second);
  const pending: [Value, Value][] = [[first, second]];
  const compared = new Map<Value, Set<Value>>();
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [a, b] = pair;
    if (a instanceof List || a instanceof Struct) {
      const partners = compared.get(a) ?? new Set();
      if (a === b || partners.has(b)) continue;
      compared.set(a, partners.add(b));
      const parts = partsOf(a, b);
      if (!parts) return false;
      for (const part of parts) pending.push(part);
    } else if (!leavesEqual(a, b)) {
      return false;
    }
  }
  return true;
}

export function caseMatches(a: Value, b: Value): boolean {
  const areEqual = quickEquals(a, b);
  if (areEqual !== undefined) return areEqual;
  // A string and a number.
  if (typeof a !== "object" && typeof b !== "object") return false;
  const isOverloaded = findBinaryOverload("==", typeOf(a), typeOf(b)) !== undefined;
  return isOverloaded ? scalarsEqual(a, b) : isDeeplyEqual(a, b);
}
