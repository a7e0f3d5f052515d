// Where the cursor can go. A motion takes the text and an index, and gives another index.
import { graphemeEnd, graphemeStart } from "../text/graphemes.js";
import { fittingLength, textWidth } from "../text/width.js";

export type Motion = (text: string, index: number) => number;

/** A test of a grapheme. */
export type Test = (grapheme: string) => boolean;

export const isWord: Test = (grapheme) => /^[\p{L}\p{N}_]/u.test(grapheme);
export const isSpace: Test = (grapheme) => /^\s/.test(grapheme);
export const isBlank: Test = (grapheme) => grapheme === " " || grapheme === "\t";
const not =
  (test: Test): Test =>
  (grapheme) =>
    !test(grapheme);

export const graphemeAt = (text: string, index: number) => text.slice(index, graphemeEnd(text, index));
export const graphemeBefore = (text: string, index: number) => text.slice(graphemeStart(text, index), index);

export function skipForward(text: string, index: number, test: Test): number {
  while (index < text.length && test(graphemeAt(text, index))) index = graphemeEnd(text, index);
  return index;
}

export function skipBackward(text: string, index: number, test: Test): number {
  while (index > 0 && test(graphemeBefore(text, index))) index = graphemeStart(text, index);
  return index;
}

export function repeat(motion: Motion, text: string, index: number, count: number): number {
  for (let previous = -1; count > 0 && index !== previous; count--) {
    previous = index;
    index = motion(text, index);
  }
  return index;
}

export const lineStart: Motion = (text, index) => (index === 0 ? 0 : text.lastIndexOf("\n", index - 1) + 1);

export const lineEnd: Motion = (text, index) => {
  const end = text.indexOf("\n", index);
  return end < 0 ? text.length : end;
};

export const wordEnd: Motion = (text, index) => skipForward(text, skipForward(text, index, not(isWord)), isWord);
export const wordStart: Motion = (text, index) => skipBackward(text, skipBackward(text, index, not(isWord)), isWord);

/** Back over a word that only white space ends, as a shell's argument is. */
export const argumentStart: Motion = (text, index) =>
  skipBackward(text, skipBackward(text, index, isSpace), not(isSpace));

export const columnAt = (text: string, index: number) => textWidth(text.slice(lineStart(text, index), index));

/** The place at `column` on the line above (-1) or below (1), if there is such a line. */
export function onAdjacentLine(text: string, index: number, direction: 1 | -1, column: number): number | undefined {
  const beyond = direction < 0 ? lineStart(text, index) - 1 : lineEnd(text, index) + 1;
  if (beyond < 0 || beyond > text.length) return undefined;
  const start = lineStart(text, beyond);
  return start + fittingLength(text.slice(start, lineEnd(text, start)), column);
}

const OPENING = "([{";
const CLOSING = ")]}";

/** The index of the bracket that pairs with the one at `index`. Brackets inside double quotes have no partner. */
export function matchingBracket(text: string, index: number): number | undefined {
  if (!text[index] || !(OPENING + CLOSING).includes(text[index])) return undefined;
  const open: number[] = [];
  for (const { 0: token, index: at } of text.matchAll(/"(?:[^"\\\n]|\\.){0,4096}"|[()[\]{}]/g)) {
    if (OPENING.includes(token)) open.push(at);
    if (!CLOSING.includes(token)) continue;
    const partner = open.pop() ?? -1;
    if (at !== index && partner !== index) continue;
    if (text[partner] !== OPENING[CLOSING.indexOf(token)]) return undefined;
    return at === index ? partner : at;
  }
  return undefined;
}
