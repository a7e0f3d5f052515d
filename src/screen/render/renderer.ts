// Turns the canvas into the bytes of one frame. This file frames the output and places the cursor; updater.ts has
// the steps that bring the cells up to date.
import { type Capabilities, SYNCHRONIZED_OUTPUT } from "../../terminal/capabilities.js";
import type { Expansion } from "../../terminal/parameters.js";
import { LINE_DRAWING } from "../../terminal/style.js";
import type { Canvas } from "../canvas.js";
import { Grid } from "../grid.js";
import { Display } from "./display.js";
import { OutputBuffer } from "./output-buffer.js";
import { Pens, PLAIN_PEN } from "./pens.js";
import { plainLines } from "./plain-lines.js";
import { Updater } from "./updater.js";

export class Renderer {
  scrollHashBorder = 0;
  /** Starts as the terminal's description says, and may be turned on by its answer to a query. */
  synchronizesOutput: boolean;
  /** Without UTF-8, code points below 256 are bytes of the terminal's own character set. */
  sendsEightBit = false;
  /** For a terminal that cannot move its cursor, which in raw mode needs the carriage return. */
  plainLineEnd = "\r\n";
  private readonly canvas: Canvas;
  private readonly capabilities: Capabilities;
  private readonly output = new OutputBuffer();
  /** Made afresh for each size of the canvas. */
  private updater: Updater | undefined;
  private isCursorVisible: boolean | undefined;
  private lastPlainText = "";

  constructor(canvas: Canvas, capabilities: Capabilities) {
    this.canvas = canvas;
    this.capabilities = capabilities;
    this.synchronizesOutput = capabilities.synchronizesOutput;
  }

  /** Forgets the terminal's cells, cursor and pen. */
  invalidate(): void {
    this.updater?.forgetScreen();
    this.isCursorVisible = undefined;
    this.lastPlainText = "";
  }

  /** Forgets the terminal's cells in the rows from `top` up to `bottom`. */
  forgetRows(top: number, bottom: number): void {
    for (let row = top; row < bottom; row++) this.updater?.forgetRow(row);
  }

  /** Forgets the terminal's cursor and pen, after output that has left its cells alone. */
  forgetCursorAndPen(): void {
    this.updater?.display.forgetCursorAndPen();
  }

  /** The next frame, valid until the one after; undefined if the terminal is up to date. */
  render(): Uint8Array | undefined {
    const { moveTo } = this.capabilities;
    if (this.canvas.grid.glyphs.length === 0) return undefined;
    if (!moveTo) return this.renderPlainLines();
    const output = this.output;
    output.length = 0;
    if (this.synchronizesOutput) output.add(SYNCHRONIZED_OUTPUT.begin);
    const emptyLength = output.length;

    if (this.updater?.drawn !== this.canvas.grid) this.updater = this.createUpdater(moveTo);
    if (this.canvas.cursor.isVisible === false) this.setCursorVisible(false);
    this.updater.update(this.scrollHashBorder);
    this.finish(this.updater.display);

    if (output.length === emptyLength) return undefined;
    if (this.synchronizesOutput) output.add(SYNCHRONIZED_OUTPUT.end);
    return output.contents();
  }

  private createUpdater(address: Expansion): Updater {
    const pens = new Pens(this.canvas.styleTable, this.capabilities);
    const display = new Display(this.capabilities, address, this.output, pens, new Grid(this.canvas.grid));
    const updater = new Updater(this.canvas, display);
    updater.painter.printer.sendsEightBit = this.sendsEightBit;
    return updater;
  }

  private finish(display: Display): void {
    // Colours stay set for the next frame, but a link or the line-drawing set would spoil whatever else is printed.
    const { link, attributes } = display.pens.get(display.pen);
    if (link !== "" || attributes & LINE_DRAWING) display.setPen(PLAIN_PEN);
    const { cursor, grid } = this.canvas;
    if (cursor.row >= 0) display.moveTo(Math.min(cursor.row, grid.rows - 1), Math.min(cursor.col, grid.cols - 1));
    if (cursor.isVisible) this.setCursorVisible(true);
  }

  private setCursorVisible(isVisible: boolean): void {
    if (this.isCursorVisible === isVisible) return;
    this.output.add((isVisible ? this.capabilities.showCursor : this.capabilities.hideCursor) ?? "");
    this.isCursorVisible = isVisible;
  }

  private renderPlainLines(): Uint8Array | undefined {
    const text = plainLines(this.canvas, this.capabilities.isUtf8, this.plainLineEnd);
    if (text === this.lastPlainText) return undefined;
    this.lastPlainText = text;
    return new TextEncoder().encode(text);
  }
}
