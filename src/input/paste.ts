import type { ByteQueue } from "./byte-queue.js";

const END_MARKER = [0x1b, 0x5b, 0x32, 0x30, 0x31, 0x7e];

/** A longer paste is passed on in pieces of this size, so that one with no end cannot fill the memory. */
const MAX_PASTE_BYTES = 16 * 1024 * 1024;

/** Reads the text of one bracketed paste, from after its start marker. */
export class PasteReader {
  finished = false;
  readonly #decoder: InstanceType<typeof TextDecoder>;
  /** How many of the queued bytes are known to be text. */
  #searchedBytes = 0;
  #endedInReturn = false;

  constructor(utf8: boolean) {
    this.#decoder = new TextDecoder(utf8 ? "utf-8" : "latin1", { ignoreBOM: true });
  }

  /** Takes the text from the queue, once it is all there. */
  read(queue: ByteQueue): string | undefined {
    const bytes = queue.view();
    let end = bytes.indexOf(END_MARKER[0], this.#searchedBytes);
    while (end >= 0 && !startsMarker(bytes, end)) end = bytes.indexOf(END_MARKER[0], end + 1);
    this.#searchedBytes = end < 0 ? bytes.length : end;
    if (this.#searchedBytes > MAX_PASTE_BYTES) return this.#take(queue, MAX_PASTE_BYTES);
    if (end < 0 || end + END_MARKER.length > bytes.length) return undefined;
    this.finished = true;
    const text = this.#take(queue, end);
    queue.drop(END_MARKER.length);
    return text;
  }

  /** Supplies the end marker that will never come. */
  close(queue: ByteQueue): void {
    queue.push(Uint8Array.from(END_MARKER));
  }

  #take(queue: ByteQueue, length: number): string {
    const decoded = this.#decoder.decode(queue.view().subarray(0, length), { stream: !this.finished });
    const text = this.#endedInReturn && decoded.startsWith("\n") ? decoded.slice(1) : decoded;
    this.#endedInReturn = text.endsWith("\r");
    this.#searchedBytes -= length;
    queue.drop(length);
    return text.replace(/\r\n?/g, "\n");
  }
}

/** Whether the bytes from `start` on match the end marker as far as they go. */
function startsMarker(bytes: Uint8Array, start: number): boolean {
  return END_MARKER.every((byte, offset) => start + offset >= bytes.length || bytes[start + offset] === byte);
}
