// pack and unpack, between values and the bytes of binary records.
import { SlArray, tabulate } from "../lang/runtime/arrays/array.js";
import { castArray, convert } from "../lang/runtime/casts.js";
import { Errors, invalidParameter, SlangError } from "../lang/runtime/errors.js";
import type { Interpreter } from "../lang/runtime/interpreter.js";
import { type Group, intrinsic, param, rest, stackIntrinsic } from "../lang/runtime/intrinsic.js";
import { AnyValue } from "../lang/runtime/kinds.js";
import { BStringType, StringType, UIntType } from "../lang/runtime/types.js";
import { BString, type Value } from "../lang/runtime/values.js";
import { byteStringOf } from "../text/byte-string.js";
import { CompiledCache } from "./text/cache.js";
import { alignedFormat, type Codec, type Field, parsePackFormat, sizeOfField } from "./text/pack-format.js";

/** Records up to this size share one buffer, since making a buffer costs more than filling a small one. */
const SHARED_BUFFER_SIZE = 1024;
const SHORT_RECORD_SIZE = 64;
/** The longest string that V8 can make. */
const MAX_RECORD_SIZE = 2 ** 29 - 24;

class RecordBuffer {
  readonly bytes: Uint8Array;
  readonly view: DataView;

  constructor(size: number) {
    if (size > MAX_RECORD_SIZE) throw new SlangError(Errors.Malloc, `Not enough memory to pack ${size} bytes`);
    this.bytes = new Uint8Array(size);
    this.view = new DataView(this.bytes.buffer);
  }

  /** The first `size` bytes. For a short record, making a view of them would cost more than this loop. */
  take(size: number): string {
    if (size > SHORT_RECORD_SIZE) return byteStringOf(this.bytes.subarray(0, size));
    const codes = new Array<number>(size);
    for (let index = 0; index < size; index++) codes[index] = this.bytes[index];
    return String.fromCharCode(...codes);
  }

  putText(offset: number, text: string, count: number): void {
    for (let index = 0; index < count; index++) this.bytes[offset + index] = text.charCodeAt(index);
  }
}

const packingSlot = () => ({
  formats: new CompiledCache(parsePackFormat),
  shared: new RecordBuffer(SHARED_BUFFER_SIZE),
});

function prepare(format: string, interp: Interpreter) {
  const { formats, shared } = interp.state(packingSlot);
  const { fields, size } = formats.get(format);
  return { fields, size, open: () => (size <= SHARED_BUFFER_SIZE ? shared : new RecordBuffer(size)) };
}

function packText(record: RecordBuffer, offset: number, { letter, count }: Field, text: string): void {
  const length = Math.max(Math.min(text.length, letter === "z" ? count - 1 : count), 0);
  record.putText(offset, text, length);
  record.bytes.fill(letter === "S" ? 0x20 : 0, offset + length, offset + count);
}

/** Takes numbers, and the elements of arrays, from `values` at `start`. Returns the index of the next value. */
function packNumbers(view: DataView, offset: number, field: Field, values: readonly Value[], start: number): number {
  const { type, size, write } = field.codec as Codec;
  let next = start;
  for (let done = 0; done < field.count; next++) {
    if (next === values.length) throw invalidParameter("Not enough items for pack format");
    const value = values[next];
    if (value instanceof SlArray) {
      const array = castArray(value, type, true);
      for (let index = 0; index < array.length && done < field.count; index++) {
        write(view, offset + size * done++, type.unbox(array.get(index)), field.isLittleEndian);
      }
    } else write(view, offset + size * done++, type.unbox(convert(value, type)), field.isLittleEndian);
  }
  return next;
}

function pack(format: string, values: readonly Value[], interp: Interpreter): string {
  const { fields, size, open } = prepare(format, interp);
  const record = open();
  let offset = 0;
  let next = 0;
  for (const field of fields) {
    if (field.codec) next = packNumbers(record.view, offset, field, values, next);
    else if (field.letter === "x") packText(record, offset, field, "");
    else if (next === values.length) throw new SlangError(Errors.StackUnderflow);
    else packText(record, offset, field, BStringType.unbox(values[next++]));
    offset += sizeOfField(field);
  }
  return record.take(size);
}

function unpackText(bytes: string, letter: string): Value {
  let end = bytes.length;
  while (letter !== "s" && (bytes[end - 1] === "\0" || (letter === "S" && bytes[end - 1] === " "))) end--;
  const text = bytes.slice(0, end);
  return text.includes("\0") ? new BString(text) : text;
}

function unpackNumbers(view: DataView, offset: number, { count, isLittleEndian }: Field, codec: Codec): Value {
  const numberAt = (index: number) => codec.type.box(codec.read(view, offset + index * codec.size, isLittleEndian));
  return count === 1 ? numberAt(0) : tabulate(codec.type, [count], numberAt);
}

function unpack(interp: Interpreter): void {
  const bytes = BStringType.unbox(interp.pop());
  const format = StringType.unbox(interp.pop());
  const { fields, size, open } = prepare(format, interp);
  if (size > bytes.length) throw invalidParameter(`unpack format ${format} is too large for input string`);
  const record = open();
  record.putText(0, bytes, size);
  let offset = 0;
  for (const field of fields) {
    const { letter, count, codec } = field;
    if (count === 0) continue;
    if (codec) interp.push(unpackNumbers(record.view, offset, field, codec));
    else if (letter !== "x") interp.push(unpackText(bytes.slice(offset, offset + count), letter));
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
      run: (format, interp) => prepare(format, interp).size,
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
