// The sets of strtrim, strtok, strtrans and their kin: characters, ranges (a-z) and classes (\d, [:digit:]), with a
// leading ^ for the complement.
import { Errors, invalidParameter, SlangError } from "../../lang/runtime/errors.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { decodeChar, encodedLength, previousCharIndex } from "../../text/byte-string.js";
import { CompiledCache } from "./cache.js";
import { CharClass, hasClass } from "./char-classes.js";
import { CharTranslator, DROPPED } from "./char-translator.js";
import { codesOf, decodeLoadedChar, invalidUtf8, validCodesOf } from "./chars.js";
import { piecesOf, roomForCuts } from "./pieces.js";
import { loadText, takeText } from "./scratch.js";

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
  if (item.kind === "class") return hasClass(code, item.charClass);
  return code >= Math.min(item.first, item.last) && code <= Math.max(item.first, item.last);
}

export class CharSet {
  readonly #items: readonly SetItem[];
  readonly #isComplement: boolean;
  readonly #utf8: boolean;
  /** 1 for each member below 256. */
  readonly #table = new Uint8Array(256);
  #isTableComplete = false;
  #deleter: CharTranslator | undefined = undefined;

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

  /** Removes the members from both ends. */
  trim(text: string): string {
    if (text === "") return text;
    const first = text.charCodeAt(0);
    const last = text.charCodeAt(text.length - 1);
    if ((first | last) < 0x80 && (this.#table[first] | this.#table[last]) === 0) return text;
    const start = this.skip(text, 0, true);
    return text.substring(start, this.skipBack(text, start));
  }

  /** Removes the members wherever they are. */
  deleteFrom(text: string): string {
    this.#deleter ??= new CharTranslator((code) => (this.has(code) ? DROPPED : code), this.#utf8);
    return this.#deleter.apply(text);
  }

  /** The runs of characters that are not members. */
  split(text: string): string[] {
    const cuts = roomForCuts(text.length + 2);
    return piecesOf(text, cuts, this.#findRuns(text, loadText(text), cuts));
  }

  /** The same runs, with one byte between each two. */
  compress(text: string, separator: number): string {
    const bytes = loadText(text);
    const cuts = roomForCuts(text.length + 2);
    const count = this.#findRuns(text, bytes, cuts);
    let at = 0;
    for (let run = 0; run < count; run++) {
      if (run > 0) bytes[at++] = separator;
      const end = cuts[2 * run + 1];
      if (at === cuts[2 * run]) at = end;
      else for (let from = cuts[2 * run]; from < end; from++) bytes[at++] = bytes[from];
    }
    return takeText(at, bytes);
  }

  /** Puts the start and the end of each in `cuts`, and counts them. */
  #findRuns(text: string, bytes: Uint8Array, cuts: Int32Array): number {
    const table = this.#table;
    const { length } = text;
    let count = 0;
    let wasMember = 1;
    // Every index is stored, and is kept only where the kind changes, so that the end of a word is not a branch.
    for (let index = 0; index < length; index++) {
      const byte = bytes[index];
      let isMember = table[byte];
      cuts[count] = index;
      if (byte >= 0x80) {
        const code = this.#utf8 ? decodeLoadedChar(bytes, text, index) : byte;
        isMember = this.has(code) ? 1 : 0;
        if (this.#utf8) index += encodedLength(code) - 1;
      }
      count += isMember ^ wasMember;
      wasMember = isMember;
    }
    cuts[count] = length;
    return (count + 1) >> 1;
  }

  #search(code: number): boolean {
    const items = this.#items;
    for (let i = 0; i < items.length; i++) if (itemHas(items[i], code)) return !this.#isComplement;
    return this.#isComplement;
  }

  #fillTable(start: number, end: number): void {
    const listed = Number(!this.#isComplement);
    this.#table.fill(1 - listed, start, end);
    for (const item of this.#items) {
      const first = item.kind === "class" ? start : Math.max(Math.min(item.first, item.last), start);
      const last = item.kind === "class" ? end - 1 : Math.min(Math.max(item.first, item.last), end - 1);
      for (let code = first; code <= last; code++) if (itemHas(item, code)) this.#table[code] = listed;
    }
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

const spaceSlot = ({ utf8 }: Interpreter) => parseCharSet("\\s", utf8);

/** The set that `text` describes; white space by default. */
export function charSetOf(text: string | undefined, interp: Interpreter): CharSet {
  return text === undefined ? interp.state(spaceSlot) : interp.state(setsSlot).get(text);
}

/** The set of the characters in `text`, none of which is special. */
export function literalSetOf(text: string, interp: Interpreter): CharSet {
  return interp.state(literalSetsSlot).get(text);
}
