// pack and unpack, between values and the bytes of binary records.
import { blankArray, flatShape, SlArray } from "../lang/runtime/arrays/array.js";
import { castArray } from "../lang/runtime/casts.js";
import { Errors, invalidParameter, SlangError } from "../lang/runtime/errors.js";
import type { Interpreter } from "../lang/runtime/interpreter.js";
import { type Group, intrinsic, param, rest, stackIntrinsic } from "../lang/runtime/intrinsic.js";
import { AnyValue } from "../lang/runtime/kinds.js";
import { Struct } from "../lang/runtime/struct.js";
import { BStringType, StringType, UIntType } from "../lang/runtime/types.js";
import { BString, type Value } from "../lang/runtime/values.js";
import { CompiledCache } from "./text/cache.js";
import { bytesOf, readNumber, swapBytes, writeNumber } from "./text/number-bytes.js";
import {
  alignedFormat,
  type Codec,
  type Field,
  IS_HOST_LITTLE_ENDIAN,
  parsePackFormat,
  sizeOfField,
} from "./text/pack-format.js";
import {
  type ByteBuffer,
  newByteBuffer,
  putText,
  SCRATCH_BYTES,
  scratch,
  scratchView,
  takeText,
} from "./text/scratch.js";

/** The longest string that V8 can make. */
const MAX_RECORD_SIZE = 2 ** 29 - 24;

/** A longer one is copied as a block. */
const SHORT_ARRAY = 24;

const formatsSlot = () => new CompiledCache(parsePackFormat);

interface RecordBuffer {
  readonly bytes: ByteBuffer;
  readonly view: DataView;
}

const SHARED_BUFFER: RecordBuffer = { bytes: scratch, view: scratchView };

/** The scratch buffer, if that has the room. */
function bufferFor(size: number, needsOwn = false): RecordBuffer {
  if (size <= SCRATCH_BYTES && !needsOwn) return SHARED_BUFFER;
  if (size > MAX_RECORD_SIZE) throw new SlangError(Errors.Malloc, `Not enough memory to pack ${size} bytes`);
  const bytes = newByteBuffer(size);
  return { bytes, view: new DataView(bytes.buffer) };
}

function packText(bytes: ByteBuffer, offset: number, { letter, count }: Field, text: string): void {
  const length = Math.max(Math.min(text.length, letter === "z" ? count - 1 : count), 0);
  const filler = letter === "S" ? 0x20 : 0;
  putText(offset, text.substring(0, length), bytes);
  for (let i = length; i < count; i++) bytes[offset + i] = filler;
}

function packArray(view: DataView, offset: number, array: SlArray, count: number, field: Field): void {
  const { type, size } = field.codec as Codec;
  if (count <= SHORT_ARRAY) {
    for (let i = 0; i < count; i++) writeNumber(view, offset + size * i, type, array.get(i), field.isLittleEndian);
    return;
  }
  const target = Buffer.from(view.buffer, offset, count * size);
  bytesOf(array).copy(target);
  if (field.isLittleEndian !== IS_HOST_LITTLE_ENDIAN) swapBytes(target, size);
}

/** Takes numbers, and the elements of arrays, from `values` at `start`. Returns the index of the next value. */
function packNumbers(view: DataView, offset: number, field: Field, values: readonly Value[], start: number): number {
  const { type, size } = field.codec as Codec;
  let next = start;
  for (let done = 0; done < field.count; next++) {
    if (next === values.length) throw invalidParameter("Not enough items for pack format");
    const value = values[next];
    if (value instanceof SlArray) {
      const array = castArray(value, type, true);
      const count = Math.min(array.length, field.count - done);
      packArray(view, offset + size * done, array, count, field);
      done += count;
    } else writeNumber(view, offset + size * done++, type, value, field.isLittleEndian);
  }
  return next;
}

/** A script's own type may be cast by a function, which may use the scratch buffer. */
const isScriptsOwn = (value: Value) =>
  value instanceof Struct || (value instanceof SlArray && !value.elementType.isNumeric);

function pack(format: string, values: readonly Value[], interp: Interpreter): string {
  const { fields, size } = interp.state(formatsSlot).get(format);
  const { bytes, view } = bufferFor(size, values.some(isScriptsOwn));
  let offset = 0;
  let next = 0;
  for (let i = 0; i < fields.length; i++) {
    const field = fields[i];
    if (field.codec) next = packNumbers(view, offset, field, values, next);
    else if (field.letter === "x") packText(bytes, offset, field, "");
    else if (next === values.length) throw new SlangError(Errors.StackUnderflow);
    else packText(bytes, offset, field, BStringType.unbox(values[next++]));
    offset += sizeOfField(field);
  }
  return takeText(size, bytes);
}

function unpackText(record: string, bytes: ByteBuffer, offset: number, { letter, count }: Field): Value {
  const filler = letter === "S" ? 0x20 : 0;
  let end = offset + count;
  if (letter !== "s") while (end > offset && (bytes[end - 1] === 0 || bytes[end - 1] === filler)) end--;
  let firstNul = offset;
  while (firstNul < end && bytes[firstNul] !== 0) firstNul++;
  const text = record.substring(offset, end);
  return firstNul < end ? new BString(text) : text;
}

function unpackArray(view: DataView, offset: number, { count, isLittleEndian }: Field, { type, size }: Codec): Value {
  const array = blankArray(type, flatShape(count));
  if (count <= SHORT_ARRAY) {
    for (let i = 0; i < count; i++) array.set(i, readNumber(view, offset + size * i, type, isLittleEndian));
    return array;
  }
  const target = bytesOf(array);
  Buffer.from(view.buffer, offset, count * size).copy(target);
  if (isLittleEndian !== IS_HOST_LITTLE_ENDIAN) swapBytes(target, size);
  return array;
}

function unpack(interp: Interpreter): void {
  const record = BStringType.unbox(interp.pop());
  const format = StringType.unbox(interp.pop());
  const { fields, size } = interp.state(formatsSlot).get(format);
  if (size > record.length) throw invalidParameter(`unpack format ${format} is too large for input string`);
  const { bytes, view } = bufferFor(size);
  putText(0, record.substring(0, size), bytes);
  let offset = 0;
  for (let i = 0; i < fields.length; i++) {
    const field = fields[i];
    const { letter, count, codec } = field;
    if (count === 0) continue;
    if (codec && count === 1) interp.push(readNumber(view, offset, codec.type, field.isLittleEndian));
    else if (codec) interp.push(unpackArray(view, offset, field, codec));
    else if (letter !== "x") interp.push(unpackText(record, bytes, offset, field));
    offset += sizeOfField(field);
  }
}

export const packGroup: Group = {
  name: "pack",
  members: () => [
    intrinsic({
      name: "pack",
      params: [param("format", StringType), rest("values", AnyValue)],
      returns: BStringType,
      countError: Errors.Syntax,
      help:
        "Lay values out as bytes. A field is an optional byte order (> < =), a letter and an optional count. Integers " +
        "(capitals are unsigned): c 8 bits, h j 16, i k 32, l m q 64. Floats: f F 32 bits, d D 64. Text of `count` " +
        "bytes: s padded with NULs, S with spaces, z always ending in a NUL. x is a zero byte.",
      run: pack,
    }),
    stackIntrinsic({
      name: "unpack",
      usage: "(...) = unpack (String_Type format, BString_Type bytes)",
      help: "The values in a record, by a format of `pack`. A count above 1 gives an array; S and z drop their padding.",
      run: unpack,
    }),
    intrinsic({
      name: "sizeof_pack",
      params: [param("format", StringType)],
      returns: UIntType,
      help: "The number of bytes that a format of `pack` describes.",
      run: (format, interp) => interp.state(formatsSlot).get(format).size,
    }),
    intrinsic({
      name: "pad_pack_format",
      params: [param("format", StringType)],
      returns: StringType,
      help: "A format of `pack` with padding added, so that it matches the layout of a C struct.",
      run: (format) => alignedFormat(parsePackFormat(format)),
    }),
  ],
};
