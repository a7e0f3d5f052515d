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

/** How one type of number is laid out in bytes. */
export interface Codec {
  readonly type: DataType<Int64>;
  readonly size: number;
  read(view: DataView, offset: number, isLittleEndian: boolean): Int64;
  write(view: DataView, offset: number, value: Int64, isLittleEndian: boolean): void;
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

type NumberLayout = "Int8" | "Uint8" | "Int16" | "Uint16" | "Int32" | "Uint32" | "Float32" | "Float64";

function numberCodec(type: DataType<number>, size: number, layout: NumberLayout): Codec {
  const get: DataView["getInt16"] = DataView.prototype[`get${layout}`];
  const set: DataView["setInt16"] = DataView.prototype[`set${layout}`];
  return {
    type: type as DataType<Int64>,
    size,
    read: (view, offset, isLittleEndian) => get.call(view, offset, isLittleEndian),
    write: (view, offset, value, isLittleEndian) => set.call(view, offset, value as number, isLittleEndian),
  };
}

/** Boxing a Long or a ULong wraps it, so both can be read as signed. */
function longCodec(type: DataType<Int64>): Codec {
  return {
    type,
    size: 8,
    read: (view, offset, isLittleEndian) => view.getBigInt64(offset, isLittleEndian),
    write: (view, offset, value, isLittleEndian) => view.setBigInt64(offset, BigInt(value), isLittleEndian),
  };
}

function codecOf(letter: string): Codec | undefined {
  if (letter === "c") return numberCodec(CharType, 1, "Int8");
  if (letter === "C") return numberCodec(UCharType, 1, "Uint8");
  if ("hj".includes(letter)) return numberCodec(ShortType, 2, "Int16");
  if ("HJ".includes(letter)) return numberCodec(UShortType, 2, "Uint16");
  if ("ik".includes(letter)) return numberCodec(IntType, 4, "Int32");
  if ("IK".includes(letter)) return numberCodec(UIntType, 4, "Uint32");
  if ("lmq".includes(letter)) return longCodec(LongType);
  if ("LMQ".includes(letter)) return longCodec(ULongType);
  if ("fF".includes(letter)) return numberCodec(FloatType, 4, "Float32");
  if ("dD".includes(letter)) return numberCodec(DoubleType, 8, "Float64");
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
