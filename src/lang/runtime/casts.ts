// `typecast`, and the conversions that happen unasked. Both convert an array element by element.

import { ArrayType, blankArray, SlArray, tabulate } from "./arrays/array.js";
import { canCastNumber, convertValue, findConverter, isNullable } from "./conversions.js";
import type { DataType } from "./data-type.js";
import { type SlangError, typeMismatch } from "./errors.js";
import { Loop } from "./loops/loop.js";
import { rankOfType } from "./numbers/ranks.js";
import { Struct, StructType, UserType } from "./struct.js";
import { plainViewOf } from "./struct-view.js";
import { AnyType, IntType, NullType } from "./types.js";
import type { Value } from "./values.js";

const loopsByTarget: Loop[] = [];

export function cannotCastArray(from: DataType, to: DataType): SlangError {
  return typeMismatch(`Unable to typecast ${from.name} to ${to.name}\nUnable to typecast Array_Type to ${to.name}`);
}

/** The array itself if it has the type already, otherwise a converted copy. */
export function castArray(array: SlArray, type: DataType, isImplicit = false): SlArray {
  const from = array.elementType;
  if (from === type) return array;
  if (canCastNumber(rankOfType(from), rankOfType(type), isImplicit)) {
    loopsByTarget[type.id] ??= new Loop(([term], code) => code.cast(term, type.id));
    return loopsByTarget[type.id].run([array], array) as SlArray;
  }
  if (from === NullType && type !== AnyType && isNullable(type)) return blankArray(type, array.dims);
  const converter = findConverter(from, type, isImplicit);
  if (!converter) throw cannotCastArray(from, type);
  const missing = type === IntType ? 0 : null;
  return tabulate(type, array.dims, (position) => {
    const element = array.get(position);
    return element === null && type !== AnyType ? missing : converter(element);
  });
}

export function cast(value: Value, type: DataType, isImplicit = false): Value {
  if (type === StructType && value instanceof Struct && value.type instanceof UserType) return plainViewOf(value);
  if (!(value instanceof SlArray)) return convertValue(value, type, isImplicit);
  return type === ArrayType ? value : castArray(value, type, isImplicit);
}

export function convert(value: Value, type: DataType): Value {
  return cast(value, type, true);
}
