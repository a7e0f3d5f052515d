// vi's idea of words, searches within a line, and text objects.
import { graphemeEnd, graphemeStart } from "../text/graphemes.js";
import {
  graphemeAt,
  graphemeBefore,
  isBlank,
  isSpace,
  isWord,
  lineEnd,
  lineStart,
  type Motion,
  matchingBracket,
  skipBackward,
  skipForward,
  type Test,
} from "./motions.js";

/** A word is a run of graphemes of one kind. */
export type WordKinds = (grapheme: string) => "space" | "word" | "punctuation";

export const smallWords: WordKinds = (grapheme) =>
  isSpace(grapheme) ? "space" : isWord(grapheme) ? "word" : "punctuation";
export const bigWords: WordKinds = (grapheme) => (isSpace(grapheme) ? "space" : "word");

export type Range = readonly [start: number, end: number];

function sameKind(kinds: WordKinds, example: string): Test {
  const kind = kinds(example);
  return (grapheme) => kinds(grapheme) === kind;
}

export const runEnd = (kinds: WordKinds, text: string, index: number) =>
  skipForward(text, index, sameKind(kinds, graphemeAt(text, index)));

export const nextWord =
  (kinds: WordKinds): Motion =>
  (text, index) =>
    skipForward(text, runEnd(kinds, text, index), isSpace);

export const previousWord =
  (kinds: WordKinds): Motion =>
  (text, index) => {
    const end = skipBackward(text, index, isSpace);
    return skipBackward(text, end, sameKind(kinds, graphemeBefore(text, end)));
  };

/** Onto the last grapheme of this word, or of the next if it is there already. */
export const lastOfWord =
  (kinds: WordKinds): Motion =>
  (text, index) => {
    const inWord = skipForward(text, graphemeEnd(text, index), isSpace);
    return Math.max(index, graphemeStart(text, runEnd(kinds, text, inWord)));
  };

export const firstNonBlank: Motion = (text, index) => skipForward(text, lineStart(text, index), isBlank);
export const leftInLine: Motion = (text, index) => (text[index - 1] === "\n" ? index : graphemeStart(text, index));
export const rightInLine: Motion = (text, index) => (text[index] === "\n" ? index : graphemeEnd(text, index));

/** The partner of the first bracket from `index` to the end of the line. */
export function bracketPartner(text: string, index: number): number | undefined {
  const offset = text.slice(index, lineEnd(text, index)).search(/[()[\]{}]/);
  return offset < 0 ? undefined : matchingBracket(text, index + offset);
}

/** What `f`, `F`, `t` and `T` look for. */
export interface CharacterSearch {
  readonly character: string;
  readonly forward: boolean;
  readonly stopsShort: boolean;
}

export function findCharacter(text: string, index: number, search: CharacterSearch, count: number): number | undefined {
  const [step, stepBack] = search.forward ? [rightInLine, leftInLine] : [leftInLine, rightInLine];
  while (count > 0) {
    const next = step(text, index);
    if (next === index) return undefined;
    index = next;
    if (text.startsWith(search.character, index)) count--;
  }
  return search.stopsShort ? stepBack(text, index) : index;
}

function wordObject(kinds: WordKinds, text: string, index: number, around: boolean): Range {
  const start = skipBackward(text, index, sameKind(kinds, graphemeAt(text, index)));
  const end = runEnd(kinds, text, index);
  if (!around) return [start, end];
  const afterBlanks = skipForward(text, end, isBlank);
  return afterBlanks > end ? [start, afterBlanks] : [skipBackward(text, start, isBlank), end];
}

/** The indexes of the pair of quotes around `index`, or else of the next pair on the line. */
function quotesAround(text: string, index: number, quote: string): Range | undefined {
  const end = lineEnd(text, index);
  let opening: number | undefined;
  for (let at = lineStart(text, index); at < end; at += text[at] === "\\" ? 2 : 1) {
    if (text[at] !== quote) continue;
    if (opening !== undefined && at >= index) return [opening, at];
    opening = opening === undefined ? at : undefined;
  }
  return undefined;
}

function bracketsAround(text: string, index: number, [opening, closing]: string): Range | undefined {
  for (let at = index, depth = 0; at >= 0; at--) {
    if (text[at] === closing && at < index) depth++;
    if (text[at] !== opening || depth-- > 0) continue;
    const partner = matchingBracket(text, at);
    return partner === undefined ? undefined : [at, partner];
  }
  return undefined;
}

/** What `name` means after `i`, or after `a` with `around`. */
export function textObject(text: string, index: number, name: string, around: boolean): Range | undefined {
  if (name === "w" || name === "W") return wordObject(name === "w" ? smallWords : bigWords, text, index, around);
  const brackets = ["()b", "[]", "{}B"].find((names) => names.includes(name));
  const isQuote = "\"'`".includes(name);
  const ends = brackets ? bracketsAround(text, index, brackets) : isQuote && quotesAround(text, index, name);
  if (!ends) return undefined;
  return around ? [ends[0], ends[1] + 1] : [ends[0] + 1, ends[1]];
}
