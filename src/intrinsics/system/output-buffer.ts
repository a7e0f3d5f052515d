// What has been written to a stream but not yet sent: bytes, and after them a string. Joining strings is far cheaper
// than copying each into a buffer, and text that a format has made as bytes need never become a string.
import { type ByteBuffer, newByteBuffer, scratchView } from "../text/scratch.js";

const FIRST_CAPACITY = 512;
/** Bytes are copied four at a time. */
const SLACK = 4;
/** Up to this length, a loop beats a call into Node. */
const SHORT_COPY = 80;

export class OutputBuffer {
  length = 0;
  #bytes: ByteBuffer | undefined = undefined;
  #view = scratchView;
  #capacity = 0;
  #byteCount = 0;
  #text = "";

  addText(text: string): void {
    this.#text += text;
    this.length += text.length;
  }

  /** Adds the first `count` bytes of the scratch buffer. */
  addScratch(count: number): void {
    const start = this.length;
    if (start + count + SLACK > this.#capacity) this.#grow(start + count + SLACK);
    if (start > this.#byteCount) this.#settleText(this.#bytes as ByteBuffer, this.#byteCount);
    const source = scratchView;
    const target = this.#view;
    for (let i = 0; i < count; i += 4) target.setInt32(start + i, source.getInt32(i, true), true);
    this.length = this.#byteCount = start + count;
  }

  /** Removes everything, and gives it in a buffer that the caller may keep. */
  takeAll(): Buffer {
    const all = Buffer.allocUnsafe(this.length) as ByteBuffer;
    const bytes = this.#bytes as ByteBuffer;
    if (this.#byteCount > SHORT_COPY) bytes.copy(all, 0, 0, this.#byteCount);
    else for (let i = 0; i < this.#byteCount; i++) all[i] = bytes[i];
    this.#settleText(all, this.#byteCount);
    this.length = this.#byteCount = 0;
    return all;
  }

  /** Puts bytes back, before the rest. */
  putBack(bytes: Buffer): void {
    this.addText(bytes.toString("latin1") + this.takeAll().toString("latin1"));
  }

  #settleText(target: ByteBuffer, start: number): void {
    if (this.#text !== "") target.latin1Write(this.#text, start, this.#text.length);
    this.#text = "";
  }

  #grow(needed: number): void {
    this.#capacity = Math.max(2 * needed, FIRST_CAPACITY);
    const grown = newByteBuffer(this.#capacity);
    this.#bytes?.copy(grown, 0, 0, this.#byteCount);
    this.#bytes = grown;
    this.#view = new DataView(grown.buffer);
  }
}
