// What has been written to a stream but not yet sent: bytes, and after them a string. Joining strings is far cheaper
// than copying each into a buffer, and text that a format has made as bytes need never become a string.
import { newByteBuffer, scratchView } from "../text/scratch.js";

const FIRST_CAPACITY = 512;
/** A larger block is let go once its bytes have been sent. */
const MAX_IDLE_CAPACITY = 1 << 18;
/** Bytes are copied four at a time. */
const SLACK = 4;

function newBlock(capacity: number) {
  const bytes = newByteBuffer(capacity);
  return { capacity, bytes, view: new DataView(bytes.buffer) };
}

const NO_BLOCK = newBlock(0);

export class OutputBuffer {
  length = 0;
  #block = NO_BLOCK;
  #text = "";

  addText(text: string): void {
    this.#text += text;
    this.length += text.length;
  }

  /** Adds the first `count` bytes of the scratch buffer. */
  addScratch(count: number): void {
    const start = this.length;
    if (this.#text.length > 0 || start + count + SLACK > this.#block.capacity) this.#settle(count + SLACK);
    const source = scratchView;
    const target = this.#block.view;
    for (let i = 0; i < count; i += 4) target.setInt32(start + i, source.getInt32(i, true), true);
    this.length = start + count;
  }

  /** Removes the first `count` bytes, and lends them to `send`. Meanwhile, a signal's handler may add more. */
  lend(count: number, send: (bytes: Buffer) => boolean): boolean {
    this.#settle(0);
    const block = this.#block;
    this.#block = NO_BLOCK;
    this.#text = count < this.length ? block.bytes.latin1Slice(count, this.length) : "";
    this.length = this.#text.length;
    const isSent = send(block.bytes.subarray(0, count));
    if (this.#block === NO_BLOCK && block.capacity <= MAX_IDLE_CAPACITY) this.#block = block;
    return isSent;
  }

  /** Puts bytes back, before the rest. */
  putBack(bytes: Buffer): void {
    const rest = this.#block.bytes.latin1Slice(0, this.length - this.#text.length) + this.#text;
    this.#text = bytes.toString("latin1") + rest;
    this.length = this.#text.length;
  }

  /** Turns the string into bytes, and makes room for `spare` more. */
  #settle(spare: number): void {
    const text = this.#text;
    const byteCount = this.length - text.length;
    const needed = this.length + spare;
    if (needed > this.#block.capacity) {
      const old = this.#block.bytes;
      this.#block = newBlock(Math.max(2 * needed, FIRST_CAPACITY));
      old.copy(this.#block.bytes, 0, 0, byteCount);
    }
    if (text !== "") this.#block.bytes.latin1Write(text, byteCount, text.length);
    this.#text = "";
  }
}
