// Copies the selected elements out of an array, or into it.

import { castArray } from "../casts.js";
import { convertElement } from "../conversions.js";
import { Errors, SlangError } from "../errors.js";
import { perType } from "../loops/per-type.js";
import { Struct } from "../struct.js";
import { AnyType, ComplexType } from "../types.js";
import type { Value } from "../values.js";
import { ArrayType, countOf, flatShape, SlArray } from "./array.js";
import { Axis, positionsOf, type Selection, selectRun } from "./selection.js";
import { allocateToFill } from "./spares.js";
import type { NumberData } from "./storage.js";

const SINGLE = [1];

type Cells = { [position: number]: unknown };

// The `| 0`s spare V8 a check for overflow at each step.

const gatherLoop = perType((source: Cells, target: Cells, { starts, row }: Selection) => {
  const { list, step, count } = row;
  for (let i = 0, at = 0; i < starts.length; i++, at += count) {
    const start = (starts[i] + row.first) | 0;
    if (list) for (let j = 0; j < count; j++) target[(at + j) | 0] = source[(start + Math.imul(step, list[j])) | 0];
    else for (let j = 0, from = start; j < count; j++, from = (from + step) | 0) target[(at + j) | 0] = source[from];
  }
});

/** `advance` is 0 to store the same element everywhere, otherwise 1. */
const scatterLoop = perType((source: Cells, advance: number, target: Cells, { starts, row }: Selection) => {
  const { list, step, count } = row;
  for (let i = 0, at = 0; i < starts.length; i++) {
    const start = (starts[i] + row.first) | 0;
    if (list) {
      for (let j = 0; j < count; j++, at = (at + advance) | 0)
        target[(start + Math.imul(step, list[j])) | 0] = source[at];
    } else {
      for (let j = 0; j < count; j++, at = (at + advance) | 0) target[(start + Math.imul(step, j)) | 0] = source[at];
    }
  }
});

// One flat array of indices, as `where` gives, has loops with nothing else in them.

const gatherListed = perType((source: Cells, target: Cells, list: Int32Array) => {
  for (let j = 0; j < list.length; j++) target[j] = source[list[j]];
});

const scatterListed = perType((source: Cells, target: Cells, list: Int32Array) => {
  for (let j = 0; j < list.length; j++) target[list[j]] = source[j];
});

const fillListed = perType((source: Cells, target: Cells, list: Int32Array) => {
  const element = source[0];
  for (let j = 0; j < list.length; j++) target[list[j]] = element;
});

function flatList({ starts, row }: Selection): Int32Array | null {
  return starts.length === 1 && starts[0] + row.first === 0 && row.step === 1 ? row.list : null;
}

/** From this length on, the built-in copy of adjacent elements repays the cost of calling it. */
const BLOCK_LENGTH = 48;

const hasLongRows = ({ row }: Selection) => row.step === 1 && !row.list && row.count >= BLOCK_LENGTH;

/** The same selection among the parts of complex numbers. */
function ofParts(selection: Selection): Selection {
  const { dims, starts, row } = selection;
  const isAdjacent = row.step === 1 && !row.list;
  const partStarts = isAdjacent ? Array.from(starts, (start) => start + row.first) : positionsOf(selection);
  for (let i = 0; i < partStarts.length; i++) partStarts[i] *= 2;
  return { dims, starts: partStarts, row: new Axis(0, 1, isAdjacent ? 2 * row.count : 2) };
}

export function gather(array: SlArray, selected: Selection): SlArray {
  const { elementType, data } = array;
  const result = new SlArray(elementType, selected.dims, allocateToFill(elementType, countOf(selected.dims)));
  const selection = elementType === ComplexType ? ofParts(selected) : selected;
  const list = flatList(selection);
  if (list) {
    gatherListed(elementType)(data, result.data, list);
  } else if (elementType.isNumeric && hasLongRows(selection)) {
    const { starts, row } = selection;
    for (let i = 0; i < starts.length; i++) {
      const start = starts[i] + row.first;
      (result.data as NumberData).set((data as NumberData).subarray(start, start + row.count), i * row.count);
    }
  } else {
    gatherLoop(elementType)(data, result.data, selection);
  }
  return result;
}

const copyLoop = perType((source: Cells, from: number, target: Cells, to: number, count: number) => {
  for (let j = 0; j < count; j++) target[(to + j) | 0] = source[(from + j) | 0];
});

/** A short run of adjacent elements is copied in less time than it takes to describe it as a selection. */
const isShortRun = ({ elementType }: SlArray, count: number) => count < BLOCK_LENGTH && elementType !== ComplexType;

/** Adjacent elements, which must be in range. */
export function gatherRun(array: SlArray, first: number, count: number): SlArray {
  if (!isShortRun(array, count)) return gather(array, selectRun(first, count));
  const { elementType } = array;
  const data = allocateToFill(elementType, count);
  copyLoop(elementType)(array.data, first, data, 0, count);
  return new SlArray(elementType, flatShape(count), data);
}

/** Stores another array of the same numeric type from `first` on. All its elements must fit. */
export function scatterRun(array: SlArray, first: number, source: SlArray): void {
  const { length } = source;
  if (isShortRun(array, length)) copyLoop(array.elementType)(source.data, 0, array.data, first, length);
  else scatter(array, selectRun(first, length), { elements: source, isShared: false });
}

export function checkSourceLength(length: number, selected: number): void {
  if (length !== selected) throw new SlangError(Errors.Index, "Array size is inappropriate for use with index-array");
}

/** What an assignment stores, in the array's type: an element for each position, or one for all of them. */
export interface Source {
  readonly elements: SlArray;
  readonly isShared: boolean;
}

export function sourceFor(array: SlArray, value: Value): Source {
  const type = array.elementType;
  const isShared = !(value instanceof SlArray) || type === ArrayType || type === AnyType;
  const converted = value instanceof SlArray && type !== ArrayType ? castArray(value, type, true) : value;
  if (!isShared) return { elements: converted === array ? array.copy() : (converted as SlArray), isShared };
  const elements = new SlArray(type, SINGLE, allocateToFill(type, 1));
  // A struct's own cast to a floating type applies here, though not when one element is assigned.
  elements.set(0, converted instanceof Struct ? convertElement(converted, type) : converted);
  return { elements, isShared };
}

export function scatter(array: SlArray, selection: Selection, { elements: source, isShared }: Source): void {
  if (!isShared) checkSourceLength(source.length, countOf(selection.dims));
  const advance = isShared ? 0 : 1;
  if (array.elementType === ComplexType) {
    const positions = positionsOf(selection);
    for (let i = 0; i < positions.length; i++) array.set(positions[i], source.get(i * advance));
    return;
  }
  const from = source.data as NumberData;
  const to = array.data as NumberData;
  const list = flatList(selection);
  if (list) {
    (isShared ? fillListed : scatterListed)(array.elementType)(from, to, list);
    return;
  }
  if (!array.elementType.isNumeric || !hasLongRows(selection)) {
    scatterLoop(array.elementType)(from, advance, to, selection);
    return;
  }
  const { starts, row } = selection;
  for (let i = 0; i < starts.length; i++) {
    const start = starts[i] + row.first;
    if (isShared) to.fill(from[0], start, start + row.count);
    else to.set(starts.length === 1 ? from : from.subarray(i * row.count, (i + 1) * row.count), start);
  }
}
