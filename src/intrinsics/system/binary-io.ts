// fread and fwrite. Single numbers go through the scratch buffer, and large arrays straight to and from the backend.
import { blankArray, SlArray } from "../../lang/runtime/arrays/array.js";
import type { DataType } from "../../lang/runtime/data-type.js";
import { Errors, SlangError } from "../../lang/runtime/errors.js";
import { intrinsic, param } from "../../lang/runtime/intrinsic.js";
import { AnyValue } from "../../lang/runtime/kinds.js";
import { type Ref, RefType } from "../../lang/runtime/ref.js";
import { BStringType, DataTypeType, StringType, UIntType } from "../../lang/runtime/types.js";
import { BString, makeUInt, typeOf, type Value } from "../../lang/runtime/values.js";
import { bytesOf, readNumber, sizeOfNumber, writeNumber } from "../text/number-bytes.js";
import { IS_HOST_LITTLE_ENDIAN } from "../text/pack-format.js";
import { putText, scratchView } from "../text/scratch.js";
import { FileType, type Stream } from "./stream.js";

/** A script may ask for far more than the file holds, so room is made for this much at first, and then doubled. */
const FIRST_ROOM_BYTES = 1 << 24;

function sizeOf(type: DataType, caller: string): number {
  if (!type.isNumeric) throw new SlangError(Errors.NotImplemented, `${caller} does not support ${type.name} objects`);
  return sizeOfNumber(type);
}

function readBytes(target: Ref, count: number, file: Stream): Value {
  const bytes = file.read(count);
  if (!file.canRead || (bytes === "" && count > 0)) return -1;
  target.set(new BString(bytes));
  return makeUInt(bytes.length);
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

function readItems(target: Ref, type: DataType, count: number, file: Stream): Value {
  if (type === StringType || type === BStringType) return readBytes(target, count, file);
  const size = sizeOf(type, "fread");
  if (count === 1) {
    const bytes = file.read(size);
    if (bytes.length < size) return -1;
    putText(0, bytes);
    target.set(readNumber(scratchView, 0, type, IS_HOST_LITTLE_ENDIAN));
    return makeUInt(1);
  }
  const items = readArray(type, size, count, file);
  if (!file.canRead || (items.length === 0 && count > 0)) return -1;
  target.set(items.length === 1 ? items.get(0) : items);
  return makeUInt(items.length);
}

function writeItems(value: Value, file: Stream): Value {
  if (typeof value === "string" || value instanceof BString) {
    const text = BStringType.unbox(value);
    return file.write(text) ? makeUInt(text.length) : -1;
  }
  const type = value instanceof SlArray ? value.elementType : typeOf(value);
  const size = sizeOf(type, "fwrite");
  if (value instanceof SlArray) return file.writeFrom(bytesOf(value)) ? makeUInt(value.length) : -1;
  writeNumber(scratchView, 0, type, value, IS_HOST_LITTLE_ENDIAN);
  return file.writeScratch(size) ? makeUInt(1) : -1;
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
