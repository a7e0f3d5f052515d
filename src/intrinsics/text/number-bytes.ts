// One number as the bytes of a binary record or file.
import type { SlArray } from "../../lang/runtime/arrays/array.js";
import { convert } from "../../lang/runtime/casts.js";
import type { DataType } from "../../lang/runtime/data-type.js";
import { Rank } from "../../lang/runtime/numbers/ranks.js";
import { LongType } from "../../lang/runtime/types.js";
import { Complex, isInt, makeDouble, realValue, Scalar, typeOf, type Value } from "../../lang/runtime/values.js";

export function sizeOfNumber({ id }: DataType): number {
  if (id <= Rank.UShort) return id <= Rank.UChar ? 1 : 2;
  if (id === Rank.Complex) return 16;
  return id <= Rank.UInt || id === Rank.Float ? 4 : 8;
}

/** The memory of a numeric array. */
export function bytesOf({ data }: SlArray): Buffer {
  const { buffer, byteOffset, byteLength } = data as Uint8Array;
  return Buffer.from(buffer, byteOffset, byteLength);
}

/** Reverses the bytes of each number, in place. */
export function swapBytes(bytes: Buffer, size: number): void {
  if (size === 2) bytes.swap16();
  else if (size === 4) bytes.swap32();
  else if (size === 8) bytes.swap64();
}

export function readNumber(view: DataView, at: number, type: DataType, isLittleEndian: boolean): Value {
  switch (type.id) {
    case Rank.Int:
      return view.getInt32(at, isLittleEndian);
    case Rank.Double:
      return makeDouble(view.getFloat64(at, isLittleEndian));
    case Rank.Char:
      return new Scalar(type, view.getInt8(at));
    case Rank.UChar:
      return new Scalar(type, view.getUint8(at));
    case Rank.Short:
      return new Scalar(type, view.getInt16(at, isLittleEndian));
    case Rank.UShort:
      return new Scalar(type, view.getUint16(at, isLittleEndian));
    case Rank.UInt:
      return new Scalar(type, view.getUint32(at, isLittleEndian));
    case Rank.Float:
      return new Scalar(type, view.getFloat32(at, isLittleEndian));
    case Rank.Complex:
      return new Complex(view.getFloat64(at, isLittleEndian), view.getFloat64(at + 8, isLittleEndian));
    default:
      // Boxing a Long or a ULong wraps it, so both can be read as signed.
      return type.box(view.getBigInt64(at, isLittleEndian));
  }
}

/** Converts the value as an assignment would. */
export function writeNumber(view: DataView, at: number, type: DataType, given: Value, isLittleEndian: boolean): void {
  const { id } = type;
  const value = isInt(given) || typeOf(given) === type ? given : convert(given, type);
  if (id === Rank.Long || id === Rank.ULong) view.setBigInt64(at, BigInt(LongType.unbox(value)), isLittleEndian);
  else if (id === Rank.Complex) {
    view.setFloat64(at, (value as Complex).re, isLittleEndian);
    view.setFloat64(at + 8, (value as Complex).im, isLittleEndian);
  } else {
    const number = realValue(value) as number;
    if (id <= Rank.UChar) view.setInt8(at, number);
    else if (id <= Rank.UShort) view.setInt16(at, number, isLittleEndian);
    else if (id <= Rank.UInt) view.setInt32(at, number, isLittleEndian);
    else if (id === Rank.Float) view.setFloat32(at, number, isLittleEndian);
    else view.setFloat64(at, number, isLittleEndian);
  }
}
