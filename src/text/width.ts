// Measures text in columns, exactly as a screen draws it: with tabs expanded and stand-ins for control characters.
import { clusterEnd, clusterWidth } from "./clusters.js";
import { codePointAt, traitsOf, UNPRINTABLE, unitsOf, WIDTH_BITS } from "./code-points.js";
import { standIn } from "./controls.js";
import { graphemeEnd } from "./graphemes.js";

export const DEFAULT_TAB_WIDTH = 8;

/** Where text stands among the tab stops. */
export interface TabStops {
  /** The column where the text starts. Default 0. */
  readonly col?: number;
  /** The distance between stops. Default 8; with 0 a tab is shown as `^I`. */
  readonly tabWidth?: number;
}

/** The columns from `col` to the next tab stop. */
export function distanceToTabStop(col: number, tabWidth: number): number {
  return tabWidth - (((col % tabWidth) + tabWidth) % tabWidth);
}

/** The columns that one code point takes by itself, or that its stand-in takes. */
export function codePointWidth(codePoint: number): number {
  const traits = traitsOf(codePoint);
  return traits & UNPRINTABLE ? standIn(codePoint).length : traits & WIDTH_BITS;
}

/** Printable ASCII with no mark after it: a grapheme of one column. */
function isLoneAscii(text: string, index: number): boolean {
  const code = text.charCodeAt(index);
  return code >= 0x20 && code < 0x7f && (index + 1 === text.length || text.charCodeAt(index + 1) < 0x300);
}

/** The column reached by drawing `text[start, end)` from `col`. */
function advance(text: string, start: number, end: number, col: number, tabWidth: number): number {
  for (let index = start; index < end; ) {
    if (isLoneAscii(text, index)) {
      col++;
      index++;
      continue;
    }
    const codePoint = codePointAt(text, index);
    const next = clusterEnd(text, index);
    if (codePoint === 0x09 && tabWidth > 0) col += distanceToTabStop(col, tabWidth);
    else if (next === index + unitsOf(codePoint)) col += codePointWidth(codePoint);
    else col += clusterWidth(text.slice(index, next));
    index = next;
  }
  return col;
}

/** The columns that `text` takes on a screen. */
export function textWidth(text: string, stops?: TabStops): number {
  const col = stops?.col ?? 0;
  return advance(text, 0, text.length, col, stops?.tabWidth ?? DEFAULT_TAB_WIDTH) - col;
}

/** The length of the longest run of whole graphemes, from the start of `text`, that fits in `cols` columns. */
export function fittingLength(text: string, cols: number, stops?: TabStops): number {
  const tabWidth = stops?.tabWidth ?? DEFAULT_TAB_WIDTH;
  let col = stops?.col ?? 0;
  const limit = col + cols;
  let index = 0;
  while (index < text.length) {
    const isPlain = isLoneAscii(text, index);
    const end = isPlain ? index + 1 : graphemeEnd(text, index);
    col = isPlain ? col + 1 : advance(text, index, end, col, tabWidth);
    if (col > limit) break;
    index = end;
  }
  return index;
}

/** Cuts `text` to at most `cols` columns, between graphemes. Text that was cut ends in `ellipsis`, if that fits. */
export function truncate(text: string, cols: number, ellipsis = ""): string {
  const length = fittingLength(text, cols);
  if (length === text.length) return text;
  const room = cols - textWidth(ellipsis);
  return room < 0 ? text.slice(0, length) : text.slice(0, fittingLength(text, room)) + ellipsis;
}
