// S-Lang's regular expressions, as a flat list of items. The dialect works on bytes and has no alternation, and only a
// single byte or a back reference can be repeated.
import { Errors, SlangError } from "../../lang/runtime/errors.js";
import { isAsciiSpace } from "../text/char-classes.js";
import type { ByteCases } from "../text/letter-case.js";

export const MAX_GROUPS = 9;
const NEWLINE = 0x0a;
/** Counts beyond the length of any string mean the same as this. */
const MAX_REPEATS = 2 ** 30;

/** Besides digits and the bytes that have a case, S-Lang finds these in words. */
const CASELESS_WORD_BYTES = [0x5f, 0xbf, 0xde, 0xfe];

/** 1 for each byte that is a member. */
export type ByteSet = Uint8Array;

export interface Repeat {
  min: number;
  max: number;
}

export type Item =
  | ({ readonly kind: "bytes"; readonly members: ByteSet } & Repeat)
  | ({ readonly kind: "backReference"; readonly group: number } & Repeat)
  | { readonly kind: "open" | "close"; readonly group: number }
  | { readonly kind: "start" | "end" }
  | { readonly kind: "wordStart" | "wordEnd"; readonly wordBytes: ByteSet };

export interface ParsedPattern {
  /** Groups that are left open are closed at the end. Those after the ninth have no items. */
  readonly items: readonly Item[];
  /** For each group, the whole match first, whether the pattern closes it. One that is left open captures nothing. */
  readonly closedGroups: readonly boolean[];
}

const CONTROL_OF_ESCAPE: Readonly<Record<string, string>> = { n: "\n", t: "\t", e: "\x1b" };
const REPEAT_OF_MARK: Readonly<Record<string, Repeat>> = {
  "*": { min: 0, max: Infinity },
  "+": { min: 1, max: Infinity },
  "?": { min: 0, max: 1 },
};
const isDigit = (byte: number) => byte >= 0x30 && byte <= 0x39;
const CLASS_OF_ESCAPE: Readonly<Record<string, (byte: number) => boolean>> = {
  d: isDigit,
  D: (byte) => !isDigit(byte),
  s: isAsciiSpace,
  S: (byte) => !isAsciiSpace(byte),
};

function byteSet(has: (byte: number) => boolean): ByteSet {
  const members = new Uint8Array(256);
  for (let byte = 0; byte < 256; byte++) if (has(byte)) members[byte] = 1;
  return members;
}

class Parser {
  readonly #items: Item[] = [];
  readonly #closedGroups = [true];
  readonly #openGroups: number[] = [];
  readonly #literals = new Map<number, ByteSet>();
  #index = 0;
  #lastItemEnd = 0;
  #groupCount = 0;
  #foldsCase: boolean;
  /** The item that a repeat would apply to. Without one, the repeat is an ordinary character. */
  #repeatable: Repeat | undefined;

  constructor(
    readonly pattern: string,
    readonly cases: ByteCases,
    foldsCase: boolean,
  ) {
    this.#foldsCase = foldsCase;
  }

  parse(): ParsedPattern {
    if (/^\\[cC]/.test(this.pattern)) this.#parseNext();
    if (this.pattern[this.#index] === "^") {
      this.#index++;
      this.#items.push({ kind: "start" });
    }
    while (this.#index < this.pattern.length) this.#parseNext();
    for (const group of this.#openGroups.reverse()) if (group <= MAX_GROUPS) this.#items.push({ kind: "close", group });
    return { items: this.#items, closedGroups: this.#closedGroups };
  }

  #error(offset = this.#index): SlangError {
    return new SlangError(Errors.Parse, `Error compiling RE '${this.pattern}' at byte offset ${offset}`);
  }

  #next(): string {
    if (this.#index === this.pattern.length) throw this.#error(this.#index + 1);
    return this.pattern[this.#index++];
  }

  #parseNext(): void {
    const char = this.#next();
    if (char === "\\") this.#parseEscape(this.#next());
    else if (char === "[") this.#addBytes(this.#bracket());
    else if (char === ".") this.#addBytes(byteSet((byte) => byte !== NEWLINE));
    else if (char === "$" && this.#index === this.pattern.length) this.#add({ kind: "end" });
    else if ("*+?".includes(char) && this.#repeatable) this.#repeat(this.#repeatable, REPEAT_OF_MARK[char]);
    else this.#addLiteral(char);
  }

  #parseEscape(char: string): void {
    if (char === "(") this.#openGroup();
    else if (char === ")") this.#closeGroup();
    else if (char === "{" && this.#repeatable) this.#repeatWithin(this.#repeatable);
    else if (char === "c" || char === "C") this.#foldsCase = char === "C";
    else if (char === "<") this.#add({ kind: "wordStart", wordBytes: this.#wordBytes() });
    else if (char === ">") this.#add({ kind: "wordEnd", wordBytes: this.#wordBytes() });
    else if (char >= "1" && char <= "9") this.#addBackReference(Number(char));
    else if (Object.hasOwn(CLASS_OF_ESCAPE, char)) this.#addBytes(byteSet(CLASS_OF_ESCAPE[char]));
    else this.#addLiteral(CONTROL_OF_ESCAPE[char] ?? char);
  }

  #add(item: Item): void {
    this.#items.push(item);
    this.#lastItemEnd = this.#index;
    this.#repeatable = "min" in item ? item : undefined;
  }

  #addBytes(members: ByteSet): void {
    this.#add({ kind: "bytes", members, min: 1, max: 1 });
  }

  /** Equal literals share a set, which keeps a long pattern small. */
  #addLiteral(char: string): void {
    const byte = char.charCodeAt(0);
    const { upper } = this.cases;
    const key = this.#foldsCase ? ~byte : byte;
    const members =
      this.#literals.get(key) ?? byteSet((other) => (this.#foldsCase ? upper[other] === upper[byte] : other === byte));
    this.#literals.set(key, members);
    this.#addBytes(members);
  }

  #addBackReference(group: number): void {
    // S-Lang checks only that so many groups have been closed. A reference to one that is still open matches nothing.
    if (group > this.#groupCount - this.#openGroups.length) throw this.#error();
    if (this.#closedGroups[group]) this.#add({ kind: "backReference", group, min: 1, max: 1 });
    else this.#addBytes(byteSet(() => false));
  }

  /** Brackets do not interrupt a repeat, so in `\(ab\)+` it applies to the b, inside the group. */
  #repeat(item: Repeat, counts: Repeat): void {
    Object.assign(item, counts);
    this.#repeatable = undefined;
  }

  /** In S-Lang, bounds that do not come straight after their item, as in `\(ab\)\{2\}`, match nothing. */
  #repeatWithin(item: Repeat): void {
    if (this.#index !== this.#lastItemEnd + "\\{".length) this.#addBytes(byteSet(() => false));
    this.#repeat(item, this.#bounds());
  }

  #bounds(): Repeat {
    const [text, least, comma, most] = /^(\d*)(,(\d*))?/.exec(this.pattern.slice(this.#index)) as RegExpExecArray;
    this.#index += text.length;
    if (this.pattern[this.#index] !== "\\") throw this.#error();
    if (this.pattern[++this.#index] !== "}") throw this.#error();
    this.#index++;
    const min = Math.min(Number(least), MAX_REPEATS);
    if (comma === undefined) return { min, max: min };
    return { min, max: most === "" || Number(most) < min ? Infinity : Math.min(Number(most), MAX_REPEATS) };
  }

  #openGroup(): void {
    const group = ++this.#groupCount;
    this.#openGroups.push(group);
    if (group > MAX_GROUPS) return;
    this.#closedGroups[group] = false;
    this.#items.push({ kind: "open", group });
  }

  #closeGroup(): void {
    const group = this.#openGroups.pop();
    if (group === undefined) throw this.#error();
    if (group > MAX_GROUPS) return;
    this.#closedGroups[group] = true;
    this.#items.push({ kind: "close", group });
  }

  #wordBytes(): ByteSet {
    const { upper, lower } = this.cases;
    return byteSet((byte) => upper[byte] !== lower[byte] || isDigit(byte) || CASELESS_WORD_BYTES.includes(byte));
  }

  #bracket(): ByteSet {
    const isComplement = this.pattern[this.#index] === "^";
    if (isComplement) this.#index++;
    const members = new Uint8Array(256);
    const add = (byte: number) => {
      members[byte] = 1;
      if (this.#foldsCase) members[this.cases.upper[byte]] = members[this.cases.lower[byte]] = 1;
    };
    const start = this.#index;
    for (let char = this.#next(); char !== "]" || this.#index === start + 1; char = this.#next()) {
      const first = (char === "\\" ? this.#bracketEscape() : char).charCodeAt(0);
      add(first);
      // A leading bracket starts no range.
      if (this.pattern[this.#index] !== "-" || char === "]") continue;
      // The end of a range is then read as an item of its own, even if it is the closing bracket.
      const end = this.pattern.charCodeAt(++this.#index);
      for (let byte = first; byte < end; byte++) add(byte);
    }
    return isComplement ? byteSet((byte) => !members[byte] && byte !== NEWLINE) : members;
  }

  #bracketEscape(): string {
    const char = this.#next();
    return char === "n" || char === "t" ? CONTROL_OF_ESCAPE[char] : char;
  }
}

/** Throws ParseError. */
export function parsePattern(pattern: string, cases: ByteCases, foldsCase = false): ParsedPattern {
  return new Parser(pattern, cases, foldsCase).parse();
}

/** The S-Lang pattern that matches what a shell's wildcard pattern does. */
export function globToPattern(glob: string): string {
  const body = glob.replace(/\[(?:[!^]|(?![!^]))[\s\S][^\]]*\]|[*?.+$[\\]/g, (piece) => {
    if (piece.length > 1) return piece.replace(/^\[!/, "[^");
    return piece === "*" ? ".*" : piece === "?" ? "." : `\\${piece}`;
  });
  return `^${body}$`;
}
