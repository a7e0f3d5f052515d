// Binary strings, and the bytes of arrays.
import { ArrayOrScalar, blankArray, flatShape, SlArray, toArray } from "../lang/runtime/arrays/array.js";
import { Errors, invalidParameter, typeMismatch } from "../lang/runtime/errors.js";
import { type Group, intrinsic, optional, param, rest } from "../lang/runtime/intrinsic.js";
import { AnyValue } from "../lang/runtime/kinds.js";
import { BStringType, CharType, ComplexType, IntType, StringType, UCharType, UIntType } from "../lang/runtime/types.js";
import type { Value } from "../lang/runtime/values.js";
import { byteArrayOf } from "../text/byte-string.js";
import { countOccurrences } from "./text/chars.js";
import { IS_HOST_LITTLE_ENDIAN } from "./text/pack-format.js";
import { loadText, textOfBytes } from "./text/scratch.js";
import { joinTexts, textArrayOf } from "./text/vectorised.js";

/** Up to this length, a loop beats making a view. */
const SHORT_COPY = 100;

/** The memory of a numeric array. */
function bytesOf({ data, elementType }: SlArray): Uint8Array {
  if (Array.isArray(data)) throw typeMismatch(`An array of ${elementType.name} has no bytes to take`);
  return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
}

function arrayOfBytes(text: string): SlArray {
  const array = blankArray(UCharType, flatShape(text.length));
  const data = array.data as Uint8Array;
  const bytes = loadText(text);
  if (text.length > SHORT_COPY) data.set(bytes.subarray(0, text.length));
  else for (let i = 0; i < text.length; i++) data[i] = bytes[i];
  return array;
}

function findBytes(bytes: string, part: string, start = 1): number {
  if (start < 1) throw invalidParameter("1-based offset must be greater than 0");
  return part === "" ? 0 : bytes.indexOf(part, start - 1) + 1;
}

function initCharArray(array: Value, text: string): void {
  if (!(array instanceof SlArray)) throw typeMismatch("Context requires an array.  Scalar not converted");
  if (array.elementType !== CharType && array.elementType !== UCharType) {
    throw typeMismatch("Operation requires a character array");
  }
  if (text.length > array.length) throw invalidParameter("String too big to initialize array");
  bytesOf(array).fill(0).set(byteArrayOf(text));
}

function isLittleEndian(order: number): boolean {
  const mark = String.fromCharCode(order & 0xff).toLowerCase();
  if ("<l".includes(mark)) return true;
  if (">b".includes(mark)) return false;
  if ("=n".includes(mark)) return IS_HOST_LITTLE_ENDIAN;
  throw invalidParameter("Invalid byte-order specifier, expecting one of 'B', 'L', or 'N'");
}

function byteSwap(value: Value, from: number, to: number): Value {
  const isSameOrder = isLittleEndian(from) === isLittleEndian(to);
  const array = toArray(value);
  const type = array.elementType;
  if (!type.isNumeric) throw invalidParameter(`type ${type.name} arrays do not support byteswapping`);
  if (isSameOrder) return value;
  const source = bytesOf(array);
  const swapped = blankArray(type, array.dims);
  const target = bytesOf(swapped);
  // Sizes are powers of two, so flipping the low bits of an offset mirrors it within its number.
  const lowBits = source.length / array.length / (type === ComplexType ? 2 : 1) - 1;
  for (let offset = 0; offset < source.length; offset++) target[offset] = source[offset ^ lowBits];
  return value === array ? swapped : swapped.get(0);
}

export const bstringsGroup: Group = {
  name: "binary strings",
  members: () => [
    intrinsic({
      name: "bstrlen",
      params: [param("bytes", BStringType)],
      returns: UIntType,
      help: "The number of bytes, NULs included.",
      run: (bytes) => bytes.length,
    }),
    intrinsic({
      name: "bstrcat",
      params: [param("first", BStringType), rest("others", BStringType)],
      returns: BStringType,
      assumedCount: 2,
      help: "Join the arguments into one binary string.",
      run: (first, others) => others.reduce((bytes, other) => bytes + other, first),
    }),
    intrinsic({
      name: "bstrjoin",
      params: [param("parts", AnyValue), optional("separator", BStringType)],
      returns: BStringType,
      assumedCount: 2,
      usage: "BString_Type bstrjoin (BString_Type[] parts, [BString_Type separator])",
      help: "Join the binary strings of an array, with a separator between them. NULL elements are left out.",
      run: (parts, separator = "") => joinTexts(textArrayOf(parts, BStringType), separator),
    }),
    intrinsic({
      name: "is_substrbytes",
      params: [param("bytes", BStringType), param("part", BStringType), optional("start", IntType)],
      returns: IntType,
      assumedCount: 2,
      help: "The byte position, from 1, where `part` first occurs at or after `start`; 0 if it does not.",
      run: findBytes,
    }),
    ...["count_byte_occurrences", "count_byte_occurances"].map((name) =>
      intrinsic({
        name,
        params: [param("bytes", BStringType), param("byte", UCharType)],
        returns: UIntType,
        help: "How often a byte occurs in a binary string.",
        run: (bytes, byte) => countOccurrences(bytes, String.fromCharCode(byte)),
      }),
    ),
    intrinsic({
      name: "bstring_to_array",
      params: [param("bytes", BStringType)],
      returns: ArrayOrScalar,
      help: "The bytes, as an array of UChar_Type.",
      run: arrayOfBytes,
    }),
    intrinsic({
      name: "array_to_bstring",
      params: [param("numbers", ArrayOrScalar)],
      returns: BStringType,
      help: "The bytes of a numeric array, in this machine's byte order.",
      run: (array) => textOfBytes(array.elementType === UCharType ? (array.data as Uint8Array) : bytesOf(array)),
    }),
    intrinsic({
      name: "init_char_array",
      params: [param("array", AnyValue), param("text", StringType)],
      usage: "init_char_array (Char_Type[] array, String_Type text)",
      help: "Copy the bytes of a string into an array of Char_Type or UChar_Type, and zero the rest of it.",
      run: initCharArray,
    }),
    intrinsic({
      name: "_array_byteswap",
      params: [param("numbers", AnyValue), param("from", IntType), param("to", IntType)],
      returns: AnyValue,
      countError: Errors.Usage,
      help: "Numbers changed from one byte order to another: '>' or 'B' (big), '<' or 'L' (little), '=' or 'N' (native).",
      run: byteSwap,
    }),
  ],
};
