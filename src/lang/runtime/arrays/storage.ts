// Where an array keeps its elements: in a typed array if they are numbers, otherwise in a plain array of values.
// A Complex takes two places of a Float64Array, the real part first.
import type { DataType } from "../data-type.js";
import { Errors, SlangError } from "../errors.js";
import { Rank } from "../numbers/ranks.js";
import { UserType } from "../struct.js";
import { DataTypeType, UndefinedType } from "../types.js";
import type { Value } from "../values.js";

export type NumberData =
  Int8Array | Uint8Array | Int16Array | Uint16Array | Int32Array | Uint32Array | Float32Array | Float64Array;
export type LongData = BigInt64Array | BigUint64Array;
export type ArrayData = NumberData | LongData | Value[];

/** The most values in a list, or in an array that is not numeric. V8 ends the process rather than go much higher. */
export const MAX_VALUES = 100_000_000;

/** The same for arrays of a typedef'd struct, whose elements are all made at once. */
const MAX_INSTANCES = 20_000_000;

export function checkValueCount(count: number, limit = MAX_VALUES): void {
  if (count > limit)
    throw new SlangError(Errors.Malloc, `Not enough memory for ${count} values: the limit is ${limit}`);
}

/** Storage that holds zeros or NULLs. */
export function allocate(type: DataType, length: number): ArrayData {
  switch (type.id) {
    case Rank.Char:
      return new Int8Array(length);
    case Rank.UChar:
      return new Uint8Array(length);
    case Rank.Short:
      return new Int16Array(length);
    case Rank.UShort:
      return new Uint16Array(length);
    case Rank.Int:
      return new Int32Array(length);
    case Rank.UInt:
      return new Uint32Array(length);
    case Rank.Long:
      return new BigInt64Array(length);
    case Rank.ULong:
      return new BigUint64Array(length);
    case Rank.Float:
      return new Float32Array(length);
    case Rank.Double:
      return new Float64Array(length);
    case Rank.Complex:
      return new Float64Array(2 * length);
    default:
      checkValueCount(length);
      return new Array<Value>(length).fill(null);
  }
}

/** Storage as a script's `Type[length]` finds it. */
export function allocateInitialized(type: DataType, length: number): ArrayData {
  if (type instanceof UserType) {
    checkValueCount(length, MAX_INSTANCES);
    return Array.from({ length }, () => type.shape.create());
  }
  const data = allocate(type, length);
  return type === DataTypeType ? (data as Value[]).fill(UndefinedType) : data;
}
