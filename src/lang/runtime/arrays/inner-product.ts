// The `#` operator: a sum over the last dimension of one array and the first of the other.
import { cannotCastArray, castArray } from "../casts.js";
import { typeMismatch } from "../errors.js";
import { perType } from "../loops/per-type.js";
import { ComplexType, DoubleType, FloatType } from "../types.js";
import type { Value } from "../values.js";
import { blankArray, countOf, type SlArray, toArray } from "./array.js";
import { widerType } from "./literals.js";

type Matrix = Float32Array | Float64Array;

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

/**
 * Sums a tile of two rows by four columns in registers, in the same order as `multiplyReal` and with half its loads.
 * The last tiles overlap their neighbours, so the result must be at least as large as one.
 */
function multiplyTile(a: Matrix, b: Matrix, c: Matrix, row: number, col: number, { shared, cols }: Sizes): void {
  let upper0 = 0,
    upper1 = 0,
    upper2 = 0,
    upper3 = 0;
  let lower0 = 0,
    lower1 = 0,
    lower2 = 0,
    lower3 = 0;
  const end = Math.imul(row + 1, shared);
  for (let inA = (end - shared) | 0, inB = col; inA < end; inA++, inB = (inB + cols) | 0) {
    const upper = a[inA];
    const lower = a[(inA + shared) | 0];
    const b0 = b[inB],
      b1 = b[(inB + 1) | 0],
      b2 = b[(inB + 2) | 0],
      b3 = b[(inB + 3) | 0];
    upper0 += upper * b0;
    upper1 += upper * b1;
    upper2 += upper * b2;
    upper3 += upper * b3;
    lower0 += lower * b0;
    lower1 += lower * b1;
    lower2 += lower * b2;
    lower3 += lower * b3;
  }
  storeFour(c, row * cols + col, upper0, upper1, upper2, upper3);
  storeFour(c, (row + 1) * cols + col, lower0, lower1, lower2, lower3);
}

function storeFour(c: Matrix, at: number, first: number, second: number, third: number, fourth: number): void {
  c[at] = first;
  c[at + 1] = second;
  c[at + 2] = third;
  c[at + 3] = fourth;
}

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
    storeFour(c, row, first, second, third, fourth);
  }
}

function areFinite(numbers: Matrix): boolean {
  for (let i = 0; i < numbers.length; i++) if (!Number.isFinite(numbers[i])) return false;
  return true;
}

/** Tiles do not pass over the zeros of `a`, which makes no difference while `b` is finite. */
function multiplyDoubles(a: Matrix, b: Matrix, c: Matrix, sizes: Sizes): void {
  const { rows, cols } = sizes;
  const isVector = cols === 1 && rows >= 4;
  if (!(isVector || (rows >= 2 && cols >= 4)) || !areFinite(b)) {
    multiplyReal(DoubleType)(a, b, c, sizes);
    return;
  }
  if (isVector) {
    multiplyVector(a, b, c, sizes);
    return;
  }
  for (let col = 0; col < cols; col += 4) {
    for (let row = 0; row < rows; row += 2)
      multiplyTile(a, b, c, Math.min(row, rows - 2), Math.min(col, cols - 4), sizes);
  }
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
