import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { toLowerCode, toUpperCode } from "./char-classes.js";
import { CharTranslator } from "./char-translator.js";
import { isPlainAscii } from "./chars.js";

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

/** Beyond this length, ASCII is left to the engine. */
const SHORT_TEXT = 12;

/** Converts text to upper case, or to lower case. */
export class CaseConverter {
  readonly translator: CharTranslator;
  readonly #utf8: boolean;
  readonly #toUpper: boolean;
  /** What each byte becomes that is a character by itself. */
  readonly #singles: Uint8Array;

  constructor(interp: Interpreter, toUpper: boolean) {
    const cases = interp.state(byteCasesSlot);
    this.translator = new CharTranslator((code) => this.convertCode(code), interp.utf8);
    this.#utf8 = interp.utf8;
    this.#toUpper = toUpper;
    if (interp.utf8) this.#singles = Uint8Array.from({ length: 0x80 }, (_, code) => this.#lookUp(code));
    else this.#singles = toUpper ? cases.upper : cases.lower;
  }

  convertCode(code: number): number {
    if (!this.#utf8) return this.#singles[code & 0xff];
    return code >= 0 && code < 0x80 ? this.#singles[code] : this.#lookUp(code);
  }

  convert(text: string): string {
    if (text.length <= SHORT_TEXT || !this.#utf8 || !isPlainAscii(text)) return this.translator.apply(text);
    return this.#toUpper ? text.toUpperCase() : text.toLowerCase();
  }

  #lookUp(code: number): number {
    return this.#toUpper ? toUpperCode(code) : toLowerCode(code);
  }
}

export const upperCaseSlot = (interp: Interpreter): CaseConverter => new CaseConverter(interp, true);
export const lowerCaseSlot = (interp: Interpreter): CaseConverter => new CaseConverter(interp, false);
