// Where a loop finds the elements of `array[indices]`, so that they are read or written in place and never copied out.
// Indices that are out of range, and ranges that are empty, it leaves to the general way.
import { flatShape, MAX_LENGTH, SlArray } from "../arrays/array.js";
import { countSteps, RangeArray } from "../arrays/ranges.js";
import { areAllBelow } from "../arrays/selection.js";
import { Rank } from "../numbers/ranks.js";
import { IntType } from "../types.js";
import { isInt, type Value } from "../values.js";
import type { Input, Range, Selection } from "./tree.js";
import type { Variant } from "./variant.js";

/** The codes of a range's parts. An end that was left out is `undefined`. */
interface Ends {
  readonly first: string | undefined;
  readonly last: string | undefined;
  readonly step: string;
  /** In the sample, it is closed and passes through zero. That makes it wrap round the end. */
  readonly wraps: boolean;
}

/** The codes for one index. Its positions are `first + step * j`, or `step * at (j)`. A scalar has no count. */
interface Axis {
  readonly first: string;
  readonly step: string;
  readonly count?: string;
  readonly at?: (j: string) => string;
}

export interface Place {
  readonly rank: Rank;
  readonly data: string;
  /** In `data`, of the loop's present element. */
  readonly position: string;
  /** If its positions are evenly spaced: the first, and the step along each of its dimensions. */
  readonly grid?: { readonly first: string; readonly steps: readonly string[] } | undefined;
}

const times = (a: string, b: string) => (a === "0" || b === "1" ? a : a === "1" ? b : `Math.imul(${a}, ${b})`);
const plus = (a: string, b: string) => (a === "0" ? b : b === "0" ? a : `((${a} + ${b}) | 0)`);

const passesZero = (first: Value, last: Value) => isInt(first) && isInt(last) && (first ^ last) < 0;

/** An index that may be negative, as a position. */
const wrapped = (index: string, size: string) => `(${index} + (${index} >> 31 & ${size}) | 0)`;

function endsOf(v: Variant, { args }: Range): Ends | undefined {
  if (!args.every((part) => v.sampleOf(part) === null || isInt(v.sampleOf(part)))) return undefined;
  const [first, last, step = "1"] = args.map((part) => (v.sampleOf(part) === null ? undefined : v.codeOf(part)));
  return { first, last, step, wraps: passesZero(v.sampleOf(args[0]), v.sampleOf(args[1])) };
}

function countCode(v: Variant, first: string, last: string, step: string): string {
  if (step !== "1") v.require(`${step} !== 0`);
  return v.prepare(step === "1" ? `${last} - ${first} + 1` : `${v.link(countSteps)}(${first}, ${last}, ${step})`);
}

/** A range that was made earlier, and has not been spelt out. */
function endsOfArray(v: Variant, name: string, sample: RangeArray): Ends {
  const isGiven = (end: "first" | "last") => `${name}.${end} ${sample[end] === null ? "===" : "!=="} null`;
  const hasUnitStep = `${name}.step ${sample.step === 1 ? "===" : "!=="} 1`;
  v.expect(`${name} instanceof ${v.link(RangeArray)} && ${name}.cells === undefined`);
  v.expect(`${isGiven("first")} && ${isGiven("last")} && ${hasUnitStep}`);
  const [first, last] = (["first", "last"] as const).map((end) =>
    sample[end] === null ? undefined : v.prepare(`${name}.${end}`),
  );
  v.require(`${name}.dims.length === 1`);
  return {
    first,
    last,
    step: sample.step === 1 ? "1" : v.prepare(`${name}.step`),
    wraps: passesZero(sample.first, sample.last),
  };
}

function fromEnd(v: Variant, index: string, size: string): string {
  return /^\d+$/.test(index) ? index : v.prepare(`${index} < 0 ? ${index} + ${size} : ${index}`);
}

function rangeAxis(v: Variant, ends: Ends, size: string): Axis {
  const { step } = ends;
  if (ends.first && ends.last) v.expect(`(${ends.first} ^ ${ends.last}) ${ends.wraps ? "<" : ">="} 0`);
  const first = ends.first ? fromEnd(v, ends.first, size) : v.prepare(`${step} > 0 ? 0 : ${size} - 1`);
  const last = ends.last ? fromEnd(v, ends.last, size) : v.prepare(`${step} > 0 ? ${size} - 1 : 0`);
  v.require(`${first} >>> 0 < ${size} && ${last} >>> 0 < ${size}`);
  const [from, to] = ends.wraps ? ([ends.first, ends.last] as string[]) : [first, last];
  const count = countCode(v, from, to, step);
  v.require(`${count} > 0`);
  if (!ends.wraps) return { first, step, count };
  const at = (j: string) => wrapped(plus(v.integer(from), times(j, v.integer(step))), v.integer(size));
  return { first: "0", step: "1", count, at };
}

const hasNegative = (list: Int32Array) => !areAllBelow(list, MAX_LENGTH + 1);
const areAllWithin = (list: Int32Array, size: number) => list.every((index) => index >= -size && index < size);

function listAxis(v: Variant, name: string, sample: SlArray, size: string): Axis {
  v.require(`!${name}.isOpen`);
  const list = v.prepare(`${name}.data`);
  const axis = { first: "0", step: "1", count: v.prepare(`${name}.length`) };
  const checked = v.lists.get(list) ?? [];
  if (hasNegative(sample.data as Int32Array)) {
    v.lists.set(list, checked);
    v.require(`${v.link(areAllWithin)}(${list}, ${size})`);
    return { ...axis, at: (j) => wrapped(`${list}[${j}]`, v.integer(size)) };
  }
  v.lists.set(list, [...checked, size]);
  const tests = [...checked.map((other) => `${size} >= ${other}`), `${v.link(areAllBelow)}(${list}, ${size})`];
  const fits = v.prepare(tests.join(" || "));
  v.expect(`${fits} || !${v.link(hasNegative)}(${list})`);
  v.require(fits);
  return { ...axis, at: (j) => `${list}[${j}]` };
}

function axisOf(v: Variant, index: Input | Range, size: string): Axis | undefined {
  if (index.kind === "range") {
    const ends = endsOf(v, index);
    return ends && rangeAxis(v, ends, size);
  }
  const sample = v.sampleOf(index);
  const name = v.codeOf(index);
  if (sample instanceof RangeArray && !sample.cells) return rangeAxis(v, endsOfArray(v, name, sample), size);
  if (sample instanceof SlArray) return sample.elementType === IntType ? listAxis(v, name, sample, size) : undefined;
  if (!isInt(sample)) return undefined;
  const first = fromEnd(v, name, size);
  v.require(`${first} >>> 0 < ${size}`);
  return { first, step: "1" };
}

/** The axes of the indices that are arrays, in flat positions, and the position from which they count. */
function flatAxes(v: Variant, { args: [array, ...indices] }: Selection): { first: string; axes: Axis[] } | undefined {
  const name = v.codeOf(array);
  const dims = v.prepare(`${name}.dims`);
  if (indices.length > 1) v.require(`${dims}.length === ${indices.length}`);
  const axes: Axis[] = [];
  let first = "0";
  let stride = "1";
  for (let k = indices.length - 1; k >= 0; k--) {
    const size = v.prepare(indices.length > 1 ? `${dims}[${k}]` : `${name}.length`);
    const axis = axisOf(v, indices[k], size);
    if (!axis) return undefined;
    first = v.prepare(plus(first, times(axis.first, stride)));
    if (axis.count) axes.unshift({ ...axis, step: v.prepare(times(axis.step, stride)) });
    if (k > 0) stride = v.prepare(times(stride, size));
  }
  return { first, axes };
}

function offsetAlong(v: Variant, { step, at }: Axis, j: string): string {
  return times(at ? at(j) : j, v.integer(step));
}

function linePosition(v: Variant, { args }: Selection, first: string, axis: Axis): string {
  const dims = args.length === 2 && axis.at && args[1].kind === "leaf" ? `${v.codeOf(args[1])}.dims` : undefined;
  v.requireShape(dims ?? `${v.link(flatShape)}(${axis.count})`, axis.count as string);
  return plus(v.integer(first), offsetAlong(v, axis, "i"));
}

/** The loop takes a row at a time. */
function blockPosition(v: Variant, first: string, axes: readonly Axis[]): string {
  const counts = axes.map(({ count }) => count);
  const length = v.prepare(counts.join(" * "));
  v.require(`${length} > 0 && ${length} <= ${MAX_LENGTH}`);
  v.requireShape(`[${counts}]`, length);
  const cols = axes[axes.length - 1];
  v.rowLength ??= cols.count;
  const rowStart = axes.slice(0, -1).reduce((sum, axis, k) => {
    const blocks = `(start / (${counts.slice(k + 1).join(" * ")}) | 0)`;
    return plus(sum, offsetAlong(v, axis, k === 0 ? blocks : `(${blocks} % ${axis.count})`));
  }, first);
  if (!cols.at) return plus(v.integer(`${rowStart} - ${times("start", cols.step)}`), offsetAlong(v, cols, "i"));
  return plus(v.integer(rowStart), offsetAlong(v, cols, `((i - ${v.integer("start")}) | 0)`));
}

/** `undefined` unless the array is numeric and some index is an array. */
export function placeOf(v: Variant, selection: Selection): Place | undefined {
  const array = v.sampleOf(selection.args[0]);
  if (!(array instanceof SlArray) || !array.elementType.isNumeric) return undefined;
  const { first = "0", axes = [] } = flatAxes(v, selection) ?? {};
  if (axes.length === 0) return undefined;
  return {
    rank: array.elementType.id,
    position: axes.length === 1 ? linePosition(v, selection, first, axes[0]) : blockPosition(v, first, axes),
    data: v.prepare(`${v.codeOf(selection.args[0])}.data`),
    grid: axes.some(({ at }) => at) ? undefined : { first, steps: axes.map(({ step }) => step) },
  };
}

/** The elements of a range that is an operand, which need not be made. */
export function rangeTerm(v: Variant, range: Range) {
  const { first, last, step = "1" } = endsOf(v, range) ?? {};
  if (!first || !last) return undefined;
  const count = countCode(v, first, last, step);
  v.require(`${count} >= 0 && ${count} < ${2 ** 31}`);
  v.requireShape(`${v.link(flatShape)}(${count})`, count);
  return v.varying(Rank.Int, plus(v.integer(first), times("i", v.integer(step))));
}
