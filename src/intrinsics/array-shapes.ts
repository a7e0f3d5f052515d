// An array's shape, and moving its elements about.

import {
  type ArrayData,
  ArrayOrScalar,
  ArrayType,
  countOf,
  intArray,
  MAX_DIMENSIONS,
  SlArray,
  toDims,
} from "../lang/runtime/arrays/array.js";
import { needsArray } from "../lang/runtime/arrays/indexing.js";
import { Axis, positionOf, selectAxes } from "../lang/runtime/arrays/selection.js";
import { allocateToFill } from "../lang/runtime/arrays/spares.js";
import { gather } from "../lang/runtime/arrays/transfer.js";
import { Errors, invalidParameter, SlangError } from "../lang/runtime/errors.js";
import { type Group, intrinsic, optional, param, rest } from "../lang/runtime/intrinsic.js";
import { AnyValue } from "../lang/runtime/kinds.js";
import { perType } from "../lang/runtime/loops/per-type.js";
import { ComplexType, DataTypeType, IntType } from "../lang/runtime/types.js";
import type { Value } from "../lang/runtime/values.js";

const DEFAULT_BLOCK_SIZE = 29;
const innerProductSettings = () => ({ blockSize: DEFAULT_BLOCK_SIZE });

function shapeOf({ dims }: SlArray): SlArray {
  const sizes = allocateToFill(IntType, dims.length) as Int32Array;
  for (let axis = 0; axis < dims.length; axis++) sizes[axis] = dims[axis];
  return intArray(sizes);
}

/** The functions that only read an array, and make another. */
const COPYING = { onlyReadsArray: true, returnsNewArray: true };

function newShape(array: SlArray, shape: Value): readonly number[] {
  const dims = toDims(shape);
  if (dims.length > MAX_DIMENSIONS || dims.some((size) => size < 0) || countOf(dims) !== array.length) {
    throw invalidParameter("Unable to reshape array to specified size");
  }
  return dims.length > 0 ? dims : [1];
}

/** It takes a few rows at a time, so that all that it reads and writes stays in the cache. */
const transposeLoop = perType((source: ArrayData, target: ArrayData, rows: number, cols: number) => {
  for (let top = 0; top < rows; top += 32) {
    const height = Math.min(32, rows - top);
    for (let col = 0; col < cols; col++) {
      let to = (Math.imul(col, rows) + top) | 0;
      const end = (to + height) | 0;
      for (let from = (Math.imul(top, cols) + col) | 0; to < end; to++, from = (from + cols) | 0)
        target[to] = source[from];
    }
  }
});

function transpose(array: SlArray): SlArray {
  const dims = array.dims.length === 1 ? [array.length, 1] : array.dims;
  const { elementType, data, length } = array;
  if (dims.length === 2 && elementType !== ComplexType) {
    const result = new SlArray(elementType, [dims[1], dims[0]], allocateToFill(elementType, length));
    transposeLoop(elementType)(data, result.data, dims[0], dims[1]);
    return result;
  }
  const axes = dims.map((size, axis) => new Axis(0, countOf(dims.slice(axis + 1)), size));
  return gather(array, selectAxes(0, axes.reverse()));
}

function rejectDimension(): never {
  throw new SlangError(Errors.NotImplemented, "dim not implemented");
}

function exchange(array: SlArray, i: number, j: number): void {
  const element = array.get(i);
  array.set(i, array.get(j));
  array.set(j, element);
}

function reverse(array: Value, bounds: readonly number[]): void {
  if (bounds.length > 3) throw new SlangError(Errors.Usage, "Usage: array_reverse (a [,from, to])");
  if (bounds.length % 2 === 1) rejectDimension();
  if (!(array instanceof SlArray) || array.length === 0 || (bounds.length > 0 && bounds[0] === bounds[1])) return;
  const ends = (bounds.length === 0 ? [0, -1] : bounds).map((index) => positionOf(index, array.length));
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  if (high - low + 1 === array.data.length) array.data.reverse();
  else for (let i = low, j = high; i < j; i++, j--) exchange(array, i, j);
}

function swap(array: Value, first: number, second: number, dimension: number | undefined): void {
  if (!(array instanceof SlArray)) throw needsArray();
  if (first === second) return;
  const size = dimension === undefined ? array.length : array.dims[positionOf(dimension, array.dims.length)];
  const i = positionOf(first, size);
  const j = positionOf(second, size);
  if (dimension !== undefined) rejectDimension();
  exchange(array, i, j);
}

export const arrayShapeGroup: Group = {
  name: "array shapes",
  members: () => [
    intrinsic({
      name: "array_shape",
      params: [param("array", ArrayOrScalar)],
      returns: ArrayType,
      help: "The size of each dimension. A scalar counts as an array of one element.",
      ...COPYING,
      run: shapeOf,
    }),
    intrinsic({
      name: "array_info",
      params: [param("array", ArrayOrScalar)],
      returns: [ArrayType, IntType, DataTypeType],
      help: "The shape of an array, its number of dimensions and the type of its elements.",
      onlyReadsArray: true,
      run: (array) => [shapeOf(array), array.dims.length, array.elementType],
    }),
    intrinsic({
      name: "reshape",
      params: [param("array", ArrayOrScalar), param("shape", AnyValue)],
      help: "Give an array a new shape with as many elements. Every variable that holds the array sees the change.",
      run(array, shape) {
        array.dims = newShape(array, shape);
      },
    }),
    intrinsic({
      name: "_reshape",
      params: [param("array", ArrayOrScalar), param("shape", AnyValue)],
      returns: ArrayType,
      help: "A copy of an array in a new shape with as many elements.",
      ...COPYING,
      run: (array, shape) => new SlArray(array.elementType, newShape(array, shape), array.copy().data),
    }),
    intrinsic({
      name: "transpose",
      params: [param("array", ArrayOrScalar)],
      returns: ArrayType,
      help: "A copy with the dimensions in reverse order. A vector of n elements becomes a matrix of shape [1, n].",
      ...COPYING,
      run: transpose,
    }),
    intrinsic({
      name: "array_reverse",
      usage: "array_reverse (Array_Type array [, Integer_Type first, Integer_Type last])",
      params: [param("array", AnyValue), rest("bounds", IntType)],
      popsMissingArguments: true,
      help: "Reverse the elements in place: all of them, or those from flat index `first` to `last`.",
      run: reverse,
    }),
    intrinsic({
      name: "array_swap",
      usage: "array_swap (Array_Type array, Integer_Type i, Integer_Type j)",
      params: [param("array", AnyValue), param("i", IntType), param("j", IntType), optional("dimension", IntType)],
      popsMissingArguments: true,
      help: "Exchange the elements at two flat indices.",
      run: swap,
    }),
    intrinsic({
      name: "__get_innerprod_block_size",
      params: [],
      returns: IntType,
      help: "The number last given to `__set_innerprod_block_size`.",
      run: (interp) => interp.state(innerProductSettings).blockSize,
    }),
    intrinsic({
      name: "__set_innerprod_block_size",
      params: [param("size", IntType)],
      help: "Kept for scripts that tune the `#` operator. The size is remembered and has no effect.",
      run(size, interp) {
        interp.state(innerProductSettings).blockSize = size > 0 ? size : DEFAULT_BLOCK_SIZE;
      },
    }),
  ],
};
