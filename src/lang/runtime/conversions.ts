// Converting one value to a type. casts.ts extends this to whole arrays.

import { cutAtNul } from "../../text/byte-string.js";
import { cannotConvert, type DataType } from "./data-type.js";
import { castReal } from "./numbers/conversion.js";
import { isIntegerRank, Rank, rankOfType } from "./numbers/ranks.js";
import { Struct, StructType, UserType } from "./struct.js";
import { AnyBox, AnyType, BStringType, IntType, NullType, StringType } from "./types.js";
import { BString, typeOf, type Value } from "./values.js";

export type Converter = (value: Value) => Value;

/** Whether an element of this type may be NULL. */
export function isNullable(type: DataType): boolean {
  const { storage = 0 } = type.behaviour;
  return storage === 0 || storage === 3 || type === NullType;
}

/** A conversion is implicit when an assignment does it unasked. None of those drops a fraction. */
export function canCastNumber(from: Rank, to: Rank, isImplicit: boolean): boolean {
  if (from >= Rank.Complex || to === Rank.None) return false;
  return !isImplicit || isIntegerRank(from) || !isIntegerRank(to);
}

const same: Converter = (value) => value;
const wrap: Converter = (value) => new AnyBox(value);
const toBinary: Converter = (text) => new BString(text as string);
const toText: Converter = (binary) => cutAtNul((binary as BString).bytes);
const firstByte: Converter = (text) => ((text as string).charCodeAt(0) << 24) >> 24;

/** How values of one type become another, if they can. */
export function findConverter(from: DataType, to: DataType, isImplicit: boolean): Converter | undefined {
  if (from === to) return same;
  if (to === AnyType) return wrap;
  if (canCastNumber(rankOfType(from), rankOfType(to), isImplicit)) return (value) => castReal(value, to.id);
  if (from === StringType && to === BStringType) return toBinary;
  if (from === BStringType && to === StringType) return toText;
  if (from === StringType && to === IntType && !isImplicit) return firstByte;
  if (from instanceof UserType && to === StructType) return same;
  const { cast } = from.behaviour;
  const { castFrom } = to.behaviour;
  if (!cast && !castFrom) return undefined;
  return (value) => {
    const converted = cast?.(value, to, isImplicit) ?? castFrom?.(value, isImplicit);
    if (converted === undefined) throw cannotConvert(value, to);
    return converted;
  };
}

/** Converts a value as a whole, even if it is an array. */
export function convertValue(value: Value, type: DataType, isImplicit: boolean): Value {
  const from = typeOf(value);
  if (from === type) return value;
  const converter = findConverter(from, type, isImplicit);
  if (!converter) throw cannotConvert(value, type);
  return converter(value);
}

/** Converts a value to be an element of an array. */
export function convertElement(value: Value, type: DataType): Value {
  if (value === null ? isNullable(type) : type === StructType && value instanceof Struct) return value;
  return convertValue(value, type, true);
}
