// Replacing the occurrences of one text in another.
import { putText, SCRATCH_BYTES, scratch, takeText } from "./scratch.js";

/** Where occurrences are closer than this, copying every byte is quicker than joining what lies between them. */
const DENSE_GAP = 40;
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
      if (isDense && (text.length + 2) * (replacement.length + 1) < INPUT_START / 2) {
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
    const oldStart = putText(INPUT_START, text) + 1;
    const newStart = putText(oldStart, old);
    const newEnd = putText(newStart, replacement);
    const first = bytes[oldStart];
    const end = oldStart - 1;
    // A string holds no NUL, so no match runs past this.
    bytes[end] = 0;
    let at = 0;
    let count = 0;
    for (let from = INPUT_START; from < end; ) {
      const byte = bytes[from];
      if (byte === first) {
        let same = 1;
        while (same < old.length && bytes[from + same] === bytes[oldStart + same]) same++;
        if (same === old.length) {
          for (let i = newStart; i < newEnd; i++) bytes[at++] = bytes[i];
          from += same;
          count++;
          continue;
        }
      }
      bytes[at++] = byte;
      from++;
    }
    this.count = count;
    return takeText(at);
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
