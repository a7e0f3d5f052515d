// A source as a run of code units: bytes for UTF-8, and 16-bit units for UTF-16. Every offset in the pager counts
// these, from just after the byte-order mark. Only a few blocks are held at a time.
import { type Encoding, latin1Character, sniffEncoding } from "../../text/encoding.js";
import type { PagerSource } from "./source.js";

export const BLOCK_UNITS = 1 << 16;
const CACHED_BLOCKS = 16;
export const LINE_FEED = 0x0a;
export const CARRIAGE_RETURN = 0x0d;

export type Units = Uint8Array | Uint16Array;

const NO_UNITS = new Uint8Array(0);
const REPLACEMENT_CHARACTER_BYTES = "\xef\xbf\xbd";

export class Document {
  length = 0;
  /** More may follow, so a character or an escape sequence at the very end may be unfinished. */
  pending = false;
  /** A line feed, or a carriage return in a text that has only those. */
  lineEnd = LINE_FEED;
  /** Goes up whenever what was read before no longer holds. */
  generation = 0;
  readonly #source: PagerSource;
  #size = -1;
  #encoding: Encoding = "utf-8";
  #markBytes = 0;
  readonly #blocks = new Map<number, Units>();
  /** Whole blocks with no line end, which let a search for one skip through a huge line. */
  readonly #unbrokenBlocks = new Set<number>();
  #current: Units = NO_UNITS;
  #currentStart = 0;

  constructor(source: PagerSource) {
    this.#source = source;
    this.refresh();
  }

  get isUtf16(): boolean {
    return this.#encoding !== "utf-8";
  }

  get #unitBytes(): number {
    return this.isUtf16 ? 2 : 1;
  }

  /** Catches up with the source. Between calls the document does not change. */
  refresh(): void {
    const { size, pending = false } = this.#source;
    if (size === this.#size && pending === this.pending) return;
    const previous = { size: this.#size, form: this.#form() };
    this.#size = size;
    this.pending = pending;
    this.#blocks.clear();
    this.#current = NO_UNITS;
    if (Math.min(size, previous.size) < BLOCK_UNITS || size < previous.size) this.#detectForm();
    else this.#measure();
    if (size >= previous.size && this.#form() === previous.form) return;
    this.#unbrokenBlocks.clear();
    this.generation++;
  }

  /** Asks the source for everything before `offset`. */
  request(offset: number): void {
    this.#source.request?.(this.#markBytes + offset * this.#unitBytes);
  }

  /** The unit at `offset`, or -1 outside the document. */
  at(offset: number): number {
    const index = offset - this.#currentStart;
    if (index >= 0 && index < this.#current.length) return this.#current[index];
    if (offset < 0 || offset >= this.length) return -1;
    return this.block(Math.floor(offset / BLOCK_UNITS))[offset % BLOCK_UNITS];
  }

  /** Valid until the next read. */
  block(index: number): Units {
    this.#current = this.#blocks.get(index) ?? this.#load(index);
    this.#currentStart = index * BLOCK_UNITS;
    return this.#current;
  }

  /** The text of a range. Where UTF-8 and other bytes are mixed, the latter become U+FFFD. */
  decode(from: number, to: number): string {
    const bytes = new Uint8Array((to - from) * this.#unitBytes);
    this.#source.read(bytes, this.#markBytes + from * this.#unitBytes);
    const text = new TextDecoder(this.#encoding, { ignoreBOM: true }).decode(bytes);
    if (this.isUtf16 || !text.includes("\ufffd") || /[\x80-\ufffc]/.test(text)) return text;
    const latin1 = new TextDecoder("latin1").decode(bytes);
    if (latin1.includes(REPLACEMENT_CHARACTER_BYTES)) return text;
    // Some versions of Node leave Windows-1252's punctuation as control characters.
    return latin1.replace(/[\x80-\x9f]/g, (byte) => latin1Character(byte.charCodeAt(0)));
  }

  /** The offset after the first line end from `offset` on, if that is before `limit`. */
  nextLineStart(offset: number, limit = this.length): number | undefined {
    const end = Math.min(limit, this.length);
    for (let index = Math.floor(offset / BLOCK_UNITS); index * BLOCK_UNITS < end; index++) {
      const found = this.#findLineEnd(index, offset, "indexOf");
      if (found >= 0) return found < end ? found + 1 : undefined;
    }
    return undefined;
  }

  /** The start of the line that `offset` is in, if that is at most `reach` units back. */
  lineStart(offset: number, reach = Infinity): number | undefined {
    const floor = Math.max(offset - reach - 1, 0);
    for (let index = Math.floor((offset - 1) / BLOCK_UNITS); (index + 1) * BLOCK_UNITS > floor; index--) {
      const found = this.#findLineEnd(index, offset - 1, "lastIndexOf");
      if (found >= 0) return found >= floor ? found + 1 : undefined;
    }
    return offset <= reach ? 0 : undefined;
  }

  /** Searches one block, from `offset` if that lies in it and otherwise all of it. Gives an offset, or -1. */
  #findLineEnd(index: number, offset: number, search: "indexOf" | "lastIndexOf"): number {
    if (this.#unbrokenBlocks.has(index)) return -1;
    const start = index * BLOCK_UNITS;
    const block = this.block(index);
    const isWhole = offset < start || offset >= start + BLOCK_UNITS;
    const found = isWhole ? block[search](this.lineEnd) : block[search](this.lineEnd, offset - start);
    if (found < 0 && isWhole && block.length === BLOCK_UNITS) this.#unbrokenBlocks.add(index);
    return found < 0 ? -1 : start + found;
  }

  #form(): string {
    return `${this.#encoding} ${this.#markBytes} ${this.lineEnd}`;
  }

  #measure(): void {
    this.length = Math.floor((this.#size - this.#markBytes) / this.#unitBytes);
  }

  #detectForm(): void {
    const start = new Uint8Array(Math.min(this.#size, 512));
    this.#source.read(start, 0);
    ({ encoding: this.#encoding, markBytes: this.#markBytes } = sniffEncoding(start));
    this.#measure();
    const first = this.block(0);
    // A line feed may yet come after the carriage returns of a progress meter.
    const isSettled = !this.pending || first.length === BLOCK_UNITS;
    const hasOnlyReturns = isSettled && !first.includes(LINE_FEED) && first.includes(CARRIAGE_RETURN);
    this.lineEnd = hasOnlyReturns ? CARRIAGE_RETURN : LINE_FEED;
  }

  #load(index: number): Units {
    const count = Math.max(0, Math.min(BLOCK_UNITS, this.length - index * BLOCK_UNITS));
    const byteCount = count * this.#unitBytes;
    const bytes = new Uint8Array(this.#evict(byteCount) ?? new ArrayBuffer(byteCount));
    this.#source.read(bytes, this.#markBytes + index * BLOCK_UNITS * this.#unitBytes);
    const units = this.isUtf16 ? new Uint16Array(bytes.buffer) : bytes;
    if (this.isUtf16) {
      const high = this.#encoding === "utf-16le" ? 1 : 0;
      for (let unit = 0; unit < count; unit++) units[unit] = (bytes[2 * unit + high] << 8) | bytes[2 * unit + 1 - high];
    }
    this.#blocks.set(index, units);
    return units;
  }

  /** Drops the oldest block if the cache is full. Its memory is used again, so that a long scan makes no garbage. */
  #evict(byteCount: number): ArrayBufferLike | undefined {
    if (this.#blocks.size < CACHED_BLOCKS) return undefined;
    const [[index, { buffer }]] = this.#blocks;
    this.#blocks.delete(index);
    return buffer.byteLength === byteCount ? buffer : undefined;
  }
}
