// fread and fwrite. Single numbers go through a reused cell, and large arrays straight to and from the backend.
import { blankArray, SlArray } from "../../lang/runtime/arrays/array.js";
import type { DataType } from "../../lang/runtime/data-type.js";
import { Errors, SlangError } from "../../lang/runtime/errors.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { intrinsic, param } from "../../lang/runtime/intrinsic.js";
import { AnyValue } from "../../lang/runtime/kinds.js";
import { type Ref, RefType } from "../../lang/runtime/ref.js";
import { BStringType, DataTypeType, StringType, UIntType } from "../../lang/runtime/types.js";
import { BString, makeUInt, typeOf, type Value } from "../../lang/runtime/values.js";
import { FileType, type Stream } from "./stream.js";

/** A script may ask for far more than the file holds, so room is made for this much at first, and then doubled. */
const FIRST_ROOM_BYTES = 1 << 24;

/** An array of one number, and a view of its bytes. */
interface Cell {
  readonly array: SlArray;
  readonly bytes: Buffer;
}

const cellsSlot = (): Cell[] => [];

function bytesOf({ data }: SlArray): Buffer {
  const { buffer, byteOffset, byteLength } = data as Uint8Array;
  return Buffer.from(buffer, byteOffset, byteLength);
}

function cellOf(type: DataType, caller: string, interp: Interpreter): Cell {
  if (!type.isNumeric) throw new SlangError(Errors.NotImplemented, `${caller} does not support ${type.name} objects`);
  const cells = interp.state(cellsSlot);
  if (!cells[type.id]) {
    const array = blankArray(type, [1]);
    cells[type.id] = { array, bytes: bytesOf(array) };
  }
  return cells[type.id];
}

function readBytes(target: Ref, count: number, file: Stream): Value {
  const bytes = file.read(count);
  if (!file.canRead || (bytes === "" && count > 0)) return -1;
  target.set(new BString(bytes));
  return makeUInt(bytes.length);
}

function readNumber({ array, bytes }: Cell, file: Stream): Value | undefined {
  const text = file.read(bytes.length);
  if (text.length < bytes.length) return undefined;
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return array.get(0);
}

function resized(items: SlArray, length: number): SlArray {
  const copy = blankArray(items.elementType, [length]);
  bytesOf(items).copy(bytesOf(copy));
  return copy;
}

function readArray(type: DataType, itemBytes: number, count: number, file: Stream): SlArray {
  let items = blankArray(type, [Math.min(count, FIRST_ROOM_BYTES / itemBytes)]);
  let filled = file.readInto(bytesOf(items));
  while (filled === items.length * itemBytes && items.length < count) {
    items = resized(items, Math.min(2 * items.length, count));
    filled += file.readInto(bytesOf(items).subarray(filled));
  }
  const found = Math.floor(filled / itemBytes);
  return found === items.length ? items : resized(items, found);
}

function readItems(target: Ref, type: DataType, count: number, file: Stream, interp: Interpreter): Value {
  if (type === StringType || type === BStringType) return readBytes(target, count, file);
  const cell = cellOf(type, "fread", interp);
  if (count === 1) {
    const number = readNumber(cell, file);
    if (number === undefined) return -1;
    target.set(number);
    return makeUInt(1);
  }
  const items = readArray(type, cell.bytes.length, count, file);
  if (!file.canRead || (items.length === 0 && count > 0)) return -1;
  target.set(items.length === 1 ? items.get(0) : items);
  return makeUInt(items.length);
}

function writeItems(value: Value, file: Stream, interp: Interpreter): Value {
  if (typeof value === "string" || value instanceof BString) {
    const text = BStringType.unbox(value);
    return file.write(text) ? makeUInt(text.length) : -1;
  }
  const { array, bytes } = cellOf(value instanceof SlArray ? value.elementType : typeOf(value), "fwrite", interp);
  if (value instanceof SlArray) return file.writeFrom(bytesOf(value)) ? makeUInt(value.length) : -1;
  array.set(0, value);
  let text = "";
  for (let i = 0; i < bytes.length; i += 2) {
    text += bytes.length === 1 ? String.fromCharCode(bytes[0]) : String.fromCharCode(bytes[i], bytes[i + 1]);
  }
  return file.write(text) ? makeUInt(1) : -1;
}

const file = () => param("file", FileType);

export const binaryFunctions = () => [
  intrinsic({
    name: "fread",
    params: [param("items", RefType), param("type", DataTypeType), param("count", UIntType), file()],
    returns: AnyValue,
    help:
      "Read up to `count` binary numbers of a type into a variable: an array, or a scalar if just one was read. " +
      "Returns how many, or -1 at the end or on failure.",
    run: readItems,
  }),
  intrinsic({
    name: "fread_bytes",
    params: [param("bytes", RefType), param("count", UIntType), file()],
    returns: AnyValue,
    help: "Read up to `count` bytes into a variable, as a BString. Returns how many, or -1 at the end or on failure.",
    run: readBytes,
  }),
  intrinsic({
    name: "fwrite",
    params: [param("data", AnyValue), file()],
    returns: AnyValue,
    help: "Write the bytes of a string, a number or a numeric array. Returns the number of elements, or -1.",
    run: writeItems,
  }),
];
