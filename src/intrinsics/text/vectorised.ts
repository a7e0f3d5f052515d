// Many string functions also take an array of strings, and give an array of the same shape.
import { arrayOf, SlArray } from "../../lang/runtime/arrays/array.js";
import { allocateInts } from "../../lang/runtime/arrays/storage.js";
import type { DataType, Kind } from "../../lang/runtime/data-type.js";
import { invalidParameter, typeMismatch } from "../../lang/runtime/errors.js";
import { BStringType, IntType, NullType, StringType } from "../../lang/runtime/types.js";
import type { Value } from "../../lang/runtime/values.js";

export interface TextArray {
  readonly dims: readonly number[];
  readonly items: readonly (string | null)[];
}

/** The elements of an array as Strings or as BStrings. A scalar counts as an array of one. */
export function textArrayOf(value: Value, type: DataType<string> = StringType): TextArray {
  if (!(value instanceof SlArray)) return { dims: [1], items: [type.unbox(value)] };
  const { elementType, dims } = value;
  const data = value.data as Value[];
  if (elementType === StringType || elementType === NullType) return { dims, items: data as (string | null)[] };
  if (elementType === BStringType)
    return { dims, items: data.map((item) => (item === null ? null : type.unbox(item))) };
  const target = `to ${type.name}`;
  throw typeMismatch(`Unable to typecast ${elementType.name} ${target}\nUnable to typecast Array_Type ${target}`);
}

/** A string, or an array of them. */
export const Texts: Kind<string | TextArray> = {
  name: "String_Type or array",
  unbox: (value) => (value instanceof SlArray ? textArrayOf(value) : StringType.unbox(value)),
  box: (texts) => (typeof texts === "string" ? texts : new SlArray(StringType, texts.dims, texts.items as Value[])),
};

/** A result that is an array of strings, of one dimension. */
export const StringArray: Kind<string[]> = {
  name: "String_Type[]",
  unbox: (value) => textArrayOf(value).items.map((item) => StringType.unbox(item)),
  box: (texts) => arrayOf(StringType, texts),
};

/** NULL elements stay NULL. */
export function mapTexts(texts: string | TextArray, map: (text: string) => string): string | TextArray {
  if (typeof texts === "string") return map(texts);
  const { dims, items } = texts;
  const mapped = new Array<string | null>(items.length);
  for (let i = 0; i < items.length; i++) {
    const text = items[i];
    mapped[i] = text === null ? null : map(text);
  }
  return { dims, items: mapped };
}

/** NULL elements give 0. */
export function mapToInts(texts: string | TextArray, map: (text: string) => number): Value {
  if (typeof texts === "string") return map(texts);
  const { dims, items } = texts;
  const ints = allocateInts(items.length);
  for (let i = 0; i < items.length; i++) {
    const text = items[i];
    if (text !== null) ints[i] = map(text);
  }
  return new SlArray(IntType, dims, ints);
}

/** Pairs a string with each element of an array, or two arrays element by element. */
export function zipToInts(
  left: string | TextArray,
  right: string | TextArray,
  combine: (left: string | null, right: string | null) => number,
): Value {
  const shape = typeof left === "string" ? right : left;
  if (typeof shape === "string") return combine(left as string, shape);
  if (typeof right !== "string" && right.items.length !== shape.items.length) {
    throw invalidParameter("String arrays must be the same length.");
  }
  const ints = allocateInts(shape.items.length);
  for (let i = 0; i < ints.length; i++) {
    ints[i] = combine(
      typeof left === "string" ? left : left.items[i],
      typeof right === "string" ? right : right.items[i],
    );
  }
  return new SlArray(IntType, shape.dims, ints);
}

/** For more, `join` would keep its notes in large blocks, each of them fresh from the kernel. */
const JOINED_AT_ONCE = 2048;

/** Leaves out NULL elements. */
export function joinTexts({ items }: TextArray, separator: string): string {
  const texts = items.includes(null) ? items.filter((item) => item !== null) : items;
  if (texts.length <= JOINED_AT_ONCE) return texts.join(separator);
  let text = texts.slice(0, JOINED_AT_ONCE).join(separator);
  for (let start = JOINED_AT_ONCE; start < texts.length; start += JOINED_AT_ONCE) {
    text += separator + texts.slice(start, start + JOINED_AT_ONCE).join(separator);
  }
  return text;
}
