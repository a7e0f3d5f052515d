// Copies the selected elements out of an array, or into it.

import { castArray } from "../casts.js";
import { convertValue } from "../conversions.js";
import { Errors, SlangError } from "../errors.js";
import { perType } from "../loops/per-type.js";
import { AnyType, ComplexType } from "../types.js";
import type { Value } from "../values.js";
import { ArrayType, blankArray, countOf, SlArray, tabulate } from "./array.js";
import { positionsOf, type Selection } from "./selection.js";
import { copyOf } from "./storage.js";

const SINGLE = [1];

type Cells = { [position: number]: unknown };

const gatherLoop = perType((source: Cells, target: Cells, { starts, row }: Selection) => {
  const { list, step, count } = row;
  for (let i = 0, at = 0; i < starts.length; i++) {
    const start = starts[i] + row.first;
    if (list) for (let j = 0; j < count; j++) target[at++] = source[start + step * list[j]];
    else for (let j = 0; j < count; j++) target[at++] = source[start + step * j];
  }
});

/** `advance` is 0 to store the same element everywhere, otherwise 1. */
const scatterLoop = perType((source: Cells, advance: number, target: Cells, { starts, row }: Selection) => {
  const { list, step, count } = row;
  for (let i = 0, at = 0; i < starts.length; i++) {
    const start = starts[i] + row.first;
    if (list) for (let j = 0; j < count; j++, at += advance) target[start + step * list[j]] = source[at];
    else for (let j = 0; j < count; j++, at += advance) target[start + step * j] = source[at];
  }
});

/** From this length on, the built-in copy of adjacent elements repays the cost of calling it. */
const BLOCK_LENGTH = 64;

/** Where the selection starts, if it is one long block of adjacent elements. */
function blockStart({ starts, row }: Selection): number | undefined {
  const isBlock = starts.length === 1 && row.step === 1 && !row.list && row.count >= BLOCK_LENGTH;
  return isBlock ? starts[0] + row.first : undefined;
}

export function gather(array: SlArray, selection: Selection): SlArray {
  const { elementType, data } = array;
  if (elementType === ComplexType) {
    const positions = positionsOf(selection);
    return tabulate(elementType, selection.dims, (i) => array.get(positions[i]));
  }
  const start = blockStart(selection);
  if (start !== undefined) {
    return new SlArray(elementType, selection.dims, copyOf(elementType, data, start, selection.row.count));
  }
  const result = blankArray(elementType, selection.dims);
  gatherLoop(elementType)(data, result.data, selection);
  return result;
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
  const elements = blankArray(type, SINGLE);
  elements.set(0, type.isNumeric ? convertValue(converted, type, true) : converted);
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
  const start = array.elementType.isNumeric ? blockStart(selection) : undefined;
  const [from, to] = [source.data as Float64Array, array.data as Float64Array];
  if (start === undefined) scatterLoop(array.elementType)(from, advance, to, selection);
  else if (advance === 1) to.set(from, start);
  else to.fill(from[0], start, start + selection.row.count);
}
