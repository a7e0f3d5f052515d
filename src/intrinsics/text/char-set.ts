// The sets of strtrim, strtok, strtrans and their kin: characters, ranges (a-z) and classes (\d, [:digit:]), with a
// leading ^ for the complement.
import { Errors, invalidParameter, SlangError } from "../../lang/runtime/errors.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { decodeChar, encodedLength, previousCharIndex } from "../../text/byte-string.js";
import { CompiledCache } from "./cache.js";
import { CharClass, classesOf } from "./char-classes.js";
import { codesOf, invalidUtf8, validCodesOf } from "./chars.js";

export type SetItem =
  | { readonly kind: "char" | "range"; readonly first: number; readonly last: number }
  | { readonly kind: "class"; readonly charClass: number };

type ClassName = keyof typeof CharClass;

const CLASS_OF_ESCAPE: Readonly<Record<string, ClassName>> = {
  a: "alpha",
  b: "blank",
  c: "cntrl",
  d: "digit",
  g: "graph",
  l: "lower",
  p: "print",
  s: "space",
  u: "upper",
  w: "alnum",
  x: "xdigit",
  ",": "punct",
  "7": "ascii",
};

const BACKSLASH = 0x5c;
const HYPHEN = 0x2d;
const OPEN_BRACKET = 0x5b;
/** More than the length of any `[:name:]`. */
const NAMED_CLASS_REACH = 40;

function charItem(code: number): SetItem {
  return { kind: "char", first: code, last: code };
}

export class SetParser {
  readonly codes: readonly number[];
  #index = 0;

  constructor(text: string, utf8: boolean) {
    this.codes = codesOf(text, utf8);
  }

  get isAtEnd(): boolean {
    return this.#index === this.codes.length;
  }

  next(): SetItem {
    const item = this.#charOrClass();
    if (item.kind === "class" || this.codes[this.#index] !== HYPHEN || this.#index + 1 === this.codes.length) {
      return item;
    }
    this.#index++;
    const end = this.#charOrClass();
    if (end.kind === "class") throw invalidParameter("Character class not allowed in a range");
    return { kind: "range", first: item.first, last: end.first };
  }

  #charOrClass(): SetItem {
    const code = this.codes[this.#index++];
    if (code < 0) throw invalidUtf8();
    if (code === OPEN_BRACKET) return this.#namedClass() ?? charItem(code);
    if (code !== BACKSLASH || this.#index === this.codes.length) return charItem(code);
    const escaped = this.codes[this.#index++];
    const letter = String.fromCharCode(escaped);
    if (letter === "\\" || letter === "^") return charItem(escaped);
    if (!Object.hasOwn(CLASS_OF_ESCAPE, letter)) {
      throw invalidParameter(`Invalid character class '${String.fromCharCode(escaped & 0xff)}'.`);
    }
    return { kind: "class", charClass: CharClass[CLASS_OF_ESCAPE[letter]] };
  }

  #namedClass(): SetItem | undefined {
    const ahead = String.fromCharCode(...this.codes.slice(this.#index, this.#index + NAMED_CLASS_REACH));
    const match = /^:([a-z]*):\]/.exec(ahead);
    if (!match) return undefined;
    const name = Object.values(CLASS_OF_ESCAPE).find((each) => each === match[1] && each !== "ascii");
    if (!name) {
      throw new SlangError(Errors.NotImplemented, "Character class in range specification is unknown or unsupported");
    }
    this.#index += match[0].length;
    return { kind: "class", charClass: CharClass[name] };
  }
}

export function itemHas(item: SetItem, code: number): boolean {
  if (item.kind === "class") return (classesOf(code) & item.charClass) !== 0;
  return code >= Math.min(item.first, item.last) && code <= Math.max(item.first, item.last);
}

export class CharSet {
  readonly #items: readonly SetItem[];
  readonly #isComplement: boolean;
  readonly #utf8: boolean;
  /** 1 for each member below 256. */
  readonly #table = new Uint8Array(256);
  #isTableComplete = false;

  constructor(items: readonly SetItem[], isComplement: boolean, utf8: boolean) {
    this.#items = items;
    this.#isComplement = isComplement;
    this.#utf8 = utf8;
    this.#fillTable(0, 0x80);
  }

  /** An invalid byte, whose code is negative, is in no set but a complement. */
  has(code: number): boolean {
    if (code < 0) return this.#isComplement;
    if (code > 0xff) return this.#search(code);
    if (code >= 0x80 && !this.#isTableComplete) {
      this.#fillTable(0x80, 0x100);
      this.#isTableComplete = true;
    }
    return this.#table[code] === 1;
  }

  /** From `start`, skips the members (or the other characters) and returns the index reached. */
  skip(text: string, start: number, members: boolean): number {
    const table = this.#table;
    const wanted = members ? 1 : 0;
    let index = start;
    while (index < text.length) {
      const byte = text.charCodeAt(index);
      if (byte < 0x80) {
        if (table[byte] !== wanted) break;
        index++;
      } else {
        const code = this.#utf8 ? decodeChar(text, index) : byte;
        if (this.has(code) !== members) break;
        index += this.#utf8 ? encodedLength(code) : 1;
      }
    }
    return index;
  }

  /** The index where the members at the end begin. In this direction S-Lang counts invalid bytes as listed. */
  skipBack(text: string, limit: number): number {
    let end = text.length;
    while (end > limit) {
      const byte = text.charCodeAt(end - 1);
      const isSingle = byte < 0x80 || !this.#utf8;
      const start = isSingle ? end - 1 : previousCharIndex(text, end);
      const code = isSingle ? byte : decodeChar(text, start);
      const isInvalid = code < 0 || (!isSingle && start === end - 1);
      if (isInvalid ? this.#isComplement : !this.has(code)) break;
      end = start;
    }
    return end;
  }

  /** The runs of characters that are not members. */
  split(text: string): string[] {
    const words: string[] = [];
    for (let start = this.skip(text, 0, true); start < text.length; ) {
      const end = this.skip(text, start, false);
      words[words.length] = text.slice(start, end);
      start = this.skip(text, end, true);
    }
    return words;
  }

  #search(code: number): boolean {
    return this.#items.some((item) => itemHas(item, code)) !== this.#isComplement;
  }

  #fillTable(start: number, end: number): void {
    for (let code = start; code < end; code++) this.#table[code] = this.#search(code) ? 1 : 0;
  }
}

export function parseCharSet(text: string, utf8: boolean): CharSet {
  const isComplement = text.startsWith("^");
  const parser = new SetParser(isComplement ? text.slice(1) : text, utf8);
  const items: SetItem[] = [];
  while (!parser.isAtEnd) items.push(parser.next());
  return new CharSet(items, isComplement, utf8);
}

const setsSlot = ({ utf8 }: Interpreter) => new CompiledCache((text) => parseCharSet(text, utf8));
const literalSetsSlot = ({ utf8 }: Interpreter) =>
  new CompiledCache((text) => new CharSet(validCodesOf(text, utf8).map(charItem), false, utf8));

/** The set that `text` describes; white space by default. */
export function charSetOf(text: string | undefined, interp: Interpreter): CharSet {
  return interp.state(setsSlot).get(text ?? "\\s");
}

/** The set of the characters in `text`, none of which is special. */
export function literalSetOf(text: string, interp: Interpreter): CharSet {
  return interp.state(literalSetsSlot).get(text);
}
