// A buffer in which text is made or read a byte at a time. V8 asks what kind of string it has at every `charCodeAt`,
// and joining strings makes a tree that must be flattened before it is read; bytes have neither cost.
// What a user leaves here lasts only until it calls anything else that works on text.
import { encodedLength } from "../../text/byte-string.js";

/** Node's own methods behind `toString` and `write`, which take longer to choose an encoding than to copy a line. */
export interface ByteBuffer extends Buffer {
  latin1Slice(start: number, end: number): string;
  latin1Write(text: string, start: number, count: number): number;
}

export const newByteBuffer = (size: number) => Buffer.allocUnsafeSlow(size) as ByteBuffer;

export const SCRATCH_BYTES = 1 << 15;
/** Up to this length, copying in a loop beats a call into Node. */
const SHORT_TEXT = 20;

export const scratch = newByteBuffer(SCRATCH_BYTES);
export const scratchView = new DataView(scratch.buffer);

/** Like all that put something here, it takes the position to start at and gives the next. */
export function putText(at: number, text: string, bytes = scratch): number {
  const { length } = text;
  if (length > SHORT_TEXT) bytes.latin1Write(text, at, length);
  else for (let i = 0; i < length; i++) bytes[at + i] = text.charCodeAt(i);
  return at + length;
}

/** A character of two bytes or more, as UTF-8. */
export function putChar(at: number, code: number): number {
  const bytes = scratch;
  const length = encodedLength(code);
  bytes[at] = (0xff00 >> length) | (code >> (6 * (length - 1)));
  for (let i = 1; i < length; i++) bytes[at + i] = 0x80 | ((code >> (6 * (length - 1 - i))) & 0x3f);
  return at + length;
}

/** A text's bytes and then a zero, at the start of the scratch buffer if they fit. */
export function loadText(text: string): ByteBuffer {
  if (text.length < SCRATCH_BYTES) {
    scratch[putText(0, text)] = 0;
    return scratch;
  }
  const bytes = newByteBuffer(text.length + 1);
  bytes[bytes.latin1Write(text, 0, text.length)] = 0;
  return bytes;
}

/** The text of an array of bytes. */
export function textOfBytes(array: Uint8Array | Int8Array): string {
  const { length } = array;
  if (length > SCRATCH_BYTES) return Buffer.from(array.buffer, array.byteOffset, length).toString("latin1");
  // Asking a small array for its buffer would make V8 move it out of the heap.
  if (length > SHORT_TEXT) scratch.set(array);
  else for (let i = 0; i < length; i++) scratch[i] = array[i];
  return takeText(length);
}

const char = String.fromCharCode;

/** The first `length` bytes. For a few, a call into Node would cost four times as much. */
export function takeText(length: number, b = scratch): string {
  switch (length) {
    case 0:
      return "";
    case 1:
      return char(b[0]);
    case 2:
      return char(b[0], b[1]);
    case 3:
      return char(b[0], b[1], b[2]);
    case 4:
      return char(b[0], b[1], b[2], b[3]);
    case 5:
      return char(b[0], b[1], b[2], b[3], b[4]);
    case 6:
      return char(b[0], b[1], b[2], b[3], b[4], b[5]);
    case 7:
      return char(b[0], b[1], b[2], b[3], b[4], b[5], b[6]);
    case 8:
      return char(b[0], b[1], b[2], b[3], b[4], b[5], b[6], b[7]);
    case 9:
      return char(b[0], b[1], b[2], b[3], b[4], b[5], b[6], b[7], b[8]);
    case 10:
      return char(b[0], b[1], b[2], b[3], b[4], b[5], b[6], b[7], b[8], b[9]);
    case 11:
      return char(b[0], b[1], b[2], b[3], b[4], b[5], b[6], b[7], b[8], b[9], b[10]);
    case 12:
      return char(b[0], b[1], b[2], b[3], b[4], b[5], b[6], b[7], b[8], b[9], b[10], b[11]);
    default:
      return b.latin1Slice(0, length);
  }
}
