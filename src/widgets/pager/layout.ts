// Cuts lines into rows. A row is laid out from its own start, so a line of any length costs only what is looked at.
import { clusterEnd } from "../../text/clusters.js";
import { distanceToTabStop, textWidth } from "../../text/width.js";
import { boundaryAt, type DisplayedText, type Place, placeAt, readDisplayed } from "./displayed-text.js";
import type { Document } from "./document.js";

export interface Geometry {
  readonly cols: number;
  readonly wraps: boolean;
  /** The columns that are scrolled out of view on the left. */
  readonly left: number;
  readonly tabWidth: number;
}

/** One cluster, tab or stand-in: `line.text` from `from` to `to`, at a column that counts from the row's start. */
export interface RowCell {
  readonly from: number;
  readonly to: number;
  readonly col: number;
  readonly width: number;
}

export interface Row {
  readonly start: Place;
  readonly line: DisplayedText;
  /** Those that are in view. */
  readonly cells: readonly RowCell[];
  /** Where the part of the line beyond the right edge starts, if there is any. */
  readonly rest: Place | undefined;
}

/** How far back the start of a line is looked for. In a longer line, rows are counted back from where the view is. */
export const LINE_REACH = 1 << 15;
/** A row ends after this many units, even if they are all colour codes or marks. */
const MAX_ROW_UNITS = 1 << 20;
/** What is read beyond the edge, to see that the last cluster is whole. */
const LOOKAHEAD = 32;

function placeIn(line: DisplayedText, index: number): Place {
  return { offset: line.offsets[index], pen: line.pens[index] };
}

export class Layout {
  constructor(
    readonly document: Document,
    readonly geometry: Geometry,
  ) {}

  /** The row that starts at a place, unless that is the end of the document. */
  rowAt(start: Place): Row | undefined {
    if (start.offset >= this.document.length) return undefined;
    const limit = start.offset + MAX_ROW_UNITS;
    for (let length = this.geometry.left + this.geometry.cols + LOOKAHEAD; ; length *= 4) {
      const line = readDisplayed(this.document, start, length, limit);
      const { cells, end } = this.#fit(line);
      if (line.end === "limit" && line.next < limit && end > line.text.length - LOOKAHEAD) continue;
      const hasRest = end < line.text.length || line.end === "limit";
      return { start, line, cells, rest: hasRest ? placeIn(line, end) : undefined };
    }
  }

  rowAfter({ line, rest }: Row): Row | undefined {
    if (rest && this.geometry.wraps) return this.rowAt(rest);
    const next = line.end === "line" ? line.next : this.document.nextLineStart(line.next);
    return next === undefined ? undefined : this.rowAt(placeAt(next));
  }

  /** At most `count` rows. */
  rowsFrom(start: Place, count: number): Row[] {
    const rows: Row[] = [];
    for (let row = this.rowAt(start); row && rows.length < count; row = this.rowAfter(row)) {
      if (rows.push(row) === count) break;
    }
    return rows;
  }

  /** The starts of one or more rows that come just before `offset`, in order. None only at the very start. */
  startsBefore(offset: number): Place[] {
    if (offset <= 0) return [];
    const lineStart = this.document.lineStart(offset - 1, this.geometry.wraps ? LINE_REACH : Infinity);
    if (lineStart === undefined) return this.#startsCountedBack(offset);
    const starts = [placeAt(lineStart)];
    let rest = this.geometry.wraps ? this.rowAt(starts[0])?.rest : undefined;
    for (; rest && rest.offset < offset; rest = this.rowAt(rest)?.rest) starts.push(rest);
    return starts;
  }

  /** The start of the row that `offset` is in. */
  startAround(offset: number): Place {
    return this.startsBefore(Math.min(offset + 1, this.document.length)).at(-1) ?? placeAt(0);
  }

  /** The column at which `offset` would be drawn in an endless row from `start`. */
  columnOf(start: Place, offset: number): number {
    return textWidth(readDisplayed(this.document, start, Infinity, offset).text, { tabWidth: this.geometry.tabWidth });
  }

  #widthOf(text: string, from: number, to: number, col: number): number {
    const code = text.charCodeAt(from);
    if (to === from + 1 && code >= 0x20 && code < 0x7f) return 1;
    return code === 0x09 ? distanceToTabStop(col, this.geometry.tabWidth) : textWidth(text.slice(from, to));
  }

  /** The cells in view, and the index of the first that is beyond the right edge. */
  #fit({ text }: DisplayedText): { cells: RowCell[]; end: number } {
    const { left, cols } = this.geometry;
    const cells: RowCell[] = [];
    let from = 0;
    for (let col = 0; from < text.length && col < left + cols; ) {
      const to = clusterEnd(text, from);
      const room = left + cols - col;
      const width = Math.min(this.#widthOf(text, from, to, col), text[from] === "\t" ? room : Infinity);
      if (width > room && col > 0) break;
      if (width > 0 && col + width > left) cells.push({ from, to, col, width });
      col += width;
      from = to;
    }
    return { cells, end: from };
  }

  /** Fills rows from the right. A tab counts as its widest, so going forward over these rows can never skip text. */
  #startsCountedBack(offset: number): Place[] {
    const first = placeAt(boundaryAt(this.document, offset - LINE_REACH));
    const line = readDisplayed(this.document, first, Infinity, offset);
    const clusterStarts: number[] = [];
    for (let index = 0; index < line.text.length; index = clusterEnd(line.text, index)) clusterStarts.push(index);
    const starts: Place[] = [];
    let used = 0;
    let to = line.text.length;
    // The first half is read only for its colour codes.
    for (const from of clusterStarts.slice(clusterStarts.length >> 1).reverse()) {
      const width = this.#widthOf(line.text, from, to, 0);
      if (used > 0 && used + width > this.geometry.cols) {
        starts.push(placeIn(line, to));
        used = 0;
      }
      used += width;
      to = from;
    }
    return starts.length > 0 ? starts.reverse() : [first];
  }
}
