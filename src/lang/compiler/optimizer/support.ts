// Small functions that compiled code calls, and which V8 inlines there.
import { getIndex, getIndex1 } from "../../runtime/arrays/indexing.js";
import { DoubleCell } from "../../runtime/double-cell.js";
import type { Interpreter } from "../../runtime/interpreter.js";
import { boxAs } from "../../runtime/numbers/conversion.js";
import { fromHalves, highWord, lowWord } from "../../runtime/numbers/int64.js";
import { asLong, boxLong, boxULong } from "../../runtime/numbers/ranks.js";
import { CharType } from "../../runtime/types.js";
import { Long, makeDouble, Scalar, type Value } from "../../runtime/values.js";
import { rankOfTypes, Types, typesOfRank } from "../type-sets.js";

const FALSE = new Scalar(CharType, 0);
const TRUE = new Scalar(CharType, 1);

export const boxChar = (value: number): Value =>
  value === 0 ? FALSE : value === 1 ? TRUE : new Scalar(CharType, value);

export function boxNumber(value: number, tag: Types): Value {
  if (tag === Types.Int) return value;
  return tag === Types.Double ? makeDouble(value) : boxAs(rankOfTypes(tag), value);
}

export function boxHalves(low: number, high: number, tag: Types): Value {
  if (tag === Types.Long) return boxLong(fromHalves(high, low, true));
  return tag === Types.ULong ? boxULong(fromHalves(high, low, false)) : boxNumber(low, tag);
}

export const lowHalf = (integer: Value): number => lowWord(asLong(integer));
export const highHalf = (integer: Value): number => highWord(asLong(integer));

/** The type of a real number, and None for anything else. It is short enough for V8 to inline, unlike `typesOf`. */
export function tagOf(value: Value): Types {
  if (typeof value === "number") return (value | 0) === value ? Types.Int : Types.Double;
  return value instanceof Scalar || value instanceof Long || value instanceof DoubleCell
    ? typesOfRank(value.type.id)
    : Types.None;
}

/** For the indices that compiled code does not handle itself: negative ones, and those that are wrong. */
export function elementAt(interp: Interpreter, siteNumber: number, container: Value, ...indices: Value[]): Value {
  interp.siteNumber = siteNumber;
  return indices.length === 1 ? getIndex1(container, indices[0]) : getIndex(container, indices);
}
