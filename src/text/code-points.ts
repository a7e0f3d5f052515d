// What each code point does on a terminal. East Asian widths come from get-east-asian-width, and marks and emoji
// from the JavaScript engine's Unicode data; both are asked once for each code point, when it is first met.
import { eastAsianWidth } from "get-east-asian-width";

/** The low bits of a code point's traits: the columns that it takes by itself. */
export const WIDTH_BITS = 0b11;
/** Must not reach the terminal: a control character, a line separator or half of a surrogate pair. */
export const UNPRINTABLE = 1 << 2;
/** Can be joined to another pictograph, or take a skin tone. */
export const PICTOGRAPH = 1 << 3;
/** Terminals in use disagree about its width, mostly because it is newer than their tables. */
export const DISPUTED = 1 << 4;
/** Never forms a grapheme with a neighbour that has this trait too. */
export const SOLITARY = 1 << 5;
const KNOWN = 1 << 7;

let knownTraits: Uint8Array | undefined;
let classes: ReturnType<typeof compileClasses> | undefined;

export function traitsOf(codePoint: number): number {
  knownTraits ??= new Uint8Array(0x110000);
  if (knownTraits[codePoint] === 0) knownTraits[codePoint] = KNOWN | findTraits(codePoint);
  return knownTraits[codePoint];
}

export function isRegionalIndicator(codePoint: number): boolean {
  return codePoint >= 0x1f1e6 && codePoint <= 0x1f1ff;
}

export function isSkinTone(codePoint: number): boolean {
  return codePoint >= 0x1f3fb && codePoint <= 0x1f3ff;
}

/** How many UTF-16 units a code point takes in a string. */
export function unitsOf(codePoint: number): number {
  return codePoint > 0xffff ? 2 : 1;
}

/** The code point at `index`, or -1 past the end. */
export function codePointAt(text: string, index: number): number {
  return index < text.length ? (text.codePointAt(index) as number) : -1;
}

/** As literals, these would take V8 milliseconds to check whenever it parses this file. */
function compileClasses() {
  const anyOf = (properties: string, ranges = "") =>
    new RegExp(`[${properties.replace(/ ?(\S+)/g, "\\p{$1}")}${ranges}]`, "u");
  return {
    unprintable: anyOf("Cs Zl Zp"),
    mark: anyOf("Mn Me Cf", "\u1160-\u11ff\ud7b0-\ud7ff"),
    pictograph: anyOf("Extended_Pictographic"),
    disputed: anyOf("Cn Mc RI EMod"),
    solitary: anyOf("sc=Latin sc=Greek sc=Cyrillic sc=Hira sc=Kana So Sm P"),
  };
}

function findTraits(codePoint: number): number {
  // Latin, box drawing, braille and ideographs are answered without the cost of compiling the classes.
  if (codePoint < 0x20 || (codePoint >= 0x7f && codePoint < 0xa0)) return UNPRINTABLE;
  if (codePoint === 0xa9 || codePoint === 0xae) return 1 | PICTOGRAPH | SOLITARY;
  if (codePoint < 0x300 || (codePoint >= 0x2500 && codePoint < 0x25a0)) return 1 | SOLITARY;
  if (codePoint >= 0x2800 && codePoint < 0x2900) return 1 | SOLITARY;
  if (codePoint >= 0x4e00 && codePoint < 0xa000) return 2 | SOLITARY;

  const character = String.fromCodePoint(codePoint);
  classes ??= compileClasses();
  if (classes.unprintable.test(character)) return UNPRINTABLE;
  if (classes.mark.test(character)) return isLongEstablishedMark(codePoint) ? 0 : DISPUTED;
  const isPictograph = classes.pictograph.test(character);
  const isDisputed = hasRecentWidth(codePoint) || classes.disputed.test(character);
  const isSolitary = classes.solitary.test(character);
  return (
    eastAsianWidth(codePoint) |
    (isPictograph ? PICTOGRAPH : 0) |
    (isDisputed ? DISPUTED : 0) |
    (isSolitary && !isDisputed ? SOLITARY : 0)
  );
}

/** The common marks of Latin, Hebrew, Arabic, Thai and Japanese, which every terminal puts on the cell before. */
function isLongEstablishedMark(codePoint: number): boolean {
  return (
    codePoint < 0x370 ||
    (codePoint >= 0x591 && codePoint <= 0x5c7) ||
    (codePoint >= 0x64b && codePoint <= 0x65e) ||
    (codePoint >= 0xe31 && codePoint <= 0xe4e) ||
    codePoint === 0x3099 ||
    codePoint === 0x309a
  );
}

/** The blocks where characters have become wide since Unicode 9, which is as far as many terminals' tables go. */
function hasRecentWidth(codePoint: number): boolean {
  if (codePoint < 0x10000) {
    return (
      (codePoint >= 0x2630 && codePoint <= 0x2637) ||
      (codePoint >= 0x268a && codePoint <= 0x268f) ||
      (codePoint >= 0x2ffc && codePoint <= 0x2fff) ||
      (codePoint >= 0x31bb && codePoint <= 0x31bf) ||
      (codePoint >= 0x31e4 && codePoint <= 0x31ef) ||
      (codePoint >= 0x4dc0 && codePoint <= 0x4dff)
    );
  }
  const isOldEmoji = (codePoint >= 0x1f000 && codePoint < 0x1f6d3) || (codePoint >= 0x1f910 && codePoint <= 0x1f91e);
  return codePoint < 0x20000 && !isOldEmoji && eastAsianWidth(codePoint) === 2;
}
