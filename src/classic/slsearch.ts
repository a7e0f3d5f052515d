// SLsearch: plain searches in a string or in bytes. Where C takes and gives pointers into a buffer, these take the
// buffer and indexes into it, and give -1 for C's NULL.
import { byteStringOf, encodeUtf8 } from "../text/byte-string.js";
import { literalPattern } from "../text/literal-pattern.js";

export const SLSEARCH_CASELESS = 1;
/** Bytes are UTF-8, so that a caseless search also folds letters beyond ASCII. */
export const SLSEARCH_UTF8 = 2;

type Text = string | Uint8Array;

export interface SLsearch_Type {
  /** @internal */
  key: string;
  /** @internal */
  flags: number;
  /** @internal Positive if `SLsearch` goes forward. */
  direction: number;
  /** @internal */
  matchLength: number;
}

/** The key as a pattern: each character in every case that counts, and in the buffer's own form. */
function patternOf({ key, flags }: SLsearch_Type, buffer: Text): string {
  const isBytes = typeof buffer !== "string";
  const foldsAll = !isBytes || flags & SLSEARCH_UTF8;
  const alternatives = (character: string) => {
    const folds = flags & SLSEARCH_CASELESS && (foldsAll || character < "\x80");
    const cases = folds ? [character, character.toLowerCase(), character.toUpperCase()] : [character];
    const single = [...new Set(cases)].filter((each) => [...each].length === 1);
    return single.map((each) => literalPattern(isBytes && flags & SLSEARCH_UTF8 ? encodeUtf8(each) : each)).join("|");
  };
  return Array.from(key, (character) => `(?:${alternatives(character)})`).join("");
}

/** A string is taken as UTF-8 with SLSEARCH_UTF8; without it, each of its characters stands for one byte. */
export function SLsearch_new(key: Text, flags: number): SLsearch_Type {
  const decode = flags & SLSEARCH_UTF8 ? (bytes: Uint8Array) => new TextDecoder().decode(bytes) : byteStringOf;
  return { key: typeof key === "string" ? key : decode(key), flags, direction: 1, matchLength: 0 };
}

/** The search finds nothing from now on. */
export function SLsearch_delete(search: SLsearch_Type | null): void {
  if (search) search.key = "";
}

function textBetween(buffer: Text, min: number, max: number): string {
  return typeof buffer === "string" ? buffer.slice(min, max) : byteStringOf(buffer.subarray(min, max));
}

function report(search: SLsearch_Type, match: RegExpExecArray | null, min: number): number {
  search.matchLength = match?.[0].length ?? 0;
  return match && search.matchLength > 0 ? min + match.index : -1;
}

/** The first match that lies wholly between `min` and `max`. */
export function SLsearch_forward(search: SLsearch_Type, buffer: Text, min = 0, max = buffer.length): number {
  return report(search, new RegExp(patternOf(search, buffer)).exec(textBetween(buffer, min, max)), min);
}

/** The last match that starts before `start`. It may reach past that, up to `max`. */
export function SLsearch_backward(
  search: SLsearch_Type,
  buffer: Text,
  min = 0,
  start = buffer.length,
  max = buffer.length,
): number {
  const pattern = new RegExp(patternOf(search, buffer), "y");
  const text = textBetween(buffer, min, max);
  let match: RegExpExecArray | null = null;
  for (let index = Math.min(start - min, text.length) - 1; index >= 0 && !match; index--) {
    pattern.lastIndex = index;
    match = pattern.exec(text);
  }
  return report(search, match, min);
}

/** The length of the last match, or 0 if there was none. */
export function SLsearch_match_len(search: SLsearch_Type): number {
  return search.matchLength;
}

/** S-Lang 1's form: fills in `search`, which may be `{}`, and returns the key's length. */
export function SLsearch_init(key: Text, direction: number, caseSensitive: number, search: SLsearch_Type): number {
  Object.assign(search, SLsearch_new(key, caseSensitive ? 0 : SLSEARCH_CASELESS), { direction });
  return key.length;
}

/** S-Lang 1's form: searches in the direction that `SLsearch_init` was given. */
export function SLsearch(buffer: Text, min: number, max: number, search: SLsearch_Type): number {
  return search.direction > 0
    ? SLsearch_forward(search, buffer, min, max)
    : SLsearch_backward(search, buffer, min, max, max);
}
