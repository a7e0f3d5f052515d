import type { Size } from "../terminal/device.js";
import { SPACE } from "./glyphs.js";

/**
 * Cells run row by row through two parallel arrays. A row's *tail* is the blanks that end it: from column
 * `tailStarts[row]` on, every cell is a space in the style of the row's last cell. Most rows are mostly tail, and
 * erasing, hashing and comparing all stop where it starts.
 */
export class Grid {
  readonly rows: number;
  readonly cols: number;
  readonly glyphs: Int32Array;
  /** Style ids on the canvas, and pen ids in the renderer. */
  readonly styles: Int32Array;
  readonly tailStarts: Int32Array;

  /** `glyphs` may be shared with another grid. */
  constructor({ rows, cols }: Size, glyphs: Int32Array = new Int32Array(rows * cols).fill(SPACE)) {
    this.rows = rows;
    this.cols = cols;
    this.glyphs = glyphs;
    this.styles = new Int32Array(rows * cols);
    this.tailStarts = new Int32Array(rows);
  }

  tailStyle(row: number): number {
    return this.styles[(row + 1) * this.cols - 1];
  }

  /** Fills the rows from `top` up to `bottom` with a narrow glyph. */
  fillRows(top: number, bottom: number, glyph: number, style: number): void {
    this.fillCells(top * this.cols, bottom * this.cols, glyph, style);
    this.tailStarts.fill(glyph === SPACE ? 0 : this.cols, top, bottom);
  }

  copyRows(from: number, to: number, count: number): void {
    this.copyCells(from * this.cols, to * this.cols, count * this.cols);
    this.tailStarts.copyWithin(to, from, from + count);
  }

  /** This and `copyCells` take indexes into the arrays, and leave the tails to the caller. */
  fillCells(from: number, to: number, glyph: number, style: number): void {
    this.glyphs.fill(glyph, from, to);
    this.styles.fill(style, from, to);
  }

  copyCells(from: number, to: number, count: number): void {
    this.glyphs.copyWithin(to, from, from + count);
    this.styles.copyWithin(to, from, from + count);
  }
}
