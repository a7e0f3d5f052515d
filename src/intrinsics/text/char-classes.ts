// S-Lang's character classes and case mapping, from the Unicode tables of the JavaScript engine.

/** Each class is a bit. */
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
} as const;

/** It takes no column of its own, and `strlen` counts it with the character before. */
const COMBINING = 1 << 13;
/** In a note on a character, a class's bit is moved up by this to say that its own bit has been worked out. */
const KNOWN_SHIFT = 14;
const MAX_CODE = 0x10_ffff;

/** ASCII has patterns of its own, because the Unicode ones take milliseconds to compile. */
function patternOf(charClass: number, isAscii: boolean): RegExp {
  switch (charClass) {
    // Besides letters, Roman numerals, circled letters and the iota subscript have a case.
    case CharClass.alpha:
      return isAscii ? /[A-Za-z]/ : /\u0345|[\p{L}\u2160-\u217f\u24b6-\u24e9]/u;
    case CharClass.lower:
      return isAscii ? /[a-z]/ : /\u0345|[\p{Ll}\u2170-\u217f\u24d0-\u24e9]/u;
    case CharClass.upper:
      return isAscii ? /[A-Z]/ : /[\p{Lu}\p{Lt}\u2160-\u216f\u24b6-\u24cf]/u;
    case CharClass.space:
      return isAscii ? /[\t-\r ]/ : /(?![\xa0\u2007\u202f])\p{Z}/u;
    case CharClass.cntrl:
      return isAscii ? /[^ -~]/ : /\p{Cc}/u;
    case CharClass.print:
      return isAscii ? /[ -~]/ : /[^\p{Cc}\p{Cn}\p{Cs}]/u;
    case CharClass.digit:
      return /[0-9]/;
    case CharClass.xdigit:
      return /[0-9A-Fa-f]/;
    case CharClass.blank:
      return /[\t ]/;
    case CharClass.ascii:
      return /[\0-\x7f]/;
    default:
      return /[\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff]/u;
  }
}

function testClass(code: number, charClass: number): boolean {
  if (charClass === CharClass.alnum) return hasClass(code, CharClass.alpha) || hasClass(code, CharClass.digit);
  if (charClass === CharClass.graph) return hasClass(code, CharClass.print) && !hasClass(code, CharClass.space);
  if (charClass === CharClass.punct) return hasClass(code, CharClass.graph) && !hasClass(code, CharClass.alnum);
  return patternOf(charClass, code < 0x80).test(String.fromCodePoint(code));
}

/** What has been learnt of each character, as far as the highest that has been asked about. */
let notes = new Int32Array(0);

function learnClass(code: number, charClass: number): boolean {
  if (code < 0 || code > MAX_CODE) return false;
  const isMember = testClass(code, charClass);
  if (code >= notes.length) {
    const old = notes;
    notes = new Int32Array(1 << (32 - Math.clz32(code | 0xff)));
    notes.set(old);
  }
  notes[code] |= (charClass << KNOWN_SHIFT) | (isMember ? charClass : 0);
  return isMember;
}

/** Whether a Unicode character is in a class. An invalid byte, whose code is negative, is in none. */
export function hasClass(code: number, charClass: number): boolean {
  const note = code >= 0 && code < notes.length ? notes[code] : 0;
  return note & (charClass << KNOWN_SHIFT) ? (note & charClass) !== 0 : learnClass(code, charClass);
}

/** Outside UTF-8 mode only ASCII has classes. */
export function isInClass(code: number, charClass: number, utf8: boolean): boolean {
  return (utf8 || code < 0x80) && hasClass(code, charClass);
}

export function isCombining(code: number): boolean {
  return code >= 0x300 && hasClass(code, COMBINING);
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
