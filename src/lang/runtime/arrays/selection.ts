// Turns the indices between brackets into the flat positions that they select.
import { castArray } from "../casts.js";
import { convertValue } from "../conversions.js";
import { Errors, invalidParameter, SlangError } from "../errors.js";
import { IntType } from "../types.js";
import { isInt, type Value } from "../values.js";
import { checkDims, SlArray } from "./array.js";
import { countSteps, RangeArray } from "./ranges.js";
import { allocateInts } from "./storage.js";

/** Positions along one dimension: `first + step * list[j]`, or `first + step * j` when there is no list. */
export class Axis {
  constructor(
    readonly first: number,
    readonly step: number,
    readonly count: number,
    readonly list: Int32Array | null = null,
  ) {}

  at(j: number): number {
    return this.first + this.step * (this.list ? this.list[j] : j);
  }

  scaled(stride: number): Axis {
    return stride === 1 ? this : new Axis(this.first * stride, this.step * stride, this.count, this.list);
  }
}

/** The selected positions, in order, are each of `starts` plus each position of `row`. All are in range. */
export interface Selection {
  readonly dims: readonly number[];
  readonly starts: ArrayLike<number>;
  readonly row: Axis;
}

const FROM_ZERO = [0];

export function outOfRange(): SlangError {
  return new SlangError(Errors.Index);
}

function notAmong(index: number, size: number): SlangError {
  return new SlangError(Errors.Index, `Array index ${index} out of allowed range 0<=index<${size}`);
}

export function toIndex(index: Value): number {
  return isInt(index) ? index : (convertValue(index, IntType, true) as number);
}

/** The position that an index names; a negative one counts from the end. */
export function positionOf(index: number, size: number): number {
  if (index >= size || index < -size) throw outOfRange();
  return index < 0 ? index + size : index;
}

function rangeAxis(range: RangeArray, size: number): Axis | undefined {
  const { step, length } = range;
  if (range.isOpen) {
    const origin = step > 0 ? 0 : size - 1;
    const first = range.first === null ? origin : range.first + (range.first < 0 ? size : 0);
    const last = range.last === null ? size - 1 - origin : range.last + (range.last < 0 ? size : 0);
    const count = countSteps(first, last, step);
    if (count > 0 && Math.min(first, last) < 0) throw notAmong(Math.min(first, last) - size, size);
    return new Axis(first, step, count);
  }
  // A closed range is a list of indices, so one that passes through zero wraps round the end.
  if (range.cells || range.get(0) < 0 !== range.get(length - 1) < 0) return undefined;
  return new Axis(range.get(0) + (range.get(0) < 0 ? size : 0), step, length);
}

/** The positions are not checked yet: an empty selection may name any. */
function axisOf(index: Value, size: number): Axis {
  if (!(index instanceof SlArray)) {
    const position = toIndex(index);
    return new Axis(position < 0 ? position + size : position, 1, 1);
  }
  const axis = index instanceof RangeArray ? rangeAxis(index, size) : undefined;
  return axis ?? new Axis(0, 1, index.length, castArray(index, IntType, true).data as Int32Array);
}

/** Counts the negative indices of a list from the end. */
function wrapped(list: Int32Array, size: number): Axis {
  const positions = allocateInts(list.length);
  for (let j = 0; j < list.length; j++) {
    const index = list[j];
    if (index >= size || index < -size) throw notAmong(index, size);
    positions[j] = index < 0 ? index + size : index;
  }
  return new Axis(0, 1, list.length, positions);
}

/** It is negative if an index is negative or too large. Any work after the loop would keep V8 from optimising it. */
function misfitBits(list: Int32Array, size: number): number {
  const last = (size - 1) | 0;
  const count = list.length | 0;
  let misfits = 0;
  let j = 0;
  for (; j < (count & 3); j++) misfits |= list[j] | (last - list[j]);
  for (; j < count; j = (j + 4) | 0) {
    const a = list[j],
      b = list[(j + 1) | 0],
      c = list[(j + 2) | 0],
      d = list[(j + 3) | 0];
    misfits |= a | b | c | d | (last - a) | (last - b) | (last - c) | (last - d);
  }
  return misfits;
}

export const areAllBelow = (list: Int32Array, size: number): boolean => misfitBits(list, size) >= 0;

function checked(axis: Axis, size: number): Axis {
  const { list, count, first } = axis;
  if (list) {
    if (!areAllBelow(list, size)) return wrapped(list, size);
  } else if (count > 0) {
    const last = axis.at(count - 1);
    if (Math.min(first, last) < 0) throw notAmong(Math.min(first, last) - size, size);
    if (Math.max(first, last) >= size) throw notAmong(Math.max(first, size), size);
  }
  return axis;
}

/** One index array into `size` elements. The selection takes its shape. */
export function selectFlat(index: SlArray, size: number): Selection {
  const axis = axisOf(index, size);
  if (!axis.list && axis.count > 0 && Math.max(axis.first, axis.at(axis.count - 1)) >= size) throw outOfRange();
  const row = checked(axis, size);
  return { dims: row.count === index.length ? index.dims : [row.count], starts: FROM_ZERO, row };
}

/** Adjacent elements, which must be in range. */
export function selectRun(first: number, count: number): Selection {
  return { dims: [count], starts: FROM_ZERO, row: new Axis(first, 1, count) };
}

/** Each of `starts` plus each position of `axis`. */
function spread(starts: ArrayLike<number>, axis: Axis): Int32Array {
  const positions = allocateInts(starts.length * axis.count);
  for (let i = 0, at = 0; i < starts.length; i++) {
    for (let j = 0; j < axis.count; j++) positions[at++] = starts[i] + axis.at(j);
  }
  return positions;
}

/** Every sum of `start` and a flat position from each axis. */
export function selectAxes(start: number, axes: readonly Axis[], dims = axes.map((axis) => axis.count)): Selection {
  let starts: ArrayLike<number> = [start];
  for (let axis = 0; axis < axes.length - 1; axis++) starts = spread(starts, axes[axis]);
  return { dims, starts, row: axes[axes.length - 1] };
}

export function positionsOf({ starts, row }: Selection): Int32Array {
  return spread(starts, row);
}

export function checkIndexCount(count: number, dims: readonly number[]): void {
  if (count !== dims.length) throw invalidParameter("wrong number of indices for array");
}

/** Part of a row or of a column, which is by far the commonest slice of a matrix. */
function selectLine(index: SlArray, size: number, stride: number, start: number): Selection | undefined {
  const axis = axisOf(index, size);
  return axis.count > 0 ? { dims: [axis.count], starts: [start], row: checked(axis, size).scaled(stride) } : undefined;
}

function selectInMatrix({ dims }: SlArray, row: Value, col: Value): Selection | undefined {
  if (isInt(row) && row >>> 0 < dims[0]) return selectLine(col as SlArray, dims[1], 1, row * dims[1]);
  return isInt(col) && col >>> 0 < dims[1] ? selectLine(row as SlArray, dims[0], dims[1], col) : undefined;
}

/** Indices of which at least one is an array. Each scalar among them drops a dimension. */
export function select(array: SlArray, indices: readonly Value[]): Selection {
  if (indices.length === 1) return selectFlat(indices[0] as SlArray, array.length);
  checkIndexCount(indices.length, array.dims);
  return (indices.length === 2 && selectInMatrix(array, indices[0], indices[1])) || selectBlock(array, indices);
}

function selectBlock(array: SlArray, indices: readonly Value[]): Selection {
  const axes: Axis[] = [];
  const dims: number[] = [];
  for (let axis = 0; axis < indices.length; axis++) {
    axes.push(axisOf(indices[axis], array.dims[axis]));
    if (indices[axis] instanceof SlArray) dims.push(axes[axis].count);
  }
  if (checkDims(dims) === 0) return { dims, starts: [], row: new Axis(0, 1, 0) };

  const kept: Axis[] = [];
  let start = 0;
  let stride = array.length;
  for (let axis = 0; axis < axes.length; axis++) {
    stride = (stride / array.dims[axis]) | 0;
    const positions = checked(axes[axis], array.dims[axis]).scaled(stride);
    if (indices[axis] instanceof SlArray) kept.push(positions);
    else start += positions.first;
  }
  return selectAxes(start, kept, dims);
}
