import type { EventReader } from "../input/event-reader.js";
import { decodeText, type Encoding, sniffEncoding } from "../text/encoding.js";

const LINE_FEED = 0x0a;
const RETURN = 0x0d;

/** Reads the lines of a pipe, a file or a terminal that does its own editing, in any encoding that files come in. */
export class PlainLines {
  readonly #reader: EventReader;
  #encoding: Encoding | undefined;
  /** How many of the queued bytes are known to hold no line end. */
  #searchedBytes = 0;

  constructor(reader: EventReader) {
    this.#reader = reader;
  }

  /** The next line without its end, if all of it has arrived. */
  take(): string | undefined {
    const { queue } = this.#reader.decoder;
    if (!this.#encoding) {
      const start = queue.view();
      const hasLineFeed = start.includes(LINE_FEED);
      if (!this.#reader.ended && !hasLineFeed) return undefined;
      const { encoding, markBytes } = sniffEncoding(start);
      // Input with no line feed at all may end its lines with CR alone.
      if (!hasLineFeed && encoding === "utf-8") start.set(start.map((byte) => (byte === RETURN ? LINE_FEED : byte)));
      this.#encoding = encoding;
      queue.drop(markBytes);
    }
    const bytes = queue.view();
    const length = this.#lineLength(bytes) ?? (this.#reader.ended ? bytes.length : 0);
    if (length === 0) return undefined;
    const line = bytes.subarray(0, length);
    const text = this.#encoding === "utf-8" ? decodeText(line) : new TextDecoder(this.#encoding).decode(line);
    this.#searchedBytes = 0;
    queue.drop(length);
    return text.replace(/\r?\n$/, "");
  }

  /** With its end. */
  #lineLength(bytes: Uint8Array): number | undefined {
    const lowByte = this.#encoding === "utf-16be" ? 1 : 0;
    for (let at = bytes.indexOf(LINE_FEED, this.#searchedBytes); at >= 0; at = bytes.indexOf(LINE_FEED, at + 1)) {
      if (this.#encoding === "utf-8") return at + 1;
      if (at % 2 === lowByte && bytes[at ^ 1] === 0) return at - lowByte + 2;
    }
    this.#searchedBytes = Math.max(0, bytes.length - 1);
    return undefined;
  }
}
