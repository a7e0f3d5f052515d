// Range arrays: `[first:last:step]` and `[first:last:#count]`.
import { invalidParameter } from "../errors.js";
import { perType } from "../loops/per-type.js";
import { Rank, rankOf } from "../numbers/ranks.js";
import { DoubleType, FloatType, IntType } from "../types.js";
import { isInt, type Value } from "../values.js";
import { flatShape, MAX_LENGTH, SlArray } from "./array.js";
import { allocateToFill } from "./spares.js";

/** How many steps from `first` stay at or short of `last`. */
export function countSteps(first: number, last: number, step: number): number {
  if (step === 1) return last < first ? 0 : last - first + 1;
  return Math.max(0, Math.floor((last - first) / step) + 1);
}

/**
 * An Int range. As an index, or in a `foreach`, its elements are never needed, so they are made when `data` is first
 * read. From then on it is an array like any other, because it may have been written to.
 */
export class RangeArray extends SlArray {
  declare cells: Int32Array | undefined;
  /** An end that was left out is `null`. As an index, it stands for that end of what is indexed. */
  declare readonly first: number | null;
  declare readonly last: number | null;
  declare readonly step: number;

  constructor(first: number | null, last: number | null, step: number) {
    const length = countSteps(first ?? 0, last ?? -1, step);
    super(IntType, flatShape(checkLength(length)), undefined as never);
    this.first = first;
    this.last = last;
    this.step = step;
  }

  get isOpen(): boolean {
    return this.first === null || this.last === null;
  }

  override get(position: number): number {
    return this.cells ? this.cells[position] : ((this.first ?? 0) + position * this.step) | 0;
  }

  override copy(): SlArray {
    return this.isOpen ? new RangeArray(this.first, this.last, this.step) : super.copy();
  }

  spellOut(): Int32Array {
    if (this.isOpen) throw invalidParameter("Invalid context for a range array of indeterminate size");
    return fillSteps(this.first ?? 0, this.step, this.length);
  }

  static {
    Object.defineProperty(RangeArray.prototype, "data", {
      get(this: RangeArray) {
        this.cells ??= this.spellOut();
        return this.cells;
      },
      set(this: RangeArray, cells: Int32Array | undefined) {
        this.cells = cells;
      },
    });
  }
}

function fillSteps(first: number, step: number, length: number): Int32Array {
  const cells = allocateToFill(IntType, length) as Int32Array;
  for (let i = 0, value = first; i < length; i++, value = (value + step) | 0) cells[i] = value;
  return cells;
}

function checkLength(length: number): number {
  if (!(length <= MAX_LENGTH)) throw invalidParameter(`A range may have at most ${MAX_LENGTH} elements`);
  return length;
}

function checkStep(step: number): number {
  if (step === 0) throw invalidParameter("range-array increment must be non-zero");
  return step;
}

const isFloating = (part: Value) => rankOf(part) === Rank.Float || rankOf(part) === Rank.Double;

/** `null` stands for a part that was left out. */
export function range(first: Value, last: Value, step: Value): SlArray {
  if (isInt(first) && isInt(last) && step === null) return new RangeArray(first, last, 1);
  if (isFloating(first) || isFloating(last) || isFloating(step)) return floatingRange(first, last, step ?? 1);
  return new RangeArray(
    first === null ? null : IntType.unbox(first),
    last === null ? null : IntType.unbox(last),
    step === null ? 1 : checkStep(IntType.unbox(step)),
  );
}

/** Floats if some part is a Float and none is a Double. */
function floatingArray(parts: readonly Value[], length: number): SlArray {
  const type =
    parts.reduce((rank: Rank, part) => Math.max(rank, rankOf(part)), Rank.Char) === Rank.Float ? FloatType : DoubleType;
  return new SlArray(type, flatShape(length), allocateToFill(type, length));
}

const fillEvenly = perType((data: Float32Array | Float64Array, first: number, step: number, divisor: number) => {
  if (divisor === 1) for (let i = 0; i < data.length; i++) data[i] = first + i * step;
  else for (let i = 0; i < data.length; i++) data[i] = (first + i * step) / divisor;
});

/** The power of ten, up to 1e8, that makes both whole; otherwise 1. Working in that scale makes `[0:1:0.1][3]` 0.3. */
function decimalScale(first: number, step: number): number {
  for (let scale = 1; scale <= 1e8; scale *= 10) {
    if (Number.isInteger(first * scale) && Number.isInteger(step * scale)) return scale;
  }
  return 1;
}

/** It stops short of its end. */
function floatingRange(firstPart: Value, lastPart: Value, stepPart: Value): SlArray {
  if (firstPart === null || lastPart === null) throw invalidParameter("A floating-point range needs both of its ends");
  const parts = [firstPart, lastPart, stepPart];
  const [first, last, step] = parts.map((part) => DoubleType.unbox(part));
  const isPast = (value: number) => (step > 0 ? value >= last : value <= last);
  checkStep(step);
  if (isPast(first)) return floatingArray(parts, 0);

  const scale = decimalScale(first, step);
  const element = (position: number) => (first * scale + position * (step * scale)) / scale;
  let length = Math.floor(1.5 + (last - first) / step);
  if (!(length <= MAX_LENGTH)) throw invalidParameter("range-array increment is too small");
  if (isPast(element(length - 1))) length--;
  const array = floatingArray(parts, length);
  const data = array.data as Float32Array | Float64Array;
  fillEvenly(array.elementType)(data, first * scale, step * scale, scale);
  return array;
}

/** `count` evenly spaced numbers, both ends among them. */
export function countedRange(firstPart: Value, lastPart: Value, count: Value): SlArray {
  const length = Math.max(0, IntType.unbox(count));
  const first = DoubleType.unbox(firstPart);
  const last = DoubleType.unbox(lastPart);
  const array = floatingArray([firstPart, lastPart], length);
  const data = array.data as Float32Array | Float64Array;
  const step = length > 1 ? (last - first) / (length - 1) : 0;
  fillEvenly(array.elementType)(data, first, step, 1);
  if (length > 1 || array.elementType === FloatType) data[length - 1] = last;
  return array;
}
