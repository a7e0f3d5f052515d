import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { decodeChar, encodeChar, encodedLength, isAscii } from "../../text/byte-string.js";
import { toLowerCode, toUpperCode } from "./char-classes.js";

/** The case of single bytes: Latin-1's, until `define_case` changes it. */
export class ByteCases {
  readonly upper = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  readonly lower = this.upper.slice();

  constructor() {
    for (let upper = 0x41; upper <= 0xdd; upper++) {
      if (upper <= 0x5a || (upper >= 0xc0 && upper !== 0xd7)) this.define(upper, upper + 0x20);
    }
  }

  define(upper: number, lower: number): void {
    this.upper[lower] = this.upper[upper] = upper;
    this.lower[upper] = this.lower[lower] = lower;
  }
}

export const byteCasesSlot = (): ByteCases => new ByteCases();

/** How many bytes are collected before they become a string. */
const CHUNK_LENGTH = 4096;
const MAX_CHAR_LENGTH = 6;
/** The first code that takes three bytes. */
const TWO_BYTE_END = 0x800;

/** Converts text to upper case, or to lower case. */
export class CaseConverter {
  readonly #utf8: boolean;
  readonly #toUpper: boolean;
  /** What each byte becomes that is a character by itself. */
  readonly #singles: Uint8Array;
  readonly #chunk = Buffer.allocUnsafeSlow(CHUNK_LENGTH + MAX_CHAR_LENGTH);
  /** What the characters of one and two bytes become, or 0 until that is needed. */
  readonly #known = new Uint16Array(TWO_BYTE_END);

  constructor(interp: Interpreter, toUpper: boolean) {
    const cases = interp.state(byteCasesSlot);
    this.#utf8 = interp.utf8;
    this.#toUpper = toUpper;
    if (interp.utf8) this.#singles = Uint8Array.from({ length: 0x80 }, (_, code) => this.#lookUp(code));
    else this.#singles = toUpper ? cases.upper : cases.lower;
  }

  convertCode(code: number): number {
    if (!this.#utf8) return this.#singles[code & 0xff];
    if (code < 0 || code >= TWO_BYTE_END) return this.#lookUp(code);
    this.#known[code] ||= this.#lookUp(code);
    return this.#known[code];
  }

  convert(text: string): string {
    if (this.#utf8 && isAscii(text)) return this.#toUpper ? text.toUpperCase() : text.toLowerCase();
    const chunk = this.#chunk;
    const singles = this.#singles;
    let result = "";
    for (let index = 0; index < text.length; ) {
      let size = 0;
      while (index < text.length && size < CHUNK_LENGTH) {
        const byte = text.charCodeAt(index);
        if (byte < singles.length) {
          chunk[size++] = singles[byte];
          index++;
        } else {
          const code = decodeChar(text, index);
          size = this.#put(this.convertCode(code), size);
          index += encodedLength(code);
        }
      }
      result += chunk.toString("latin1", 0, size);
    }
    return result;
  }

  #lookUp(code: number): number {
    return this.#toUpper ? toUpperCode(code) : toLowerCode(code);
  }

  /** Encodes a character into the chunk at `start`, and returns the index after it. */
  #put(code: number, start: number): number {
    if (code < 0x80 || code >= TWO_BYTE_END) return start + this.#chunk.write(encodeChar(code), start, "latin1");
    this.#chunk[start] = 0xc0 | (code >> 6);
    this.#chunk[start + 1] = 0x80 | (code & 0x3f);
    return start + 2;
  }
}

export const upperCaseSlot = (interp: Interpreter): CaseConverter => new CaseConverter(interp, true);
export const lowerCaseSlot = (interp: Interpreter): CaseConverter => new CaseConverter(interp, false);
