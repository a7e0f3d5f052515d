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
/** The first code that takes three bytes. */
const TWO_BYTE_END = 0x800;

/** Converts text to upper case, or to lower case. */
export class CaseConverter {
  readonly #utf8: boolean;
  readonly #toUpper: boolean;
  readonly #byteCases: Uint8Array;
  /** What the characters of one and two bytes become, or 0 until that is needed. */
  readonly #known = new Uint16Array(TWO_BYTE_END);

  constructor(interp: Interpreter, toUpper: boolean) {
    const cases = interp.state(byteCasesSlot);
    this.#utf8 = interp.utf8;
    this.#toUpper = toUpper;
    this.#byteCases = toUpper ? cases.upper : cases.lower;
  }

  convertCode(code: number): number {
    if (!this.#utf8) return this.#byteCases[code & 0xff];
    if (code < 0 || code >= TWO_BYTE_END) return this.#lookUp(code);
    this.#known[code] ||= this.#lookUp(code);
    return this.#known[code];
  }

  convert(text: string): string {
    if (this.#utf8 && isAscii(text)) return this.#toUpper ? text.toUpperCase() : text.toLowerCase();
    let result = "";
    for (let index = 0; index < text.length; ) {
      const bytes: number[] = [];
      while (index < text.length && bytes.length < CHUNK_LENGTH) {
        const byte = text.charCodeAt(index);
        if (byte < 0x80 || !this.#utf8) {
          bytes.push(this.convertCode(byte));
          index++;
        } else index += this.#convertWideChar(decodeChar(text, index), bytes);
      }
      result += String.fromCharCode.apply(undefined, bytes);
    }
    return result;
  }

  #lookUp(code: number): number {
    return this.#toUpper ? toUpperCode(code) : toLowerCode(code);
  }

  /** Appends the converted character to `bytes`, and returns the length of the original. */
  #convertWideChar(code: number, bytes: number[]): number {
    const converted = this.convertCode(code);
    if (converted >= 0x80 && converted < TWO_BYTE_END) bytes.push(0xc0 | (converted >> 6), 0x80 | (converted & 0x3f));
    else for (const char of encodeChar(converted)) bytes.push(char.charCodeAt(0));
    return encodedLength(code);
  }
}

export const upperCaseSlot = (interp: Interpreter): CaseConverter => new CaseConverter(interp, true);
export const lowerCaseSlot = (interp: Interpreter): CaseConverter => new CaseConverter(interp, false);
