// The `#` operator: a sum over the last dimension of one array and the first of the other.
import { cannotCastArray, castArray } from "../casts.js";
import { typeMismatch } from "../errors.js";
import { perType } from "../loops/per-type.js";
import { ComplexType, DoubleType, FloatType } from "../types.js";
import type { Value } from "../values.js";
import { blankArray, countOf, type SlArray, toArray } from "./array.js";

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

export function innerProduct(left: Value, right: Value): Value {
  const b = toFloating(right);
  const a = toFloating(left);
  // Before a matrix, a vector is a column.
  const leftDims = a.dims.length === 1 && b.dims.length === 2 ? [a.length, 1] : a.dims;
  const shared = b.dims[0];
  if (leftDims.at(-1) !== shared) throw typeMismatch("Array dimensions are not compatible for inner-product");

  const rowDims = leftDims.slice(0, -1);
  const colDims = b.dims.slice(1);
  const dims = [...rowDims, ...colDims];
  const type = [ComplexType, DoubleType].find((each) => each === a.elementType || each === b.elementType) ?? FloatType;
  const result = blankArray(type, dims.length > 0 ? dims : [1]);
  const multiply = type === ComplexType ? multiplyComplex : multiplyReal(type);
  const sizes = { rows: countOf(rowDims), shared, cols: countOf(colDims) };
  multiply(castArray(a, type).data as Matrix, castArray(b, type).data as Matrix, result.data as Matrix, sizes);
  return result;
}
