// Graphemes are the characters that a user sees, and so the steps of a cursor. Indexes count UTF-16 units.
import { codePointAt, SOLITARY, traitsOf, UNPRINTABLE, unitsOf } from "./code-points.js";

/** Intl.Segmenter takes time in proportion to the whole string, so it is only ever shown this much. */
const WINDOW_UNITS = 64;

let segmenter: Intl.Segmenter | undefined;

function graphemeAround(text: string, index: number): Intl.SegmentData {
  segmenter ??= new Intl.Segmenter(undefined, { granularity: "grapheme" });
  return segmenter.segment(text).containing(index) as Intl.SegmentData;
}

/** Whether a grapheme certainly ends between two code points. CR LF counts as two, since it is drawn as two. */
function isPlainBoundary(before: number, after: number): boolean {
  if (before < 0x300 && after < 0x300) return true;
  const left = traitsOf(before);
  const right = traitsOf(after);
  return ((left | right) & UNPRINTABLE) !== 0 || (left & right & SOLITARY) !== 0;
}

/** The index just past the grapheme that starts at `start`. */
export function graphemeEnd(text: string, start: number): number {
  if (start >= text.length) return text.length;
  const first = codePointAt(text, start);
  const end = start + unitsOf(first);
  if (end === text.length || isPlainBoundary(first, codePointAt(text, end))) return end;

  for (let units = WINDOW_UNITS; ; units *= 4) {
    const window = text.slice(start, start + units);
    const { length } = graphemeAround(window, 0).segment;
    // The window may have cut a surrogate pair that belongs to the grapheme.
    if (length < units - 1) return start + cutAtUnprintable(window, length);
  }
}

function cutAtUnprintable(window: string, length: number): number {
  let index = 0;
  while (index < length && !(traitsOf(codePointAt(window, index)) & UNPRINTABLE)) {
    index += unitsOf(codePointAt(window, index));
  }
  return index;
}

function codePointBefore(text: string, index: number): number {
  const pair = index >= 2 ? codePointAt(text, index - 2) : 0;
  return pair > 0xffff ? pair : text.charCodeAt(index - 1);
}

/** The index where the grapheme that ends at `end` starts. */
export function graphemeStart(text: string, end: number): number {
  if (end <= 0) return 0;
  // Flags pair up from the left, so the search has to start from a boundary that needs no context.
  let floor = end - unitsOf(codePointBefore(text, end));
  const limit = Math.max(0, end - 16 * WINDOW_UNITS);
  while (floor > limit && !isPlainBoundary(codePointBefore(text, floor), codePointAt(text, floor))) {
    floor -= unitsOf(codePointBefore(text, floor));
  }
  if (graphemeEnd(text, floor) >= end) return floor;
  return floor + graphemeAround(text.slice(floor, end), end - floor - 1).index;
}

/** The graphemes of `text`, in order. */
export function* graphemes(text: string): Generator<string, void, undefined> {
  for (let start = 0; start < text.length; ) {
    const end = graphemeEnd(text, start);
    yield text.slice(start, end);
    start = end;
  }
}
