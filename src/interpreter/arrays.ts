// Arrays between the languages. Real numbers are shared, and a `shape` property carries several dimensions.
import { checkDims, SlArray } from "../lang/runtime/arrays/array.js";
import type { LongData, NumberData } from "../lang/runtime/arrays/storage.js";
import type { DataType } from "../lang/runtime/data-type.js";
import { invalidParameter } from "../lang/runtime/errors.js";
import * as types from "../lang/runtime/types.js";

type TypedArray = NumberData | LongData;
type Layout = new (buffer: ArrayBufferLike, byteOffset: number, length: number) => TypedArray;

const LAYOUTS: Readonly<Record<string, readonly [DataType, Layout]>> = {
  Int8Array: [types.CharType, Int8Array],
  Uint8Array: [types.UCharType, Uint8Array],
  Uint8ClampedArray: [types.UCharType, Uint8Array],
  Int16Array: [types.ShortType, Int16Array],
  Uint16Array: [types.UShortType, Uint16Array],
  Int32Array: [types.IntType, Int32Array],
  Uint32Array: [types.UIntType, Uint32Array],
  BigInt64Array: [types.LongType, BigInt64Array],
  BigUint64Array: [types.ULongType, BigUint64Array],
  Float32Array: [types.FloatType, Float32Array],
  Float64Array: [types.DoubleType, Float64Array],
};

export const isShareable = ({ elementType }: SlArray): boolean =>
  elementType.isNumeric && elementType !== types.ComplexType;

export function withShapeOf<Elements extends object>({ dims }: SlArray, elements: Elements): Elements {
  return dims.length > 1 ? Object.assign(elements, { shape: [...dims] }) : elements;
}

/** A view of its own, since a property added to the array's storage would slow the loops that meet it. */
export const sharedView = (array: SlArray): TypedArray => withShapeOf(array, (array.data as TypedArray).subarray());

export function dimsOf(elements: { readonly length: number; readonly shape?: readonly number[] }): number[] {
  const { length, shape = [length] } = elements;
  if (!Array.isArray(shape) || !shape.every(Number.isInteger) || checkDims(shape) !== length) {
    throw invalidParameter(`The shape [${shape}] does not fit an array of ${length} elements`);
  }
  return [...shape];
}

/** `undefined` unless the value is a typed array of a kind that S-Lang has. */
export function sharedArray(value: unknown): SlArray | undefined {
  const view = value as TypedArray;
  const found = ArrayBuffer.isView(value) ? LAYOUTS[view[Symbol.toStringTag]] : undefined;
  return found && new SlArray(found[0], dimsOf(view), new found[1](view.buffer, view.byteOffset, view.length));
}
