// Changes or drops each character of a text: the work of strup, strlow, strtrans and str_delete_chars.
import { decodeChar, encodedLength } from "../../text/byte-string.js";
import { putChar, putText, SCRATCH_BYTES, scratch, takeText } from "./scratch.js";

/** What a character is mapped to that is to be left out. */
export const DROPPED = -0x100;

/** A byte may become six. The result of so many starts the scratch buffer, and they themselves end it. */
const CHUNK_BYTES = SCRATCH_BYTES / 8;
const INPUT_START = SCRATCH_BYTES - CHUNK_BYTES;
/** An entry of the table is the new byte plus KEPT, or else SKIPPED. */
const [UNKNOWN, SKIPPED, KEPT] = [0, 1, 0x100];
/** The first code that takes three bytes. */
const TWO_BYTE_END = 0x800;
const MAX_OTHERS = 8192;
const NO_PAIRS = new Uint16Array(TWO_BYTE_END);

export class CharTranslator {
  /** For each byte that is a character, and becomes one byte or none. It is filled as they are met. */
  readonly #table = new Uint16Array(256);
  /** The same for each character of two bytes that becomes two. */
  #pairs = NO_PAIRS;
  /** What the other characters become. */
  #others: Map<number, number> | undefined = undefined;

  /** An invalid byte comes to `map`, and may come back, as its negative. */
  constructor(
    private readonly map: (code: number) => number,
    private readonly utf8: boolean,
  ) {}

  apply(text: string): string {
    const table = this.#table;
    const bytes = scratch;
    let result = "";
    for (let index = 0; index < text.length; ) {
      const shift = INPUT_START - index;
      const end =
        putText(INPUT_START, text.length > CHUNK_BYTES ? text.slice(index, index + CHUNK_BYTES) : text) - shift;
      let at = 0;
      while (index < end) {
        const entry = table[bytes[index + shift]];
        if (entry !== UNKNOWN) {
          bytes[at] = entry;
          at += entry >> 8;
          index++;
          continue;
        }
        const lead = bytes[index + shift];
        const next = index + 1 < end ? bytes[index + shift + 1] : 0;
        const pair = lead >> 5 === 6 && next >> 6 === 2 ? this.#pairs[((lead & 0x1f) << 6) | (next & 0x3f)] : UNKNOWN;
        if (pair !== UNKNOWN) {
          bytes[at++] = pair >> 8;
          bytes[at++] = pair;
          index += 2;
        } else {
          const code = this.utf8 ? decodeChar(text, index) : bytes[index + shift];
          at = this.#put(at, code);
          index += this.utf8 ? encodedLength(code) : 1;
        }
      }
      result += takeText(at);
    }
    return result;
  }

  /** For when `map` has changed. */
  forget(): void {
    this.#table.fill(UNKNOWN);
    this.#pairs = NO_PAIRS;
    this.#others = undefined;
  }

  #put(at: number, code: number): number {
    const isSingle = code >= 0 && (code < 0x80 || !this.utf8);
    const mapped = isSingle ? this.map(code) : this.#mapWide(code);
    if (mapped === DROPPED) {
      if (isSingle) this.#table[code] = SKIPPED;
      return at;
    }
    if (mapped >= 0x80 && this.utf8) {
      const end = putChar(at, mapped);
      if (end - at === 2 && encodedLength(code) === 2) this.#notePair(code, at);
      return end;
    }
    scratch[at] = Math.abs(mapped);
    if (isSingle) this.#table[code] = KEPT | scratch[at];
    return at + 1;
  }

  #notePair(code: number, at: number): void {
    if (this.#pairs === NO_PAIRS) this.#pairs = new Uint16Array(TWO_BYTE_END);
    this.#pairs[code] = (scratch[at] << 8) | scratch[at + 1];
  }

  #mapWide(code: number): number {
    this.#others ??= new Map();
    let mapped = this.#others.get(code);
    if (mapped === undefined) {
      mapped = this.map(code);
      if (this.#others.size < MAX_OTHERS) this.#others.set(code, mapped);
    }
    return mapped;
  }
}
