// Sums, products and extremes, of a whole array or along one of its dimensions.
import { cannotCastArray, castArray } from "../casts.js";
import type { DataType } from "../data-type.js";
import { invalidParameter, type SlangError, typeMismatch } from "../errors.js";
import { perType } from "../loops/per-type.js";
import { multiply } from "../numbers/complex.js";
import { boxAs } from "../numbers/conversion.js";
import { floatingRank, isLongRank, Rank, rankOfType, typeOfRank } from "../numbers/ranks.js";
import { CharType, ComplexType, DoubleType, FloatType } from "../types.js";
import { Complex, makeTruth, type Value } from "../values.js";
import { countOf, SlArray, tabulate } from "./array.js";
import { allocateToFill } from "./spares.js";
import type { NumberData } from "./storage.js";

/** The `count` elements that lie `stride` apart from `start` on. */
export interface Lane {
  readonly start: number;
  readonly count: number;
  readonly stride: number;
}

/** Checks an array's type, and says how to reduce a lane of it. */
export type Reduction = (array: SlArray) => { readonly resultType: DataType; reduce(lane: Lane): Value };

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

/** The elements as JavaScript numbers, which those of a Long array are not. */
function numbersOf(array: SlArray): { elementType: DataType; data: NumberData } {
  const { elementType, data } = isLongRank(array.elementType.id) ? castArray(array, DoubleType) : array;
  return { elementType, data: data as NumberData };
}

/** The real parts (0) or the imaginary parts (1) of a lane of complex numbers. */
function partOf({ start, count, stride }: Lane, part: 0 | 1): Lane {
  return { start: 2 * start + part, count, stride: 2 * stride };
}

export const sum: Reduction = (array) => {
  const resultType = floatingType(array);
  const { elementType, data } = numbersOf(array);
  const reduce = (lane: Lane) => {
    const largest = elementType.id < Rank.Int ? 2 ** 16 : 2 ** 32;
    if (elementType.id <= Rank.UInt && lane.count * largest < 2 ** 53) {
      return boxAs(Rank.Double, exactSumLoop(elementType)(data, lane));
    }
    const total = sumLoop(elementType);
    if (elementType !== ComplexType) return boxAs(resultType.id, total(data, lane));
    return new Complex(total(data, partOf(lane, 0)), total(data, partOf(lane, 1)));
  };
  return { resultType, reduce };
};

export const sumOfSquares: Reduction = (array) => {
  const { elementType, data } = numbersOf(array);
  const resultType = elementType === ComplexType ? DoubleType : floatingType(array);
  const total = (lane: Lane) => squareSumLoop(elementType)(data, lane);
  const reduce = (lane: Lane) =>
    boxAs(resultType.id, elementType === ComplexType ? total(partOf(lane, 0)) + total(partOf(lane, 1)) : total(lane));
  return { resultType, reduce };
};

export const product: Reduction = (array) => {
  const resultType = accumulatorType(array);
  const { elementType, data } = numbersOf(array);
  const reduce = (lane: Lane) => {
    if (resultType !== ComplexType) return boxAs(resultType.id, productLoop(elementType)(data, lane));
    let result = new Complex(1, 0);
    for (let i = 0; i < lane.count; i++) result = multiply(result, array.get(lane.start + i * lane.stride) as Complex);
    return result;
  };
  return { resultType, reduce };
};

export function positionOfExtreme(array: SlArray, lane: Lane, isGreatest: boolean, caller: string): number {
  const data = realData(array);
  if (lane.count === 0) throw invalidParameter(`${caller}: array is empty`);
  return extremeLoop(array.elementType)(data, lane, isGreatest);
}

export function extreme(isGreatest: boolean, caller: string): Reduction {
  return (array) => {
    realData(array);
    return {
      resultType: array.elementType,
      reduce: (lane) => array.get(positionOfExtreme(array, lane, isGreatest, caller)),
    };
  };
}

export const anyNonZero: Reduction = (array) => {
  const data = realData(array);
  return { resultType: CharType, reduce: (lane) => makeTruth(hasNonZeroLoop(array.elementType)(data, lane)) };
};

/** False for no elements. */
export const allNonZero: Reduction = (array) => {
  const data = realData(array);
  const reduce = (lane: Lane) => makeTruth(lane.count > 0 && !hasZeroLoop(array.elementType)(data, lane));
  return { resultType: CharType, reduce };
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

export function reduceArray(reduction: Reduction, array: SlArray, dimension: number | undefined): Value {
  const { resultType, reduce } = reduction(array);
  if (dimension === undefined) return reduce(wholeOf(array));
  const { others, laneAt } = lanesAlong(array, dimension);
  return others.length === 0 ? reduce(wholeOf(array)) : tabulate(resultType, others, (index) => reduce(laneAt(index)));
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
  const { elementType, data } = numbersOf(array);
  const loop = runningSumLoop(elementType);
  for (let index = 0; index < countOf(others); index++) {
    const lane = laneAt(index);
    const parts = array.elementType === ComplexType ? [partOf(lane, 0), partOf(lane, 1)] : [lane];
    for (const part of parts) loop(data, part, sums.data as NumberData);
  }
  return sums;
}
