// The `#` operator: a sum over the last dimension of one array and the first of the other.
import { cannotCastArray, castArray } from "../casts.js";
import { typeMismatch } from "../errors.js";
import { perType } from "../loops/per-type.js";
import { multiplyByTiles } from "../matrix-product/tiles.js";
import { ComplexType, DoubleType, FloatType } from "../types.js";
import type { Value } from "../values.js";
import { blankArray, countOf, type SlArray, toArray } from "./array.js";
import { widerType } from "./literals.js";

type Matrix = Float32Array | Float64Array;

const MIN_TILED_PRODUCTS = 200;

interface Sizes {
  readonly rows: number;
  readonly shared: number;
  readonly cols: number;
}

/**
 * Adds multiples of the rows of `b` to each row of `c`, so that memory is read in order. It takes four at a time, to
 * read and write `c` less often, but rounds as if it took one. A zero in `a` adds nothing, even against an infinity.
 */
const multiplyReal = perType((a: Matrix, b: Matrix, c: Matrix, { rows, shared, cols }: Sizes) => {
  const round = c instanceof Float32Array ? Math.fround : Number;
  for (let i = 0; i < rows; i++) {
    const rowOfA = i * shared;
    const rowOfC = i * cols;
    for (let k = 0; k < shared; ) {
      const a0 = a[rowOfA + k];
      const b0 = k * cols;
      const hasFour = k + 3 < shared && a0 !== 0 && a[rowOfA + k + 1] !== 0 && a[rowOfA + k + 2] !== 0;
      if (hasFour && a[rowOfA + k + 3] !== 0) {
        const a1 = a[rowOfA + k + 1];
        const a2 = a[rowOfA + k + 2];
        const a3 = a[rowOfA + k + 3];
        const b1 = b0 + cols;
        const b2 = b1 + cols;
        const b3 = b2 + cols;
        for (let j = 0; j < cols; j++) {
          let sum = round(c[(rowOfC + j) | 0] + a0 * b[(b0 + j) | 0]);
          sum = round(sum + a1 * b[(b1 + j) | 0]);
          sum = round(sum + a2 * b[(b2 + j) | 0]);
          c[(rowOfC + j) | 0] = sum + a3 * b[(b3 + j) | 0];
        }
        k += 4;
      } else {
        if (a0 !== 0) for (let j = 0; j < cols; j++) c[rowOfC + j] += a0 * b[b0 + j];
        k++;
      }
    }
  }
});

/** A matrix times a vector, four rows at a time, since each sum waits for its last step. The last may be the same. */
function multiplyVector(a: Matrix, b: Matrix, c: Matrix, { rows, shared }: Sizes): void {
  for (let next = 0; next < rows; next += 4) {
    const row = Math.min(next, rows - 4);
    let first = 0,
      second = 0,
      third = 0,
      fourth = 0;
    for (let k = 0, at = Math.imul(row, shared); k < shared; k++, at = (at + 1) | 0) {
      const factor = b[k];
      first += a[at] * factor;
      second += a[(at + shared) | 0] * factor;
      third += a[(at + (shared << 1)) | 0] * factor;
      fourth += a[(at + (shared << 1) + shared) | 0] * factor;
    }
    c[row] = first;
    c[row + 1] = second;
    c[row + 2] = third;
    c[row + 3] = fourth;
  }
}

function areFinite(numbers: Matrix): boolean {
  for (let i = 0; i < numbers.length; i++) if (!Number.isFinite(numbers[i])) return false;
  return true;
}

/** The faster ways do not pass over the zeros of `a`, which makes no difference while `b` is finite. */
function multiplyDoubles(a: Matrix, b: Matrix, c: Matrix, sizes: Sizes): void {
  const { rows, shared, cols } = sizes;
  const isLarge = rows >= 4 && cols > 1 && rows * shared * cols >= MIN_TILED_PRODUCTS;
  if (isLarge && multiplyByTiles(a as Float64Array, b as Float64Array, c as Float64Array, shared)) return;
  if (rows >= 4 && cols === 1 && areFinite(b)) multiplyVector(a, b, c, sizes);
  else multiplyReal(DoubleType)(a, b, c, sizes);
}

function multiplyComplex(a: Matrix, b: Matrix, c: Matrix, { rows, shared, cols }: Sizes): void {
  for (let i = 0; i < rows; i++) {
    for (let k = 0; k < shared; k++) {
      const re = a[2 * (i * shared + k)];
      const im = a[2 * (i * shared + k) + 1];
      for (let j = 0, from = 2 * k * cols, to = 2 * i * cols; j < cols; j++, from += 2, to += 2) {
        c[to] += re * b[from] - im * b[from + 1];
        c[to + 1] += re * b[from + 1] + im * b[from];
      }
    }
  }
}

/** Integers take part as Floats. */
function toFloating(value: Value): SlArray {
  const array = toArray(value);
  if (!array.elementType.isNumeric) throw cannotCastArray(array.elementType, FloatType);
  return array.elementType.isInteger ? castArray(array, FloatType) : array;
}

/** @lazy */
export function innerProduct(left: Value, right: Value): Value {
  const b = toFloating(right);
  const a = toFloating(left);
  // Before a matrix, a vector is a column.
  const leftDims = a.dims.length === 1 && b.dims.length === 2 ? [a.length, 1] : a.dims;
  const shared = b.dims[0];
  if (leftDims[leftDims.length - 1] !== shared)
    throw typeMismatch("Array dimensions are not compatible for inner-product");

  const dims: number[] = [];
  for (let axis = 0; axis < leftDims.length - 1; axis++) dims.push(leftDims[axis]);
  const rows = countOf(dims);
  let cols = 1;
  for (let axis = 1; axis < b.dims.length; axis++) {
    dims.push(b.dims[axis]);
    cols *= b.dims[axis];
  }
  const type = widerType(a.elementType, b.elementType);
  const result = blankArray(type, dims.length > 0 ? dims : [1]);
  const multiply = type === ComplexType ? multiplyComplex : type === DoubleType ? multiplyDoubles : multiplyReal(type);
  const sizes = { rows, shared, cols };
  multiply(castArray(a, type).data as Matrix, castArray(b, type).data as Matrix, result.data as Matrix, sizes);
  return result;
}
