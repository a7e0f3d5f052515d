// Arrays made from values whose type is not stated: `[a, b, c]` and `list_to_array`.

import { castArray } from "../casts.js";
import { convertElement } from "../conversions.js";
import type { DataType } from "../data-type.js";
import { Errors, SlangError } from "../errors.js";
import { Struct } from "../struct.js";
import { BStringType, ComplexType, NullType, StringType } from "../types.js";
import { typeOf, type Value } from "../values.js";
import { checkDims, flatShape, SlArray } from "./array.js";
import { allocateToFill } from "./spares.js";
import type { NumberData } from "./storage.js";

/** The type that holds both, if there is one; otherwise the first, to which the second will fail to convert. */
export function widerType(first: DataType, second: DataType): DataType {
  if (first.isNumeric && second.isNumeric) return first.id >= second.id ? first : second;
  return first === NullType || (first === StringType && second === BStringType) ? second : first;
}

function copyInto(target: SlArray, start: number, source: SlArray): void {
  const { data } = castArray(source, target.elementType, true);
  if (Array.isArray(target.data)) {
    for (let i = 0; i < data.length; i++) target.data[start + i] = data[i] as Value;
  } else {
    (target.data as NumberData).set(data as NumberData, target.elementType === ComplexType ? 2 * start : start);
  }
}

const isString = (value: Value) => typeof value === "string";

/** Arrays among the values are flattened, except that `[array]` is that very array. */
export function inlineArray(values: readonly Value[]): SlArray {
  if (values.length === 0) throw new SlangError(Errors.NotImplemented, "Empty inline-arrays not supported");
  if (values.length === 1 && values[0] instanceof SlArray) return values[0];

  if (values.every(isString)) return new SlArray(StringType, [values.length], values.slice());

  let type: DataType = NullType;
  let length = 0;
  for (const value of values) {
    const own = value instanceof SlArray ? value.elementType : typeOf(value);
    if (own !== type) type = widerType(type, own);
    length += value instanceof SlArray ? value.length : 1;
  }
  const dims = flatShape(length);
  const array = new SlArray(type, dims, allocateToFill(type, checkDims(dims)));
  let position = 0;
  for (const value of values) {
    if (value instanceof SlArray) {
      copyInto(array, position, value);
      position += value.length;
    } else {
      array.set(position++, value instanceof Struct ? convertElement(value, type) : value);
    }
  }
  return array;
}
