// Replacing the occurrences of one text in another.
import { putText, SCRATCH_BYTES, scratch, takeText } from "./scratch.js";

/** Where occurrences are closer than this, copying every byte is quicker than joining what lies between them. */
const DENSE_GAP = 40;
/** Longer texts are not looked for, or put in, as bytes. */
const SHORT_TEXT = 32;
/** The result starts the scratch buffer, and what it is made from lies beyond this. */
const INPUT_START = SCRATCH_BYTES / 2;

/** It counts what it replaces, so that the most common call, which wants no count, need make no pair. */
export class Replacer {
  count = 0;

  /** Replaces the first `limit` occurrences, or the last ones if it is negative. */
  replace(text: string, old: string, replacement: string, limit: number): string {
    this.count = 0;
    if (old === "" || limit === 0) return text;
    if (limit < 0) return this.#replaceLast(text, old, replacement, -limit);
    let result = "";
    let start = 0;
    for (let end = text.indexOf(old); end >= 0 && this.count < limit; end = text.indexOf(old, start)) {
      const isDense = this.count === 2 && end < 3 * DENSE_GAP && limit >= text.length;
      if (isDense && old.length <= SHORT_TEXT && replacement.length <= SHORT_TEXT) {
        return this.#replaceBytes(text, old, replacement);
      }
      if (this.count > 0) result += replacement;
      result += text.slice(start, end);
      start = end + old.length;
      this.count++;
    }
    return start === 0 ? text : result + replacement + text.slice(start);
  }

  #replaceBytes(text: string, old: string, replacement: string): string {
    const bytes = scratch;
    const newStart = putText(INPUT_START, old);
    const textStart = putText(newStart, replacement);
    const oldLength = old.length;
    const first = bytes[INPUT_START];
    // Both a stretch and its result fit in the buffer.
    const stretch = (INPUT_START / Math.max(replacement.length, 2)) | 0;
    let result = "";
    let count = 0;
    for (let done = 0; done < text.length; ) {
      // An occurrence may run over the end of the stretch. A string holds no NUL, so none runs over that.
      bytes[putText(textStart, text.substring(done, done + stretch + old.length))] = 0;
      const end = textStart + Math.min(stretch, text.length - done);
      let from = textStart;
      let at = 0;
      while (from < end) {
        const byte = bytes[from++];
        if (byte !== first) {
          bytes[at++] = byte;
          continue;
        }
        let same = 1;
        while (same < oldLength && bytes[from + same - 1] === bytes[INPUT_START + same]) same++;
        if (same < oldLength) bytes[at++] = byte;
        else {
          for (let i = newStart; i < textStart; i++) bytes[at++] = bytes[i];
          from += same - 1;
          count++;
        }
      }
      result += takeText(at);
      done += from - textStart;
    }
    this.count = count;
    return result;
  }

  #replaceLast(text: string, old: string, replacement: string, limit: number): string {
    let result = "";
    let end = text.length;
    for (; this.count < limit && end >= old.length; this.count++) {
      const start = text.lastIndexOf(old, end - old.length);
      if (start < 0) break;
      result = replacement + text.slice(start + old.length, end) + result;
      end = start;
    }
    return text.slice(0, end) + result;
  }
}
