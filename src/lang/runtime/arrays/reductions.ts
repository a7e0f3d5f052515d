// Sums, products and extremes, of a whole array or along one of its dimensions.
import { cannotCastArray, castArray } from "../casts.js";
import type { DataType } from "../data-type.js";
import { invalidParameter, type SlangError, typeMismatch } from "../errors.js";
import { perType } from "../loops/per-type.js";
import { multiply } from "../numbers/complex.js";
import { boxAs } from "../numbers/conversion.js";
import { floatingRank, isLongRank, Rank, rankOfType, typeOfRank } from "../numbers/ranks.js";
import { CharType, ComplexType, DoubleType, FloatType } from "../types.js";
import { Complex, makeDouble, makeTruth, type Value } from "../values.js";
import { countOf, SlArray, tabulate } from "./array.js";
import { allocateToFill } from "./spares.js";
import type { NumberData } from "./storage.js";

/** The `count` elements that lie `stride` apart from `start` on. */
export interface Lane {
  readonly start: number;
  readonly count: number;
  readonly stride: number;
}

/** Each lane has `count` elements, at least one, that lie `stride` apart. */
type LanesLoop = (data: NumberData, results: NumberData, count: number, stride: number) => void;

export interface Reduction {
  /** Checks the array's type. */
  resultType(array: SlArray): DataType;
  /** A Long array is given to it as Doubles. */
  readonly needsNumbers?: boolean;
  reduce(array: SlArray, lane: Lane, resultType: DataType): Value;
  /** Does all the lanes of a Float or a Double array at once, if there is a faster way to that. */
  readonly reduceLanes?: (type: DataType) => LanesLoop;
}

// Sums carry their rounding error forward (Kahan's method), as the reference's do.

const sumLoop = perType((data: NumberData, { start, count, stride }: Lane) => {
  let sum = 0;
  let error = 0;
  for (let i = 0, at = start; i < count; i++, at = (at + stride) | 0) {
    const term = data[at] - error;
    const next = sum + term;
    error = next - sum - term;
    sum = next;
  }
  return sum;
});

/** Each step of a sum waits for the one before, so three are run side by side. The last few may be the same. */
const sumLanesLoop = perType<LanesLoop>((data, results, count, stride) => {
  const last = results.length - 1;
  for (let a = 0; a <= last; a += 3) {
    const b = Math.min(a + 1, last);
    const c = Math.min(a + 2, last);
    const fromA = ((a - (a % stride)) * count + (a % stride)) | 0;
    const fromB = ((b - (b % stride)) * count + (b % stride)) | 0;
    const fromC = ((c - (c % stride)) * count + (c % stride)) | 0;
    let sumA = 0,
      sumB = 0,
      sumC = 0;
    let errorA = 0,
      errorB = 0,
      errorC = 0;
    for (let i = 0, at = 0; i < count; i++, at = (at + stride) | 0) {
      const termA = data[(fromA + at) | 0] - errorA;
      const termB = data[(fromB + at) | 0] - errorB;
      const termC = data[(fromC + at) | 0] - errorC;
      errorA = sumA + termA - sumA - termA;
      errorB = sumB + termB - sumB - termB;
      errorC = sumC + termC - sumC - termC;
      sumA += termA;
      sumB += termB;
      sumC += termC;
    }
    results[a] = sumA;
    results[b] = sumB;
    results[c] = sumC;
  }
});

const runningSumLoop = perType((data: NumberData, { start, count, stride }: Lane, sums: NumberData) => {
  let sum = 0;
  let error = 0;
  for (let i = 0, at = start; i < count; i++, at = (at + stride) | 0) {
    const term = data[at] - error;
    const next = sum + term;
    error = next - sum - term;
    sum = next;
    sums[at] = sum;
  }
});

/** For integers too few and too small to round, which need no compensation. */
const exactSumLoop = perType((data: NumberData, { start, count, stride }: Lane) => {
  let sum = 0;
  for (let i = 0, at = start; i < count; i++, at = (at + stride) | 0) sum += data[at];
  return sum;
});

const squareSumLoop = perType((data: NumberData, { start, count, stride }: Lane) => {
  let sum = 0;
  let error = 0;
  for (let i = 0, at = start; i < count; i++, at = (at + stride) | 0) {
    const term = data[at] * data[at] - error;
    const next = sum + term;
    error = next - sum - term;
    sum = next;
  }
  return sum;
});

const productLoop = perType((data: NumberData, { start, count, stride }: Lane) => {
  let product = 1;
  for (let i = 0, at = start; i < count; i++, at = (at + stride) | 0) product *= data[at];
  return product;
});

/** The position of the first greatest, or least, element. NaNs are passed over; if there is nothing else, the last. */
const extremeLoop = perType((data: NumberData, { start, count, stride }: Lane, isGreatest: boolean) => {
  let i = 0;
  while (i < count - 1 && Number.isNaN(data[start + i * stride])) i++;
  let position = start + i * stride;
  let best = data[position];
  const end = (start + count * stride) | 0;
  if (isGreatest) {
    for (let at = position; at < end; at = (at + stride) | 0) {
      if (!(data[at] > best)) continue;
      best = data[at];
      position = at;
    }
  } else {
    for (let at = position; at < end; at = (at + stride) | 0) {
      if (!(data[at] < best)) continue;
      best = data[at];
      position = at;
    }
  }
  return position;
});

/** NaN is neither zero nor a number other than zero. The comparisons suit bigints too. */
const hasZeroLoop = perType((data: NumberData, { start, count, stride }: Lane) => {
  for (let i = 0, at = start; i < count; i++, at = (at + stride) | 0) if (data[at] <= 0 && data[at] >= 0) return true;
  return false;
});

const hasNonZeroLoop = perType((data: NumberData, { start, count, stride }: Lane) => {
  for (let i = 0, at = start; i < count; i++, at = (at + stride) | 0) if (data[at]) return true;
  return false;
});

export function unsupported(type: DataType): SlangError {
  return typeMismatch(`${type.name} is not supported by this function`);
}

export function realData({ elementType, data }: SlArray): NumberData {
  if (rankOfType(elementType) >= Rank.Complex) throw unsupported(elementType);
  return data as NumberData;
}

function floatingType({ elementType }: SlArray): DataType {
  if (!elementType.isNumeric) throw unsupported(elementType);
  return typeOfRank(floatingRank(elementType.id));
}

/** Products and running sums of the integers that a Float holds exactly are Floats. */
function accumulatorType(array: SlArray): DataType {
  if (!array.elementType.isNumeric) throw cannotCastArray(array.elementType, DoubleType);
  return array.elementType.id < Rank.Int ? FloatType : floatingType(array);
}

/** The array with JavaScript numbers for elements, which those of a Long array are not. */
const withNumbers = (array: SlArray) => (isLongRank(array.elementType.id) ? castArray(array, DoubleType) : array);

/** The real parts (0) or the imaginary parts (1) of a lane of complex numbers. */
function partOf({ start, count, stride }: Lane, part: 0 | 1): Lane {
  return { start: 2 * start + part, count, stride: 2 * stride };
}

export const sum: Reduction = {
  reduceLanes: sumLanesLoop,
  resultType: floatingType,
  needsNumbers: true,
  reduce(array, lane, resultType) {
    const { elementType } = array;
    const data = array.data as NumberData;
    const largest = elementType.id < Rank.Int ? 2 ** 16 : 2 ** 32;
    if (elementType.id <= Rank.UInt && lane.count * largest < 2 ** 53) {
      return makeDouble(exactSumLoop(elementType)(data, lane));
    }
    const total = sumLoop(elementType);
    if (elementType !== ComplexType) return boxAs(resultType.id, total(data, lane));
    return new Complex(total(data, partOf(lane, 0)), total(data, partOf(lane, 1)));
  },
};

export const sumOfSquares: Reduction = {
  resultType: (array) => (array.elementType === ComplexType ? DoubleType : floatingType(array)),
  needsNumbers: true,
  reduce(array, lane, resultType) {
    const data = array.data as NumberData;
    const total = squareSumLoop(array.elementType);
    if (array.elementType !== ComplexType) return boxAs(resultType.id, total(data, lane));
    return makeDouble(total(data, partOf(lane, 0)) + total(data, partOf(lane, 1)));
  },
};

export const product: Reduction = {
  resultType: accumulatorType,
  needsNumbers: true,
  reduce(array, lane, resultType) {
    const { elementType, data } = array;
    if (resultType !== ComplexType) return boxAs(resultType.id, productLoop(elementType)(data as NumberData, lane));
    let result = new Complex(1, 0);
    for (let i = 0; i < lane.count; i++) result = multiply(result, array.get(lane.start + i * lane.stride) as Complex);
    return result;
  },
};

export function positionOfExtreme(array: SlArray, lane: Lane, isGreatest: boolean, caller: string): number {
  const data = realData(array);
  if (lane.count === 0) throw invalidParameter(`${caller}: array is empty`);
  return extremeLoop(array.elementType)(data, lane, isGreatest);
}

function realType(array: SlArray): DataType {
  realData(array);
  return array.elementType;
}

export function extreme(isGreatest: boolean, caller: string): Reduction {
  return {
    resultType: realType,
    reduce: (array, lane) => array.get(positionOfExtreme(array, lane, isGreatest, caller)),
  };
}

function truthType(array: SlArray): DataType {
  realData(array);
  return CharType;
}

export const anyNonZero: Reduction = {
  resultType: truthType,
  reduce: ({ elementType, data }, lane) => makeTruth(hasNonZeroLoop(elementType)(data as NumberData, lane)),
};

/** False for no elements. */
export const allNonZero: Reduction = {
  resultType: truthType,
  reduce: ({ elementType, data }, lane) =>
    makeTruth(lane.count > 0 && !hasZeroLoop(elementType)(data as NumberData, lane)),
};

export const wholeOf = (array: SlArray): Lane => ({ start: 0, count: array.length, stride: 1 });

/** The lanes along a dimension, in the order of the other dimensions. A negative dimension counts from the last. */
function lanesAlong({ dims }: SlArray, dimension: number): { others: number[]; laneAt(index: number): Lane } {
  const axis = dimension < 0 ? dimension + dims.length : dimension;
  if (axis < 0 || axis >= dims.length) {
    throw invalidParameter(`Dimension ${axis} is invalid for a ${dims.length}-d array`);
  }
  const count = dims[axis];
  const stride = countOf(dims.slice(axis + 1));
  return {
    others: dims.toSpliced(axis, 1),
    laneAt: (index) => ({ start: (index - (index % stride)) * count + (index % stride), count, stride }),
  };
}

function reduceAlong(reduction: Reduction, array: SlArray, dimension: number, resultType: DataType): Value {
  const { others, laneAt } = lanesAlong(array, dimension);
  if (others.length === 0) return reduction.reduce(array, wholeOf(array), resultType);
  const { count, stride } = laneAt(0);
  if (reduction.reduceLanes && count > 0 && (array.elementType === DoubleType || array.elementType === FloatType)) {
    const results = new SlArray(resultType, others, allocateToFill(resultType, countOf(others)));
    reduction.reduceLanes(array.elementType)(array.data as NumberData, results.data as NumberData, count, stride);
    return results;
  }
  return tabulate(resultType, others, (index) => reduction.reduce(array, laneAt(index), resultType));
}

export function reduceArray(reduction: Reduction, given: SlArray, dimension: number | undefined): Value {
  const resultType = reduction.resultType(given);
  const array = reduction.needsNumbers ? withNumbers(given) : given;
  if (dimension === undefined) return reduction.reduce(array, wholeOf(array), resultType);
  return reduceAlong(reduction, array, dimension, resultType);
}

/** Without a dimension, the array is taken as flat. */
export function runningSums(array: SlArray, dimension: number | undefined): SlArray {
  const type = accumulatorType(array);
  const sums = new SlArray(
    type,
    dimension === undefined ? [array.length] : array.dims,
    allocateToFill(type, array.length),
  );
  const { others, laneAt } = lanesAlong(sums, dimension ?? 0);
  const { elementType, data } = withNumbers(array);
  const loop = runningSumLoop(elementType);
  for (let index = 0; index < countOf(others); index++) {
    const lane = laneAt(index);
    const parts = array.elementType === ComplexType ? [partOf(lane, 0), partOf(lane, 1)] : [lane];
    for (const part of parts) loop(data as NumberData, part, sums.data as NumberData);
  }
  return sums;
}
