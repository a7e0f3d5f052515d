// The virtual screen: what the program has drawn, whatever the terminal shows. Coordinates here are absolute, styles
// are ids, and ranges leave out their end. The cells are the engine's, which checks nothing, so all is clipped here.
import type { Size } from "../terminal/device.js";
import type { Pen } from "../terminal/style.js";
import { DEFAULT_TAB_WIDTH } from "../text/width.js";
import { Engine } from "./engine/engine.js";
import { GlyphTable } from "./glyphs.js";
import { SPACE } from "./protocol.js";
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
  rows = 0;
  cols = 0;
  /** Made afresh for each size. There is none while there are no cells, when every call is clipped away. */
  engine: Engine | undefined;
  /** The terminal may still show clusters that have left the canvas. */
  readonly glyphTable = new GlyphTable(() => (this.engine ? [this.engine.drawn, this.engine.shown] : []));
  readonly styleTable = new StyleTable(() => this.engine?.drawn ?? new Int32Array());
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
    const engine = rows * cols > 0 ? new Engine({ rows, cols }) : undefined;
    const keptCols = Math.min(cols, this.cols);
    for (let row = 0; engine && this.engine && row < Math.min(rows, this.rows); row++) {
      const from = 2 * row * this.cols;
      engine.drawn.set(this.engine.drawn.subarray(from, from + 2 * keptCols), 2 * row * cols);
      engine.calls.noteCopied(row, 0, keptCols);
    }
    this.engine = engine;
    this.rows = rows;
    this.cols = cols;
  }

  defineColor(object: number, pen: Pen): void {
    if (this.styleTable.define(object, pen)) this.engine?.calls.touchAllRows();
  }

  /** This and `styleAt` take a cell that is on the canvas. */
  glyphAt(row: number, col: number): number {
    return (this.engine as Engine).drawn[2 * (row * this.cols + col)];
  }

  styleAt(row: number, col: number): number {
    return (this.engine as Engine).drawn[2 * (row * this.cols + col) + 1];
  }

  /** Stores a glyph that lies wholly on the canvas. */
  put(row: number, col: number, glyph: number, style: number): void {
    (this.engine as Engine).calls.put(row, col, glyph, style);
  }

  /** A wide glyph is repeated from `left`, and a column that is left over gets a space. */
  fillRow(row: number, left: number, right: number, glyph: number, style: number): void {
    const end = Math.min(right, this.cols);
    if (row < this.rows && left < end) (this.engine as Engine).calls.fillRow(row, left, end, glyph, style);
  }

  fill({ top, left, bottom, right }: Clip, glyph: number, style: number): void {
    for (let row = top; row < Math.min(bottom, this.rows); row++) this.fillRow(row, left, right, glyph, style);
  }

  /** A wide glyph that the area's edge cuts is restyled whole. */
  restyle({ top, left, bottom, right }: Clip, style: number): void {
    const limit = Math.min(right, this.cols);
    for (let row = top; left < limit && row < Math.min(bottom, this.rows); row++) {
      (this.engine as Engine).calls.restyleRow(row, left, limit, style);
    }
  }

  /** Moves an area's cells up by `count` rows, or down if it is negative, and blanks the rows that they leave. */
  scroll(area: Clip, count: number, style: number): void {
    const { top, left } = area;
    const bottom = Math.min(area.bottom, this.rows);
    const right = Math.min(area.right, this.cols);
    if (left >= right || top >= bottom || count === 0) return;
    const kept = Math.max(bottom - top - Math.abs(count), 0);
    for (let step = 0; step < kept; step++) {
      const row = count > 0 ? top + step : bottom - 1 - step;
      (this.engine as Engine).calls.copyRow(row, left, right, row + count);
    }
    const exposedTop = count > 0 ? top + kept : top;
    this.fill({ top: exposedTop, left, bottom: exposedTop + bottom - top - kept, right }, SPACE, style);
  }
}
