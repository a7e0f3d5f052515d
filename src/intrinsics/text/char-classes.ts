// S-Lang's character classes and case mapping, from the Unicode tables of the JavaScript engine.

/** Each class is a bit of what `classesOf` returns. */
export const CharClass = {
  alpha: 1 << 0,
  digit: 1 << 1,
  alnum: 1 << 2,
  lower: 1 << 3,
  upper: 1 << 4,
  space: 1 << 5,
  blank: 1 << 6,
  cntrl: 1 << 7,
  print: 1 << 8,
  graph: 1 << 9,
  punct: 1 << 10,
  xdigit: 1 << 11,
  ascii: 1 << 12,
  /** It takes no column of its own, and `strlen` counts it with the character before. */
  combining: 1 << 13,
} as const;

/** Marks a table entry as filled in. */
const KNOWN = 1 << 15;
const TABLE_SIZE = 0x1_0000;
const MAX_CODE = 0x10_ffff;

type Patterns = readonly (readonly [number, RegExp])[];

// ASCII has patterns of its own, because the Unicode ones take milliseconds to compile.
function asciiPatterns(): Patterns {
  return [
    [CharClass.alpha, /[A-Za-z]/],
    [CharClass.digit, /[0-9]/],
    [CharClass.lower, /[a-z]/],
    [CharClass.upper, /[A-Z]/],
    [CharClass.space, /[\t-\r ]/],
    [CharClass.blank, /[\t ]/],
    [CharClass.cntrl, /[^ -~]/],
    [CharClass.print, /[ -~]/],
    [CharClass.xdigit, /[0-9A-Fa-f]/],
    [CharClass.ascii, /[\0-\x7f]/],
  ];
}

/** Besides letters, Roman numerals, circled letters and the iota subscript have a case. */
function unicodePatterns(): Patterns {
  return [
    [CharClass.alpha, /\u0345|[\p{L}\u2160-\u217f\u24b6-\u24e9]/u],
    [CharClass.lower, /\u0345|[\p{Ll}\u2170-\u217f\u24d0-\u24e9]/u],
    [CharClass.upper, /[\p{Lu}\p{Lt}\u2160-\u216f\u24b6-\u24cf]/u],
    [CharClass.space, /(?![\xa0\u2007\u202f])\p{Z}/u],
    [CharClass.cntrl, /\p{Cc}/u],
    [CharClass.print, /[^\p{Cc}\p{Cn}\p{Cs}]/u],
    [CharClass.combining, /(?!\xad)[\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff]/u],
  ];
}

function computeClasses(code: number): number {
  if (code < 0 || code > MAX_CODE) return 0;
  const char = String.fromCodePoint(code);
  let classes = 0;
  for (const [bit, pattern] of code < 0x80 ? asciiPatterns() : unicodePatterns()) {
    if (pattern.test(char)) classes |= bit;
  }
  if (classes & (CharClass.alpha | CharClass.digit)) classes |= CharClass.alnum;
  if (classes & CharClass.print && !(classes & CharClass.space)) classes |= CharClass.graph;
  if (classes & CharClass.graph && !(classes & CharClass.alnum)) classes |= CharClass.punct;
  return classes;
}

let classTable: Uint16Array | undefined;

/** The classes of a Unicode character. An invalid byte, whose code is negative, has none. */
export function classesOf(code: number): number {
  if (code < 0 || code >= TABLE_SIZE) return computeClasses(code);
  classTable ??= new Uint16Array(TABLE_SIZE);
  classTable[code] ||= computeClasses(code) | KNOWN;
  return classTable[code];
}

/** Outside UTF-8 mode only ASCII has classes. */
export function isInClass(code: number, charClass: number, utf8: boolean): boolean {
  return (utf8 || code < 0x80) && (classesOf(code) & charClass) !== 0;
}

export function isCombining(code: number): boolean {
  return code >= 0x300 && (classesOf(code) & CharClass.combining) !== 0;
}

export function isAsciiSpace(byte: number): boolean {
  return byte === 0x20 || (byte >= 0x09 && byte <= 0x0d);
}

/** The code of `mapped` if that is one character; otherwise `code`, since case mapping never changes a count. */
function singleCode(mapped: string, code: number): number {
  const first = mapped.codePointAt(0) as number;
  return mapped.length === (first > 0xffff ? 2 : 1) ? first : code;
}

export function toUpperCode(code: number): number {
  // Georgian is written without capitals.
  if (code < 0 || code > MAX_CODE || (code >= 0x10d0 && code <= 0x10ff)) return code;
  // Greek with an iota subscript, which JavaScript spells out as two letters.
  if (code >= 0x1f80 && code <= 0x1faf) return code | 8;
  if (code === 0x1fb3 || code === 0x1fc3 || code === 0x1ff3) return code + 9;
  return singleCode(String.fromCodePoint(code).toUpperCase(), code);
}

export function toLowerCode(code: number): number {
  if (code < 0 || code > MAX_CODE) return code;
  // JavaScript keeps the dot of İ as a combining mark.
  return code === 0x130 ? 0x69 : singleCode(String.fromCodePoint(code).toLowerCase(), code);
}
