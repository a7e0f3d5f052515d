import type { Capabilities } from "../../terminal/capabilities.js";
import type { Expansion } from "../../terminal/parameters.js";
import { UNKNOWN } from "../glyphs.js";
import type { Grid } from "../grid.js";
import { Cursor } from "./cursor.js";
import type { OutputBuffer } from "./output-buffer.js";
import { type Pens, PLAIN_PEN, UNKNOWN_PEN } from "./pens.js";

/** The renderer's record of the terminal: its cells, cursor and pen once it has received `output`. */
export class Display {
  readonly capabilities: Capabilities;
  readonly output: OutputBuffer;
  readonly pens: Pens;
  readonly cursor: Cursor;
  readonly shown: Grid;
  pen = UNKNOWN_PEN;
  /** A glyph whose width terminals disagree on has been printed. */
  hasUnsureWidths = false;

  constructor(capabilities: Capabilities, address: Expansion, output: OutputBuffer, pens: Pens, shown: Grid) {
    this.capabilities = capabilities;
    this.output = output;
    this.pens = pens;
    this.shown = shown;
    this.cursor = new Cursor(capabilities, address, output, shown);
  }

  moveTo(row: number, col: number): void {
    if (((this.cursor.row ^ row) | (this.cursor.col ^ col)) === 0) return;
    if (!this.capabilities.movesWithAttributes && this.pens.get(this.pen).attributes !== 0) this.setPen(PLAIN_PEN);
    this.cursor.moveTo(row, col);
  }

  setPen(pen: number): void {
    if (pen === this.pen) return;
    this.output.add(this.pens.transition(this.pen, pen));
    this.pen = pen;
  }

  /** Makes sure that spaces and erasures come out in `blankPen`. */
  setBlankPen(blankPen: number): void {
    if (this.pens.blankOf(this.pen) !== blankPen) this.setPen(blankPen);
  }

  /** Notes that printing has moved the cursor. Where it is after the last column differs between terminals. */
  advance(cols: number): void {
    this.cursor.col += cols;
    if (this.cursor.col >= this.shown.cols) this.cursor.forget();
  }

  forgetCursorAndPen(): void {
    this.cursor.forget();
    this.pen = UNKNOWN_PEN;
  }

  /** Notes that the cells of a row from `from` up to `to` may hold anything. */
  forgetCells(row: number, from: number, to: number): void {
    const { glyphs, tailStarts, cols } = this.shown;
    glyphs.fill(UNKNOWN, row * cols + from, row * cols + to);
    tailStarts[row] = Math.max(tailStarts[row], to);
  }
}
