// Translates S-Lang's regular expressions into JavaScript's. The dialect works on bytes and has no alternation, and
// only a single byte or a back reference can be repeated, so both engines try the same matches in the same order.
import { Errors, SlangError } from "../../lang/runtime/errors.js";
import { isAsciiSpace } from "./char-classes.js";
import type { ByteCases } from "./letter-case.js";

export const MAX_GROUPS = 9;
const NEWLINE = 0x0a;
/** Counts beyond the length of any string mean the same as this. */
const MAX_REPEATS = 2 ** 30;

const CONTROL_OF_ESCAPE: Readonly<Record<string, string>> = { n: "\n", t: "\t", e: "\x1b" };
const isDigit = (byte: number) => byte >= 0x30 && byte <= 0x39;
const CLASS_OF_ESCAPE: Readonly<Record<string, (byte: number) => boolean>> = {
  d: isDigit,
  D: (byte) => !isDigit(byte),
  s: isAsciiSpace,
  S: (byte) => !isAsciiSpace(byte),
};

export interface Translation {
  readonly source: string;
  /** For each group, the whole match first, whether it is closed. One that is left open captures nothing. */
  readonly closedGroups: readonly boolean[];
}

function escapeByte(byte: number): string {
  return `\\x${byte.toString(16).padStart(2, "0")}`;
}

function byteClass(has: (byte: number) => boolean): string {
  let ranges = "";
  for (let first = 0; first < 256; first++) {
    if (!has(first)) continue;
    let last = first;
    while (last < 255 && has(last + 1)) last++;
    ranges += last === first ? escapeByte(first) : `${escapeByte(first)}-${escapeByte(last)}`;
    first = last;
  }
  return `[${ranges}]`;
}

class Translator {
  readonly #parts: string[] = [];
  readonly #closedGroups = [true];
  readonly #openGroups: number[] = [];
  #index = 0;
  #groupCount = 0;
  #foldsCase = false;
  /** The part that a repeat would apply to. Without one, the repeat is an ordinary character. */
  #repeatable: number | undefined;

  constructor(
    readonly pattern: string,
    readonly cases: ByteCases,
  ) {}

  translate(): Translation {
    if (/^\\[cC]/.test(this.pattern)) this.#translateNext();
    if (this.pattern[this.#index] === "^") {
      this.#index++;
      this.#parts.push("^");
    }
    while (this.#index < this.pattern.length) this.#translateNext();
    return { source: this.#parts.join("") + ")".repeat(this.#openGroups.length), closedGroups: this.#closedGroups };
  }

  #error(offset = this.#index): SlangError {
    return new SlangError(Errors.Parse, `Error compiling RE '${this.pattern}' at byte offset ${offset}`);
  }

  #next(): string {
    if (this.#index === this.pattern.length) throw this.#error(this.#index + 1);
    return this.pattern[this.#index++];
  }

  #translateNext(): void {
    const char = this.#next();
    if (char === "\\") this.#translateEscape(this.#next());
    else if (char === "[") this.#addAtom(this.#bracket());
    else if (char === ".") this.#addAtom("[^\\n]");
    else if (char === "$" && this.#index === this.pattern.length) this.#addAssertion("(?=\\n?$)");
    else if ("*+?".includes(char) && this.#repeatable !== undefined) this.#repeat(this.#repeatable, char);
    else this.#addLiteral(char);
  }

  #translateEscape(char: string): void {
    if (char === "(") this.#openGroup();
    else if (char === ")") this.#closeGroup();
    else if (char === "{" && this.#repeatable !== undefined) this.#repeat(this.#repeatable, this.#bounds());
    else if (char === "c" || char === "C") this.#foldsCase = char === "C";
    else if (char === "<") this.#addAssertion(`(?:^|(?<!${this.#wordClass()})(?=${this.#wordClass()}))`);
    else if (char === ">") this.#addAssertion(`(?!${this.#wordClass()})`);
    else if (char >= "1" && char <= "9") this.#addBackReference(Number(char));
    else if (Object.hasOwn(CLASS_OF_ESCAPE, char)) this.#addAtom(byteClass(CLASS_OF_ESCAPE[char]));
    else this.#addLiteral(CONTROL_OF_ESCAPE[char] ?? char);
  }

  #addAtom(source: string): void {
    this.#repeatable = this.#parts.push(source) - 1;
  }

  #addAssertion(source: string): void {
    this.#parts.push(source);
    this.#repeatable = undefined;
  }

  #addLiteral(char: string): void {
    const byte = char.charCodeAt(0);
    const { upper } = this.cases;
    this.#addAtom(this.#foldsCase ? byteClass((other) => upper[other] === upper[byte]) : escapeByte(byte));
  }

  #addBackReference(group: number): void {
    if (!this.#closedGroups[group]) throw this.#error();
    this.#addAtom(`\\${group}`);
  }

  /** Brackets do not interrupt a repeat, so in `\(ab\)+` it applies to the b, inside the group. */
  #repeat(part: number, quantifier: string): void {
    this.#parts[part] += quantifier;
    this.#repeatable = undefined;
  }

  #bounds(): string {
    const [text, least, comma, most] = /^(\d*)(,(\d*))?/.exec(this.pattern.slice(this.#index)) as RegExpExecArray;
    this.#index += text.length;
    if (this.pattern[this.#index] !== "\\") throw this.#error();
    if (this.pattern[++this.#index] !== "}") throw this.#error();
    this.#index++;
    const min = Math.min(Number(least), MAX_REPEATS);
    if (comma === undefined) return `{${min}}`;
    return most === "" || Number(most) < min ? `{${min},}` : `{${min},${Math.min(Number(most), MAX_REPEATS)}}`;
  }

  #openGroup(): void {
    const group = ++this.#groupCount;
    this.#openGroups.push(group);
    if (group <= MAX_GROUPS) this.#closedGroups[group] = false;
    this.#parts.push(group <= MAX_GROUPS ? "(" : "(?:");
  }

  #closeGroup(): void {
    const group = this.#openGroups.pop();
    if (group === undefined) throw this.#error();
    if (group <= MAX_GROUPS) this.#closedGroups[group] = true;
    this.#parts.push(")");
  }

  #wordClass(): string {
    const { upper, lower } = this.cases;
    return byteClass((byte) => upper[byte] !== lower[byte] || isDigit(byte) || byte === 0x5f);
  }

  #bracket(): string {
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
      if (this.pattern[this.#index] !== "-") continue;
      // The end of a range is then read as an item of its own, even if it is the closing bracket.
      const end = this.pattern.charCodeAt(++this.#index);
      for (let byte = first; byte < end; byte++) add(byte);
    }
    return byteClass((byte) => (isComplement ? !members[byte] && byte !== NEWLINE : members[byte] === 1));
  }

  #bracketEscape(): string {
    const char = this.#next();
    return char === "n" || char === "t" ? CONTROL_OF_ESCAPE[char] : char;
  }
}

/** Throws ParseError. */
export function translatePattern(pattern: string, cases: ByteCases): Translation {
  return new Translator(pattern, cases).translate();
}

/** The S-Lang pattern that matches what a shell's wildcard pattern does. */
export function globToPattern(glob: string): string {
  const body = glob.replace(/\[(?:[!^]|(?![!^]))[\s\S][^\]]*\]|[*?.+$[\\]/g, (piece) => {
    if (piece.length > 1) return piece.replace(/^\[!/, "[^");
    return piece === "*" ? ".*" : piece === "?" ? "." : `\\${piece}`;
  });
  return `^${body}$`;
}
