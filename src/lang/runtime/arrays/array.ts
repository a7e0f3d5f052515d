import { convertElement } from "../conversions.js";
import { DataType, type Kind } from "../data-type.js";
import { Errors, invalidParameter, SlangError } from "../errors.js";
import { toBigInt, wrapInt64 } from "../numbers/int64.js";
import { asDouble, asLong, boxLong, boxULong, Rank, rankOf } from "../numbers/ranks.js";
import { ComplexType, DataTypeType, DoubleType, IntType } from "../types.js";
import { Complex, makeDouble, Scalar, type SlObject, typeOf, type Value } from "../values.js";
import { allocateToFill, allocateZeros } from "./spares.js";
import { type ArrayData, allocateInitialized, checkValueCount, type LongData, type NumberData } from "./storage.js";

export type { ArrayData };

export const MAX_DIMENSIONS = 7;
export const MAX_LENGTH = 2 ** 31 - 1;

/** Elements run in row-major order. `dims` may be shared between arrays, so it is replaced and never changed. */
export class SlArray implements SlObject {
  declare readonly elementType: DataType;
  declare dims: readonly number[];
  declare readonly length: number;
  declare readonly data: ArrayData;

  constructor(elementType: DataType, dims: readonly number[], data: ArrayData) {
    this.elementType = elementType;
    this.dims = dims;
    this.length = dims.length === 1 ? dims[0] : countOf(dims);
    this.data = data;
  }

  get type(): DataType {
    return ArrayType;
  }

  // In `get` and `set`, cases that look alike are apart so that each meets few kinds of typed array: V8 is fast for four.

  /** The element at a flat position, which must be in range. */
  get(position: number): Value {
    const { data, elementType } = this;
    switch (elementType.id) {
      case Rank.Int:
        return (data as Int32Array)[position];
      case Rank.Double:
        return makeDouble((data as Float64Array)[position]);
      case Rank.Char:
      case Rank.UChar:
      case Rank.Short:
      case Rank.UShort:
        return new Scalar(elementType, (data as NumberData)[position]);
      case Rank.UInt:
      case Rank.Float:
        return new Scalar(elementType, (data as Uint32Array | Float32Array)[position]);
      case Rank.Long:
        return boxLong(wrapInt64((data as BigInt64Array)[position], true));
      case Rank.ULong:
        return boxULong(wrapInt64((data as BigUint64Array)[position], false));
      case Rank.Complex:
        return new Complex((data as Float64Array)[2 * position], (data as Float64Array)[2 * position + 1]);
      default:
        return (data as Value[])[position];
    }
  }

  /** Stores at a flat position, which must be in range, converting as an assignment does. */
  set(position: number, value: Value): void {
    const { data, elementType } = this;
    switch (elementType.id) {
      case Rank.Int:
        (data as Int32Array)[position] = this.#accept(value, Rank.UInt);
        break;
      case Rank.Double:
        (data as Float64Array)[position] = this.#accept(value, Rank.Double);
        break;
      case Rank.Char:
      case Rank.UChar:
      case Rank.Short:
      case Rank.UShort:
        (data as NumberData)[position] = this.#accept(value, Rank.UInt);
        break;
      case Rank.UInt:
        (data as Uint32Array)[position] = this.#accept(value, Rank.UInt);
        break;
      case Rank.Float:
        (data as Float32Array)[position] = this.#accept(value, Rank.Double);
        break;
      case Rank.Long:
      case Rank.ULong:
        (data as LongData)[position] = toBigInt(asLong(convertElement(value, elementType)));
        break;
      case Rank.Complex: {
        const { re, im } = convertElement(value, ComplexType) as Complex;
        (data as Float64Array)[2 * position] = re;
        (data as Float64Array)[2 * position + 1] = im;
        break;
      }
      default:
        (data as Value[])[position] = convertElement(value, elementType);
    }
  }

  /** The number to store. Up to the rank `direct`, the typed array's own rounding or wrapping is the conversion. */
  #accept(value: Value, direct: Rank): number {
    if (rankOf(value) <= direct) return asDouble(value);
    return direct === Rank.Double ? DoubleType.unbox(value) : asDouble(convertElement(value, this.elementType));
  }

  /** The elements, boxed, in an array that the caller may keep. */
  values(): Value[] {
    if (Array.isArray(this.data)) return this.data.slice();
    checkValueCount(this.length);
    const values = new Array<Value>(this.length);
    for (let i = 0; i < values.length; i++) values[i] = this.get(i);
    return values;
  }

  /** A shallow copy. */
  copy(): SlArray {
    const { elementType, dims, data } = this;
    if (Array.isArray(data)) return new SlArray(elementType, dims, data.slice());
    const copy = allocateToFill(elementType, this.length) as NumberData;
    copy.set(data as NumberData);
    return new SlArray(elementType, dims, copy);
  }
}

export const ArrayType: DataType<SlArray> = new DataType<SlArray>("Array_Type", {
  id: 45,
  storage: 3,
  toText: (self) => `${self.elementType.name}[${self.dims.join(",")}]`,
  dereference: (self) => self.copy(),
  length: (self) => self.length,
  instantiate(interp) {
    const dims = toDims(interp.pop());
    return newArray(DataTypeType.unbox(interp.pop()), dims);
  },
  forEachChild(self, visit) {
    if (!self.elementType.isNumeric) for (const element of self.data as Value[]) visit(element);
  },
});

/** A parameter that takes an array, or a scalar as an array of one. */
export const ArrayOrScalar: Kind<SlArray> = { name: "Array_Type", unbox: toArray, box: (array) => array };

export function toArray(value: Value): SlArray {
  if (value instanceof SlArray) return value;
  const array = blankArray(typeOf(value), [1]);
  array.set(0, value);
  return array;
}

export function countOf(dims: readonly number[]): number {
  let count = 1;
  for (let axis = 0; axis < dims.length; axis++) count *= dims[axis];
  return count;
}

export function areSameDims(left: readonly number[], right: readonly number[]): boolean {
  if (left.length !== right.length) return false;
  for (let axis = 0; axis < left.length; axis++) if (left[axis] !== right[axis]) return false;
  return true;
}

export const haveSameShape = (left: SlArray, right: SlArray): boolean => areSameDims(left.dims, right.dims);

/** Reads a shape that a script gave as an array of integers, or as one integer. */
export function toDims(shape: Value): number[] {
  const sizes = toArray(shape);
  if (sizes.dims.length !== 1) throw new SlangError(Errors.TypeMismatch, "Expecting 1-d array of indices");
  return sizes.values().map((size) => IntType.unbox(size));
}

/** The number of elements in a shape. Throws if no array may have that shape. */
export function checkDims(dims: readonly number[]): number {
  if (dims.length < 1 || dims.length > MAX_DIMENSIONS) {
    throw new SlangError(Errors.NotImplemented, `${dims.length} dimensional arrays are not supported`);
  }
  for (let axis = 0; axis < dims.length; axis++) {
    if (dims[axis] < 0) throw invalidParameter(`Size of array dim ${axis} is less than 0`);
  }
  const count = countOf(dims);
  if (count > MAX_LENGTH) {
    throw new SlangError(Errors.Index, "Unable to create a multi-dimensional array of the desired size");
  }
  return count;
}

/** What `Type[dims]` makes. */
export function newArray(elementType: DataType, dims: readonly number[]): SlArray {
  if (elementType.isNumeric) return blankArray(elementType, dims);
  return new SlArray(elementType, dims, allocateInitialized(elementType, checkDims(dims)));
}

/** An array of zeros or NULLs. */
export function blankArray(elementType: DataType, dims: readonly number[]): SlArray {
  return new SlArray(elementType, dims, allocateZeros(elementType, checkDims(dims)));
}

/** An array with `element(position)` at each flat position, converted as an assignment would. */
export function tabulate(elementType: DataType, dims: readonly number[], element: (position: number) => Value) {
  const array = blankArray(elementType, dims);
  for (let i = 0; i < array.length; i++) array.set(i, element(i));
  return array;
}

const MAX_SHARED_SHAPE = 255;
const flatShapes: (readonly number[] | undefined)[] = new Array(MAX_SHARED_SHAPE + 1).fill(undefined);

/** The `dims` of an array of one dimension. Short arrays of one length all share theirs. */
export function flatShape(length: number): readonly number[] {
  if (length > MAX_SHARED_SHAPE) return [length];
  flatShapes[length] ??= [length];
  return flatShapes[length];
}

/** Wraps `data`, without copying it, as an array of one dimension. */
export function arrayOf(elementType: DataType, data: ArrayData): SlArray {
  return new SlArray(elementType, flatShape(elementType === ComplexType ? data.length / 2 : data.length), data);
}

export const intArray = (data: Int32Array): SlArray => arrayOf(IntType, data);
