// Builds a string from bytes. Joining many small strings instead makes a tree of them, which costs more to collect and
// must be flattened before it is read.
import { POWERS_OF_TEN } from "../../text/scaled-digits.js";

const FIRST_CAPACITY = 1024;
/** A larger buffer is let go once its text has been taken. */
const MAX_IDLE_CAPACITY = 1 << 20;
/** Up to this length, copying in a loop beats a call into Node. */
const SHORT_TEXT = 32;
/** So many digits fit an int32. */
const DIGITS_PER_INT = 9;
/** The longest string that V8 can make. */
const MAX_LENGTH = 2 ** 29 - 24;
const ZERO = 0x30;
const POINT = 0x2e;

const char = String.fromCharCode;

/** The same as `toString`, which costs four times as much for a few bytes. */
function shortText(b: Buffer, length: number): string | undefined {
  switch (length) {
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
    default:
      return undefined;
  }
}

export class TextBuilder {
  length = 0;
  #bytes = Buffer.allocUnsafeSlow(FIRST_CAPACITY);

  addByte(byte: number): void {
    const at = this.#extend(1);
    this.#bytes[at] = byte;
  }

  addText(text: string): void {
    const { length } = text;
    const start = this.#extend(length);
    const bytes = this.#bytes;
    if (length > SHORT_TEXT) bytes.write(text, start, "latin1");
    else for (let i = 0; i < length; i++) bytes[start + i] = text.charCodeAt(i);
  }

  /** Quicker than `addText`, for text that is known beforehand. */
  addBytes(source: Uint8Array): void {
    const start = this.#extend(source.length);
    const bytes = this.#bytes;
    for (let i = 0; i < source.length; i++) bytes[start + i] = source[i];
  }

  /** The digits of a safe integer that is not negative, with zeros before them up to `minimum`. */
  addDigits(whole: number, minimum: number): void {
    if (whole < POWERS_OF_TEN[DIGITS_PER_INT]) {
      this.#addIntDigits(whole | 0, minimum);
      return;
    }
    const high = Math.floor(whole / POWERS_OF_TEN[DIGITS_PER_INT]);
    this.#addIntDigits(high | 0, minimum - DIGITS_PER_INT);
    this.#addIntDigits((whole - high * POWERS_OF_TEN[DIGITS_PER_INT]) | 0, DIGITS_PER_INT);
  }

  /** The same, with a point before the last `decimals` digits if there are any. */
  addDecimal(whole: number, decimals: number): void {
    this.addDigits(whole, decimals + 1);
    if (decimals > 0) this.insert(this.length - decimals, POINT, 1);
  }

  /** Puts `count` copies of a byte at a position, moving what follows. */
  insert(position: number, byte: number, count: number): void {
    const end = this.#extend(count);
    const bytes = this.#bytes;
    for (let i = end - 1; i >= position; i--) bytes[i + count] = bytes[i];
    for (let i = 0; i < count; i++) bytes[position + i] = byte;
  }

  /** Removes and gives the text from `start` on. */
  take(start: number): string {
    const end = this.length;
    const bytes = this.#bytes;
    this.length = start;
    if (start === 0 && bytes.length > MAX_IDLE_CAPACITY) this.#bytes = Buffer.allocUnsafeSlow(FIRST_CAPACITY);
    return (start === 0 ? shortText(bytes, end) : undefined) ?? bytes.toString("latin1", start, end);
  }

  #addIntDigits(whole: number, minimum: number): void {
    let count = 1;
    for (let limit = 10; count < DIGITS_PER_INT && whole >= limit; limit = Math.imul(limit, 10)) count++;
    const start = this.#extend(Math.max(count, minimum));
    const bytes = this.#bytes;
    for (let at = this.length - 1, rest = whole; at >= start; at--) {
      const tens = (rest / 10) | 0;
      bytes[at] = ZERO + rest - Math.imul(tens, 10);
      rest = tens;
    }
  }

  /** Makes room, which may replace the buffer, and gives the position at which the room starts. */
  #extend(count: number): number {
    const start = this.length;
    if (start + count > this.#bytes.length) this.#grow(start + count);
    this.length = start + count;
    return start;
  }

  #grow(needed: number): void {
    if (needed > MAX_LENGTH) throw new RangeError("Invalid string length");
    const grown = Buffer.allocUnsafeSlow(2 * needed);
    this.#bytes.copy(grown, 0, 0, this.length);
    this.#bytes = grown;
  }
}

/** One for each interpreter. A user starts at its present length, as a format may call a function that formats too. */
export const textBuilderSlot = (): TextBuilder => new TextBuilder();
