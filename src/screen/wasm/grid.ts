import { SPACE } from "../protocol.js";
import { Cell, Cells, cellOf, fillCells, styleOf } from "./cells.js";
import { cols, rows } from "./host.js";
import { allocate, Span } from "./span.js";

/**
 * Cells run row by row. A row's *tail* is the blanks that end it: from column `tailStarts[row]` on, every cell is a
 * space in the style of the row's last cell. Most rows are mostly tail, and erasing, hashing and comparing all stop
 * where it starts.
 */
@unmanaged
export class Grid {
  readonly cells: Cells = allocate<Cell>(rows * cols);
  readonly tailStarts: Span<i32> = allocate<i32>(rows);

  @inline
  row(row: i32): Cells {
    return this.cells.from(row * cols);
  }

  @inline
  tailStyle(row: i32): i32 {
    return styleOf(this.row(row)[cols - 1]);
  }

  /** Fills the rows from `top` up to `bottom` with a narrow glyph. */
  fillRows(top: i32, bottom: i32, glyph: i32, style: i32): void {
    fillCells(this.cells, top * cols, bottom * cols, cellOf(glyph, style));
    this.tailStarts.fill(glyph === SPACE ? 0 : cols, top, bottom);
  }

  copyRows(from: i32, to: i32, count: i32): void {
    this.cells.copy(to * cols, this.cells, from * cols, count * cols);
    this.tailStarts.copy(to, this.tailStarts, from, count);
  }
}

/** The canvas: what the program has drawn. */
export const drawn = new Grid();
/** The frame: the canvas in the terminal's terms, with pens in place of styles. */
export const wanted = new Grid();
/** What the terminal will show once it has received the output so far. */
export const shown = new Grid();
/** True for each row that has changed since the last refresh. */
export const dirtyRows = allocate<bool>(rows);

drawn.fillRows(0, rows, SPACE, 0);
