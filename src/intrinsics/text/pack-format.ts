// The formats of pack and unpack: fields such as ">h2", each a byte order, a letter and a count.
import type { DataType } from "../../lang/runtime/data-type.js";
import { Errors, SlangError } from "../../lang/runtime/errors.js";
import {
  CharType,
  DoubleType,
  FloatType,
  IntType,
  LongType,
  ShortType,
  UCharType,
  UIntType,
  ULongType,
  UShortType,
} from "../../lang/runtime/types.js";
import type { Int64 } from "../../lang/runtime/values.js";

/** True of every processor that Node is built for, IBM's aside. */
export const IS_HOST_LITTLE_ENDIAN = true;

const MAX_COUNT = 2 ** 32 - 1;

/** One type of number, and how many bytes it takes. */
export interface Codec {
  readonly type: DataType<Int64>;
  readonly size: number;
}

export interface Field {
  readonly letter: string;
  /** How many numbers, or the width of a text or of padding. */
  readonly count: number;
  readonly isLittleEndian: boolean;
  /** Absent for text (s, S, z) and padding (x). */
  readonly codec: Codec | undefined;
}

export interface PackFormat {
  readonly fields: readonly Field[];
  readonly size: number;
}

const codecFor = (type: DataType, size: number) => ({ type, size }) as Codec;

function codecOf(letter: string): Codec | undefined {
  if (letter === "c") return codecFor(CharType, 1);
  if (letter === "C") return codecFor(UCharType, 1);
  if ("hj".includes(letter)) return codecFor(ShortType, 2);
  if ("HJ".includes(letter)) return codecFor(UShortType, 2);
  if ("ik".includes(letter)) return codecFor(IntType, 4);
  if ("IK".includes(letter)) return codecFor(UIntType, 4);
  if ("lmq".includes(letter)) return codecFor(LongType, 8);
  if ("LMQ".includes(letter)) return codecFor(ULongType, 8);
  if ("fF".includes(letter)) return codecFor(FloatType, 4);
  if ("dD".includes(letter)) return codecFor(DoubleType, 8);
  if ("sSzx".includes(letter)) return undefined;
  throw new SlangError(Errors.NotImplemented, `[un]pack format character '${letter}' not supported`);
}

export function sizeOfField({ count, codec }: Field): number {
  return count * (codec?.size ?? 1);
}

export function parsePackFormat(format: string): PackFormat {
  const fields: Field[] = [];
  for (const [, order, letter, digits] of format.matchAll(/[\t-\r ]*([<>=]?)([\s\S]?)(\d*)/g)) {
    if (letter === "") break;
    const count = digits === "" ? 1 : Number(digits);
    if (count > MAX_COUNT) throw new SlangError(Errors.ArithOverflow, "Repeat count too large in [un]pack format");
    const isLittleEndian = order === "<" || (order !== ">" && IS_HOST_LITTLE_ENDIAN);
    fields.push({ letter, count, isLittleEndian, codec: codecOf(letter) });
  }
  return { fields, size: fields.reduce((size, field) => size + sizeOfField(field), 0) };
}

/** The format with padding that aligns its numbers. As in S-Lang, byte orders are dropped and m gets no padding. */
export function alignedFormat({ fields }: PackFormat): string {
  let format = "";
  let offset = 0;
  for (const field of fields.filter(({ count }) => count > 0)) {
    const alignment = "mM".includes(field.letter) ? 1 : (field.codec?.size ?? 1);
    const padding = (alignment - (offset % alignment)) % alignment;
    if (padding > 0) format += `x${padding}`;
    format += field.count > 1 || field.letter === "x" ? field.letter + field.count : field.letter;
    offset += padding + sizeOfField(field);
  }
  return format;
}
