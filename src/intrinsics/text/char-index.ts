// Finding and counting characters in UTF-8 means a walk from the start. What such walks learn about the last few
// texts is kept, so that a loop over a text's characters, in any order, takes time in proportion to its length.
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { skipChars } from "../../text/byte-string.js";
import { countChars, isPlainAscii } from "./chars.js";

/** A walk of up to this many bytes costs less than a look-up. */
export const SHORT_WALK = 10;
/** And so does a count of this many. */
const SHORT_COUNT = 24;
/** A text of up to this length is tested for ASCII as a whole. A longer one may be needed only at its start. */
const LINE_LENGTH = 512;
/** How many characters lie between milestones. */
const STRIDE = 8;
const TEXTS_KEPT = 4;
const UNCOUNTED = -1;

class CharIndex {
  readonly length: number;
  /** The byte index of every STRIDE-th character, as far as has been needed. */
  #milestones: number[] | undefined = undefined;
  #charCount = UNCOUNTED;
  #baseCharCount = UNCOUNTED;

  constructor(readonly text: string) {
    this.length = text.length;
  }

  count(countsMarks: boolean): number {
    const known = countsMarks ? this.#charCount : this.#baseCharCount;
    if (known !== UNCOUNTED) return known;
    const count = countChars(this.text, countsMarks);
    if (countsMarks || count === this.length) this.#charCount = count;
    if (!countsMarks) this.#baseCharCount = count;
    return count;
  }

  indexOf(position: number): number {
    const { text, length } = this;
    if (this.#charCount === UNCOUNTED && !this.#milestones && length <= LINE_LENGTH && isPlainAscii(text)) {
      this.#charCount = this.#baseCharCount = length;
    }
    if (this.#charCount === length) return Math.min(position, length);
    this.#milestones ??= [0];
    const milestones = this.#milestones;
    const wanted = Math.floor(position / STRIDE);
    for (let last = milestones[milestones.length - 1]; milestones.length <= wanted; milestones.push(last)) {
      if (last === length) return last;
      last = skipChars(text, last, STRIDE);
    }
    return skipChars(text, milestones[wanted], position % STRIDE);
  }
}

const recentSlot = () => ({ indexes: Array.from({ length: TEXTS_KEPT }, () => new CharIndex("")), newest: 0 });

function indexFor(text: string, interp: Interpreter): CharIndex {
  const recent = interp.state(recentSlot);
  const { indexes, newest } = recent;
  for (let age = 0; age < TEXTS_KEPT; age++) {
    const index = indexes[(newest + age) % TEXTS_KEPT];
    if (index.length === text.length && index.text === text) return index;
  }
  recent.newest = (newest + TEXTS_KEPT - 1) % TEXTS_KEPT;
  indexes[recent.newest] = new CharIndex(text);
  return indexes[recent.newest];
}

/** The byte index of the character at a position that counts from 0, or the length if there are too few. */
export function indexOfChar(text: string, position: number, interp: Interpreter): number {
  if (!interp.utf8) return Math.min(position, text.length);
  return position <= SHORT_WALK ? skipChars(text, 0, position) : indexFor(text, interp).indexOf(position);
}

export function charCountOf(text: string, countsMarks: boolean, interp: Interpreter): number {
  if (!interp.utf8) return text.length;
  return text.length <= SHORT_COUNT ? countChars(text, countsMarks) : indexFor(text, interp).count(countsMarks);
}
