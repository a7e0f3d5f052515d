// xterm.js ships Unicode 6 widths. This gives it current ones, worked out apart from src/text so that
// the emulator stays an independent witness in tests.
import type { IUnicodeVersionProvider } from "@xterm/headless";
import { eastAsianWidth } from "get-east-asian-width";

type Width = 0 | 1 | 2;

const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff]/u;
const PICTOGRAPH = /\p{Extended_Pictographic}/u;
const SOFT_HYPHEN = 0xad;
const JOINER = 0x200d;
const EMOJI_PRESENTATION = 0xfe0f;

/** What the cluster so far ends in. */
enum Ending {
  Other,
  Pictograph,
  Joiner,
  HalfFlag,
}

function widthOf(codePoint: number): Width {
  if (codePoint < 0x20 || (codePoint >= 0x7f && codePoint < 0xa0)) return 0;
  if (codePoint <= SOFT_HYPHEN) return 1;
  return ZERO_WIDTH.test(String.fromCodePoint(codePoint)) ? 0 : eastAsianWidth(codePoint);
}

// xterm.js packs a character's properties as: state << 3 | width << 1 | joins the previous cell.
const pack = (ending: Ending, width: number, joins: boolean) => (ending << 3) | (width << 1) | Number(joins);
const endingIn = (properties: number): Ending => properties >> 3;
const widthIn = (properties: number) => (properties >> 1) & 3;

function codePointProperties(codePoint: number, previous: number): number {
  const width = widthOf(codePoint);
  const joins = width === 0 && widthIn(previous) > 0;
  return pack(Ending.Other, joins ? widthIn(previous) : width, joins);
}

function clusterProperties(codePoint: number, previous: number): number {
  if (codePoint < 0x80) return codePointProperties(codePoint, previous);
  const ending = endingIn(previous);
  if (codePoint >= 0x1f1e6 && codePoint <= 0x1f1ff) {
    return ending === Ending.HalfFlag ? pack(Ending.Other, 2, true) : pack(Ending.HalfFlag, 1, false);
  }
  if (ending === Ending.Pictograph) {
    const isSkinTone = codePoint >= 0x1f3fb && codePoint <= 0x1f3ff;
    if (isSkinTone || codePoint === EMOJI_PRESENTATION) return pack(Ending.Pictograph, 2, true);
    if (codePoint === JOINER) return pack(Ending.Joiner, widthIn(previous), true);
  }
  if (!PICTOGRAPH.test(String.fromCodePoint(codePoint))) return codePointProperties(codePoint, previous);
  const joins = ending === Ending.Joiner;
  return pack(Ending.Pictograph, joins ? 2 : widthOf(codePoint), joins);
}

/** With `joinsEmoji`, an emoji sequence or flag takes one wide cell; without, each code point takes its own. */
export function unicodeProvider(joinsEmoji: boolean): IUnicodeVersionProvider {
  return { version: "current", wcwidth: widthOf, charProperties: joinsEmoji ? clusterProperties : codePointProperties };
}
