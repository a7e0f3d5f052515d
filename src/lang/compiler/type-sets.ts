// A set of types, as the bits of a number. The machine notes in one what an instruction has produced, and the optimiser
// holds in one what it knows of a value. Joining two sets is `|`.
import { SlArray } from "../runtime/arrays/array.js";
import { RangeArray } from "../runtime/arrays/ranges.js";
import { Assoc } from "../runtime/assoc.js";
import { DataType } from "../runtime/data-type.js";
import { List } from "../runtime/list.js";
import { Rank } from "../runtime/numbers/ranks.js";
import { Struct } from "../runtime/struct.js";
import { StringType } from "../runtime/types.js";
import { Complex, Long, Scalar, type Value } from "../runtime/values.js";
import { UNDEFINED } from "../runtime/variables.js";

export enum Types {
  None = 0,
  // In order of rank, so that the higher bit is the one that promotion picks.
  Char = 1 << 0,
  UChar = 1 << 1,
  Short = 1 << 2,
  UShort = 1 << 3,
  Int = 1 << 4,
  UInt = 1 << 5,
  Long = 1 << 6,
  ULong = 1 << 7,
  Float = 1 << 8,
  Double = 1 << 9,
  /** An array of each of those has the same bit, moved up by ARRAY_SHIFT. */
  NumberArray = 0x3ff << 10,
  /** An Int array whose elements may not have been made. */
  Range = 1 << 20,
  StringArray = 1 << 21,
  /** An array of anything else that is not a number. */
  ObjectArray = 1 << 22,
  String = 1 << 23,
  Null = 1 << 24,
  List = 1 << 25,
  Assoc = 1 << 26,
  Struct = 1 << 27,
  Type = 1 << 28,
  /** UNDEFINED, which an unset variable holds. */
  Unset = 1 << 29,
  Other = 1 << 30,

  /** What arithmetic treats as an Int. */
  SmallInteger = Char | UChar | Short | UShort | Int,
  AnyLong = Long | ULong,
  Integer = SmallInteger | UInt | AnyLong,
  Real = Integer | Float | Double,
  IntArray = Int << 10,
  /** There is no bit to spare for Complex arrays. A guard knows no more of this pair than that it is numeric. */
  ComplexArray = (Float | Double) << 10,
  /** Likewise for a Complex. This pair is only ever taken as a hint. */
  Complex = Other | Type,
  NumericArray = NumberArray | Range,
  /** What can keep a file or a struct alive. */
  Holder = ObjectArray | List | Assoc | Struct | Other,
  Array = NumberArray | Range | StringArray | ObjectArray,
  Any = 0x7fffffff,
}

export const ARRAY_SHIFT = 10;

export const isWithin = (types: Types, outer: Types): boolean => (types & ~outer) === 0;
export const isSingleType = (types: Types): boolean => (types & (types - 1)) === 0;

/** Each type in the set, the lowest first. */
export function listTypes(types: Types): Types[] {
  const list: Types[] = [];
  for (let rest = types; rest; rest &= rest - 1) list.push(rest & -rest);
  return list;
}

/** For the rank of a real number. */
export const typesOfRank = (rank: Rank): Types => 1 << (rank - (rank < Rank.Float ? Rank.Char : Rank.Char + 2));

/** For a set of one real type. */
export function rankOfTypes(types: Types): Rank {
  const bit = 31 - Math.clz32(types);
  return bit + (types < Types.Float ? Rank.Char : Rank.Char + 2);
}

function typesOfArray(array: SlArray): Types {
  const { elementType } = array;
  if (!elementType.isNumeric) return elementType === StringType ? Types.StringArray : Types.ObjectArray;
  if (array instanceof RangeArray) return Types.Range;
  return elementType.id === Rank.Complex ? Types.ComplexArray : typesOfRank(elementType.id) << ARRAY_SHIFT;
}

export function typesOf(value: Value): Types {
  if (typeof value === "number") return (value | 0) === value ? Types.Int : Types.Double;
  if (typeof value === "string") return Types.String;
  if (value === null) return Types.Null;
  if (value instanceof Scalar || value instanceof Long) return typesOfRank(value.type.id);
  if (value instanceof SlArray) return typesOfArray(value);
  if (value instanceof Struct) return Types.Struct;
  if (value instanceof List) return Types.List;
  if (value === UNDEFINED) return Types.Unset;
  if (value instanceof DataType) return Types.Type;
  if (value instanceof Complex) return Types.Complex;
  return value instanceof Assoc ? Types.Assoc : Types.Other;
}
