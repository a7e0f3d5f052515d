// The virtual screen: what the program has drawn, whatever the terminal shows. Coordinates here are absolute, styles
// are ids, and ranges leave out their end. Drawing compares as it stores, so a row that is drawn again with the same
// content costs the next refresh nothing.
import type { Size } from "../terminal/device.js";
import type { Pen } from "../terminal/style.js";
import { DEFAULT_TAB_WIDTH } from "../text/width.js";
import { GlyphTable, glyphWidth, SPACE, simpleGlyphOf, UNKNOWN, WIDE, WIDE_TAIL } from "./glyphs.js";
import { Grid } from "./grid.js";
import { StyleTable } from "./styles.js";

export const MAX_SCREEN_CELLS = 1 << 23;

/** The part of the canvas that a drawing call may touch. It may reach past the canvas's right and bottom edges. */
export interface Clip {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export class Canvas {
  grid = new Grid({ rows: 0, cols: 0 });
  /** 1 for each row that has changed since the last refresh. */
  dirtyRows = new Uint8Array(0);
  /** The glyphs that the terminal still shows, whose clusters must outlive their cells on the canvas. */
  shownGlyphs: Int32Array = new Int32Array(0);
  readonly glyphTable = new GlyphTable(() => [this.grid.glyphs, this.shownGlyphs]);
  readonly styleTable = new StyleTable(() => this.grid.styles);
  /** The column after what `putSimple` last stored. */
  endCol = 0;
  tabWidth = DEFAULT_TAB_WIDTH;
  /** Where the terminal's cursor is to rest after a refresh; a row of -1 leaves it wherever drawing ends. */
  readonly cursor: { row: number; col: number; isVisible: boolean | undefined } = { row: -1, col: 0, isVisible: false };

  /** Keeps the cells that still fit. */
  resize({ rows, cols }: Size): void {
    if (!(Number.isInteger(rows) && Number.isInteger(cols) && rows >= 0 && cols >= 0)) {
      throw new RangeError(`A screen cannot have ${rows} rows and ${cols} columns`);
    }
    if (Math.max(rows, 1) * Math.max(cols, 1) > MAX_SCREEN_CELLS) {
      throw new RangeError(`A screen of ${rows} by ${cols} is over the limit of ${MAX_SCREEN_CELLS} cells`);
    }
    const old = this.grid;
    this.grid = new Grid({ rows, cols });
    this.dirtyRows = new Uint8Array(rows).fill(1);
    const { glyphs, styles, tailStarts } = this.grid;
    const keptCols = Math.min(cols, old.cols);
    for (let row = 0; keptCols > 0 && row < Math.min(rows, old.rows); row++) {
      const from = row * old.cols;
      glyphs.set(old.glyphs.subarray(from, from + keptCols), row * cols);
      styles.set(old.styles.subarray(from, from + keptCols), row * cols);
      if (glyphs[row * cols + keptCols - 1] & WIDE) glyphs[row * cols + keptCols - 1] = SPACE;
      tailStarts[row] = keptCols;
    }
  }

  defineColor(object: number, pen: Pen): void {
    if (this.styleTable.define(object, pen)) this.dirtyRows.fill(1);
  }

  /**
   * The fast way to store text: one character to a glyph. It stops at column `right`, at the canvas's edge, and at any
   * character that is unprintable or may join the one before. Returns how many it stored, and sets `endCol`.
   */
  putSimple(row: number, col: number, right: number, text: string, style: number): number {
    const { glyphs, styles, rows, cols } = this.grid;
    const { length } = text;
    const base = row * cols;
    const limit = base + Math.min(right, cols);
    this.endCol = col;
    if (row < 0 || row >= rows || col < 0) return 0;
    let index = base + col;
    let count = 0;
    // What is there already needs no checking, and after the first change nothing needs comparing.
    for (; count < length && index < limit && styles[index] === style; count++, index++) {
      const difference = glyphs[index] ^ text.charCodeAt(count);
      if (difference === 0) continue;
      if (difference !== WIDE || index + 1 === limit) break;
      index++;
    }
    const firstChange = index;
    for (; count < length && index < limit; count++, index++) {
      let glyph = text.charCodeAt(count);
      if (glyph < 0x20 || glyph > 0x7e) {
        glyph = simpleGlyphOf(glyph);
        if (glyph === UNKNOWN || (glyph & WIDE && index + 1 === limit)) break;
        if (glyph & WIDE) {
          glyphs[index] = glyph;
          styles[index++] = style;
          glyph = WIDE_TAIL;
        }
      }
      glyphs[index] = glyph;
      styles[index] = style;
    }
    this.endCol = index - base;
    if (index > firstChange) this.noteChange(row, firstChange - base, index - base);
    return count;
  }

  /** Stores a glyph that lies wholly on the canvas. */
  put(row: number, col: number, glyph: number, style: number): void {
    const { glyphs, styles, cols } = this.grid;
    const index = row * cols + col;
    if (glyphs[index] === glyph && styles[index] === style) return;
    glyphs[index] = glyph;
    styles[index] = style;
    if (glyph & WIDE) {
      glyphs[index + 1] = WIDE_TAIL;
      styles[index + 1] = style;
    }
    this.noteChange(row, col, col + glyphWidth(glyph));
  }

  /** A wide glyph is repeated from `left`, and a column that is left over gets a space. */
  fillRow(row: number, left: number, right: number, glyph: number, style: number): void {
    const { rows, cols } = this.grid;
    const end = Math.min(right, cols);
    if (row >= rows || left >= end) return;
    if (glyph === SPACE && end === cols) this.eraseToRowEnd(row, left, style);
    else if (!(glyph & WIDE)) this.fillSpan(row, left, end, glyph, style);
    else for (let col = left; col < end; col += 2) this.put(row, col, col + 1 < end ? glyph : SPACE, style);
  }

  fill({ top, left, bottom, right }: Clip, glyph: number, style: number): void {
    for (let row = top; row < Math.min(bottom, this.grid.rows); row++) this.fillRow(row, left, right, glyph, style);
  }

  /** A wide glyph that the area's edge cuts is restyled whole. */
  restyle({ top, left, bottom, right }: Clip, style: number): void {
    const { rows, cols, glyphs, styles, tailStarts } = this.grid;
    const limit = Math.min(right, cols);
    for (let row = top; left < limit && row < Math.min(bottom, rows); row++) {
      const base = row * cols;
      const start = glyphs[base + left] === WIDE_TAIL ? left - 1 : left;
      const end = glyphs[base + limit - 1] & WIDE ? limit + 1 : limit;
      styles.fill(style, base + start, base + end);
      tailStarts[row] = Math.max(tailStarts[row], end === cols ? start : end);
      this.dirtyRows[row] = 1;
    }
  }

  /** Moves an area's cells up by `count` rows, or down if it is negative, and blanks the rows that they leave. */
  scroll(area: Clip, count: number, style: number): void {
    const { grid } = this;
    const { top, left } = area;
    const bottom = Math.min(area.bottom, grid.rows);
    const right = Math.min(area.right, grid.cols);
    if (left >= right || top >= bottom || count === 0) return;
    const kept = Math.max(bottom - top - Math.abs(count), 0);
    for (let step = 0; step < kept; step++) {
      const row = count > 0 ? top + step : bottom - 1 - step;
      const base = row * grid.cols;
      grid.copyCells(base + count * grid.cols + left, base + left, right - left);
      if (grid.glyphs[base + left] === WIDE_TAIL) grid.glyphs[base + left] = SPACE;
      if (grid.glyphs[base + right - 1] & WIDE) grid.glyphs[base + right - 1] = SPACE;
      this.noteChange(row, left, right);
    }
    const exposedTop = count > 0 ? top + kept : top;
    this.fill({ top: exposedTop, left, bottom: exposedTop + bottom - top - kept, right }, SPACE, style);
  }

  private eraseToRowEnd(row: number, col: number, style: number): void {
    const { styles, tailStarts, cols } = this.grid;
    const end = styles[(row + 1) * cols - 1] === style ? tailStarts[row] : cols;
    if (col >= end) return;
    this.fillSpan(row, col, end, SPACE, style);
    tailStarts[row] = col;
  }

  private fillSpan(row: number, from: number, to: number, glyph: number, style: number): void {
    const { glyphs, styles, cols } = this.grid;
    let difference = 0;
    for (let index = row * cols + from, end = row * cols + to; index < end; index++) {
      difference |= (glyphs[index] ^ glyph) | (styles[index] ^ style);
      glyphs[index] = glyph;
      styles[index] = style;
    }
    if (difference !== 0) this.noteChange(row, from, to);
  }

  /** Marks a row dirty, and blanks the halves of wide glyphs that the change has left on either side. */
  private noteChange(row: number, from: number, to: number): void {
    const { glyphs, tailStarts, cols } = this.grid;
    const base = row * cols;
    if (from > 0 && glyphs[base + from - 1] & WIDE) glyphs[base + from - 1] = SPACE;
    if (to < cols && glyphs[base + to] === WIDE_TAIL) glyphs[base + to] = SPACE;
    if (tailStarts[row] < to) tailStarts[row] = to;
    this.dirtyRows[row] = 1;
  }
}
