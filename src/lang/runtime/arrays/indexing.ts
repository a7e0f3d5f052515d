// `x[...]` and `x[...] = value`, for every kind of x. The functions for one and for two indices try the common cases
// first, and are small enough for V8 to inline.

import { Assoc, AssocType, newAssoc } from "../assoc.js";
import { convertElement } from "../conversions.js";
import { DataType } from "../data-type.js";
import { Errors, invalidParameter, SlangError, typeMismatch } from "../errors.js";
import { List, listIndexError } from "../list.js";
import { StringType } from "../types.js";
import { BString, isInt, makeUChar, typeOf, type Value } from "../values.js";
import { flatShape, MAX_DIMENSIONS, newArray, SlArray, tabulate, toArray } from "./array.js";
import { range } from "./ranges.js";
import {
  checkIndexCount,
  outOfRange,
  positionOf,
  positionsOf,
  type Selection,
  select,
  selectFlat,
  toIndex,
} from "./selection.js";
import { recycle } from "./spares.js";
import { checkSourceLength, gather, gatherRun, scatter, scatterRun, sourceFor } from "./transfer.js";

export function getIndex1(target: Value, index: Value): Value {
  if (isInt(index)) {
    if (target instanceof SlArray && target.dims.length === 1) return target.get(positionOf(index, target.length));
    if (target instanceof List) return target.get(target.positionOf(index));
    if (typeof target === "string") return byteAt(target, index);
    if (target instanceof BString) return byteAt(target.bytes, index);
    if (target instanceof DataType && target !== AssocType && index >= 0) return newArray(target, flatShape(index));
  } else if (target instanceof Assoc && typeof index === "string") {
    return target.get(index);
  }
  return getIndex(target, [index]);
}

export function setIndex1(target: Value, index: Value, value: Value): void {
  if (isInt(index) && target instanceof SlArray && target.dims.length === 1 && index >>> 0 < target.length) {
    target.set(index, value);
  } else if (isInt(index) && target instanceof List) {
    target.set(target.positionOf(index), value);
  } else if (target instanceof Assoc && typeof index === "string") {
    target.set(index, value);
  } else {
    setIndex(target, [index], value);
  }
}

/** `target[[first:last]]`, where `null` is an end that was left out. */
export function getSlice(target: Value, first: number | null, last: number | null): Value {
  const isText = typeof target === "string";
  if (isText || target instanceof SlArray) {
    const start = first ?? 0;
    const end = last === null ? target.length : last + 1;
    if (start >= 0 && start < end && end <= target.length) {
      return isText ? target.slice(start, end) : gatherRun(target, start, end - start);
    }
  }
  return getIndex(target, [range(first, last, null)]);
}

/** `target[[first:last]] = value`, likewise. */
export function setSlice(target: Value, first: number | null, last: number | null, value: Value): void {
  if (target instanceof SlArray && value instanceof SlArray && value !== target) {
    const start = first ?? 0;
    const end = last === null ? target.length : last + 1;
    const fits = start >= 0 && start < end && end <= target.length && value.length === end - start;
    if (fits && value.elementType === target.elementType && target.elementType.isNumeric) {
      scatterRun(target, start, value);
      return;
    }
  }
  setIndex(target, [range(first, last, null)], value);
}

export function getIndex(target: Value, indices: readonly Value[]): Value {
  if (target instanceof SlArray) return getFromArray(target, indices);
  if (target instanceof List) return getFromList(target, onlyIndex(indices));
  if (target instanceof Assoc) return target.get(keyOf(indices));
  if (target === AssocType) return newAssoc(indices);
  if (target instanceof DataType) return newArray(target, sizesOf(indices));
  if (indices.length === 1 && typeof target === "string") return getBytes(target, indices[0]);
  if (indices.length === 1 && target instanceof BString) {
    const bytes = getBytes(target.bytes, indices[0]);
    return typeof bytes === "string" ? new BString(bytes) : bytes;
  }
  const { behaviour } = typeOf(target);
  if (behaviour.getIndex) return behaviour.getIndex(target, indices);
  // A scalar is an array of one element, in as many dimensions as are asked of it.
  const ones = indices.map(() => 1);
  return getFromArray(ones.length > 1 ? tabulate(typeOf(target), ones, () => target) : toArray(target), indices);
}

export function setIndex(target: Value, indices: readonly Value[], value: Value): void {
  if (target instanceof SlArray) {
    setInArray(target, indices, value);
  } else if (target instanceof List) {
    setInList(target, onlyIndex(indices), value);
  } else if (target instanceof Assoc) {
    target.set(keyOf(indices), value);
  } else {
    const { behaviour } = typeOf(target);
    if (!behaviour.setIndex) throw needsArray();
    behaviour.setIndex(target, indices, value);
  }
}

export const needsArray = (): SlangError => typeMismatch("Context requires an array.  Scalar not converted");

const isArray = (value: Value) => value instanceof SlArray;

function getFromArray(array: SlArray, indices: readonly Value[]): Value {
  return indices.some(isArray) ? gather(array, select(array, indices)) : array.get(elementPosition(array, indices));
}

/** A value of the wrong type is reported before an index that is out of range, except for one number. */
function setInArray(array: SlArray, indices: readonly Value[], value: Value): void {
  if (indices.some(isArray)) {
    const source = sourceFor(array, value);
    scatter(array, select(array, indices), source);
    if (source.isShared) recycle(source.elements);
  } else {
    const element = array.elementType.isNumeric ? value : convertElement(value, array.elementType);
    array.set(elementPosition(array, indices), element);
  }
}

function elementPosition({ dims }: SlArray, indices: readonly Value[]): number {
  if (indices.length === 0) throw outOfRange();
  if (indices.length === 1 && dims.length > 1) {
    toIndex(indices[0]);
    throw outOfRange();
  }
  checkIndexCount(indices.length, dims);
  let position = 0;
  let isInRange = true;
  for (let axis = 0; axis < dims.length; axis++) {
    const index = toIndex(indices[axis]);
    isInRange &&= index < dims[axis] && index >= -dims[axis];
    position = position * dims[axis] + (index < 0 ? index + dims[axis] : index);
  }
  if (!isInRange) throw outOfRange();
  return position;
}

function sizesOf(indices: readonly Value[]): number[] {
  if (indices.length > MAX_DIMENSIONS) throw invalidParameter(`An array may have at most ${MAX_DIMENSIONS} dimensions`);
  return indices.map(toIndex);
}

/** Past either end there are zeros. */
function byteAt(bytes: string, index: number): Value {
  const position = index < 0 ? index + bytes.length : index;
  return makeUChar(position >= 0 && position < bytes.length ? bytes.charCodeAt(position) : 0);
}

/** How many arguments one call of String.fromCharCode gets. */
const CHARS_AT_ONCE = 4096;

function getBytes(bytes: string, index: Value): Value {
  if (!(index instanceof SlArray)) return byteAt(bytes, toIndex(index));
  const { row } = selectFlat(index, bytes.length);
  if (row.step === 1 && !row.list) return bytes.slice(row.first, row.first + row.count);
  let result = "";
  for (let start = 0; start < row.count; start += CHARS_AT_ONCE) {
    const codes = new Array<number>(Math.min(CHARS_AT_ONCE, row.count - start));
    for (let j = 0; j < codes.length; j++) codes[j] = bytes.charCodeAt(row.at(start + j));
    result += String.fromCharCode.apply(undefined, codes);
  }
  return result;
}

function onlyIndex(indices: readonly Value[]): Value {
  if (indices.length !== 1) throw invalidParameter("A list does not support multi-dimensional indexing");
  return indices[0];
}

function selectInList(list: List, index: SlArray): Selection {
  try {
    return selectFlat(index, list.length);
  } catch (error) {
    throw error instanceof SlangError && error.errorClass === Errors.Index ? listIndexError() : error;
  }
}

function getFromList(list: List, index: Value): Value {
  if (!(index instanceof SlArray)) return list.get(list.positionOf(toIndex(index)));
  const { row } = selectInList(list, index);
  const items: Value[] = [];
  for (let j = 0; j < row.count; j++) items.push(list.get(row.at(j)));
  return new List(items);
}

function setInList(list: List, index: Value, value: Value): void {
  if (!(index instanceof SlArray)) {
    list.set(list.positionOf(toIndex(index)), value);
    return;
  }
  const positions = positionsOf(selectInList(list, index));
  if (value instanceof SlArray || value instanceof List) checkSourceLength(value.length, positions.length);
  // The reference accepts a list of the right length here, and then changes nothing.
  if (value instanceof List) return;
  for (let i = 0; i < positions.length; i++) list.set(positions[i], value instanceof SlArray ? value.get(i) : value);
}

function keyOf(indices: readonly Value[]): string {
  if (indices.length !== 1) {
    throw new SlangError(Errors.NotImplemented, "Assoc_Type objects require a single string index");
  }
  return StringType.unbox(indices[0]);
}
