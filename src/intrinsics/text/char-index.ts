// Finding and counting characters in UTF-8 means a walk from the start. What such walks learn about the last few long
// texts is kept, so that a loop over a text's characters, in any order, takes time in proportion to its length.
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { countChars, skipChars } from "../../text/byte-string.js";
import { countBaseChars } from "./chars.js";

/** A walk of up to this many bytes costs less than a look-up. */
const SHORT_WALK = 32;
/** How many characters lie between milestones. */
const STRIDE = 8;
const TEXTS_KEPT = 4;

class CharIndex {
  /** The byte index of every STRIDE-th character, as far as has been needed. */
  readonly #milestones = [0];
  charCount: number | undefined;
  baseCharCount: number | undefined;

  constructor(readonly text: string) {}

  indexOf(position: number): number {
    const { text } = this;
    const milestones = this.#milestones;
    const wanted = Math.floor(position / STRIDE);
    for (let last = milestones[milestones.length - 1]; milestones.length <= wanted; milestones.push(last)) {
      if (last === text.length) return last;
      last = skipChars(text, last, STRIDE);
    }
    return skipChars(text, milestones[wanted], position % STRIDE);
  }
}

const recentSlot = () => ({ indexes: [] as CharIndex[], added: 0 });

function indexFor(text: string, interp: Interpreter): CharIndex {
  const recent = interp.state(recentSlot);
  for (const index of recent.indexes) if (index.text === text) return index;
  const index = new CharIndex(text);
  recent.indexes[recent.added++ % TEXTS_KEPT] = index;
  return index;
}

/** The byte index of the character at a position that counts from 0, or the length if there are too few. */
export function indexOfChar(text: string, position: number, interp: Interpreter): number {
  if (!interp.utf8) return Math.min(position, text.length);
  return position <= SHORT_WALK ? skipChars(text, 0, position) : indexFor(text, interp).indexOf(position);
}

export function charCountOf(text: string, interp: Interpreter): number {
  if (!interp.utf8) return text.length;
  if (text.length <= SHORT_WALK) return countChars(text);
  const index = indexFor(text, interp);
  index.charCount ??= countChars(text);
  return index.charCount;
}

/** Leaves out combining marks. */
export function baseCharCountOf(text: string, interp: Interpreter): number {
  if (!interp.utf8) return text.length;
  if (text.length <= SHORT_WALK) return countBaseChars(text);
  const index = indexFor(text, interp);
  index.baseCharCount ??= countBaseChars(text);
  return index.baseCharCount;
}
