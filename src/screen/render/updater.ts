// Brings a terminal of one size up to date with the canvas: resolve the dirty rows, move the rows that have
// scrolled, erase what has emptied at the bottom, and paint what still differs.
import type { Canvas } from "../canvas.js";
import { SPACE, UNKNOWN } from "../glyphs.js";
import type { Grid } from "../grid.js";
import { IMPOSSIBLE } from "./counted-sequence.js";
import type { Display } from "./display.js";
import { Frame } from "./frame.js";
import { MoveFinder } from "./move-finder.js";
import { PanFinder } from "./pan-finder.js";
import { PLAIN_PEN } from "./pens.js";
import { RowPainter } from "./row-painter.js";
import { ScrollPlanner } from "./scroll-planner.js";
import { Scroller } from "./scroller.js";

/** A pan is looked for only if painting would take more bytes than this for each row. */
const PAN_WORTHY_COST = 16;

export class Updater {
  /** The grid that the canvas had when this was made. */
  readonly drawn: Grid;
  readonly display: Display;
  readonly painter: RowPainter;
  private readonly canvas: Canvas;
  private readonly frame: Frame;
  private readonly scroller: Scroller;
  private readonly moveFinder: MoveFinder;
  private readonly planner: ScrollPlanner;
  private readonly panFinder: PanFinder;
  private hasCleared = false;

  constructor(canvas: Canvas, display: Display) {
    this.drawn = canvas.grid;
    this.display = display;
    this.canvas = canvas;
    this.frame = new Frame(canvas.grid, display.pens);
    this.painter = new RowPainter(display, this.frame.wanted, canvas.glyphTable);
    this.scroller = new Scroller(display);
    this.moveFinder = new MoveFinder(this.frame);
    this.planner = new ScrollPlanner(this.frame, this.moveFinder, this.scroller.editCost);
    this.panFinder = new PanFinder(this.frame.wanted, display.shown);
    canvas.shownGlyphs = display.shown.glyphs;
    canvas.dirtyRows.fill(1);
  }

  forgetScreen(): void {
    this.display.forgetCursorAndPen();
    this.hasCleared = false;
    this.canvas.dirtyRows.fill(1);
  }

  forgetRow(row: number): void {
    this.display.forgetCursorAndPen();
    this.display.forgetCells(row, 0, this.drawn.cols);
    this.canvas.dirtyRows[row] = 1;
  }

  update(scrollHashBorder: number): void {
    const { dirtyRows } = this.canvas;
    const { pens, shown, pen } = this.display;
    const top = dirtyRows.indexOf(1);
    if (top < 0) return;
    const bottom = dirtyRows.lastIndexOf(1) + 1;
    if (pens.isCrowded) pens.reclaim([shown.styles, this.frame.wanted.styles, Int32Array.of(pen)]);
    pens.update();
    this.moveFinder.reset();
    this.updateFrame(top, bottom, scrollHashBorder);

    if (!this.hasCleared) this.clear();
    else if (bottom - top > 1) {
      this.moveRows(top, bottom);
      this.eraseBottom();
    }
    this.painter.shifter.startFrame();
    this.painter.paintRows(dirtyRows);
    this.frame.noteShown(top, bottom);
  }

  private updateFrame(top: number, bottom: number, scrollHashBorder: number): void {
    const { dirtyRows } = this.canvas;
    for (let row = top; row < bottom; row++) {
      if (dirtyRows[row] === 0) continue;
      this.frame.update(row, scrollHashBorder);
      this.moveFinder.poll(row);
    }
  }

  private clear(): void {
    const { capabilities, cursor, output, pens, shown } = this.display;
    const { wanted } = this.frame;
    const middlePen = pens.blankOf(wanted.tailStyle(wanted.rows >> 1));
    const pen = pens.canErase(middlePen) ? middlePen : PLAIN_PEN;
    this.display.setPen(pen);
    if (!capabilities.isUtf8) output.add(capabilities.enableLineDrawing ?? "");
    output.add(capabilities.clearScreen ?? "");
    shown.fillRows(0, shown.rows, capabilities.clearScreen ? SPACE : UNKNOWN, pen);
    if (capabilities.clearScreen) cursor.row = cursor.col = 0;
    this.hasCleared = true;
  }

  private moveRows(top: number, bottom: number): void {
    if (this.scroller.editCost >= IMPOSSIBLE) return;
    const planner = this.planner;
    let plan = planner.plan();
    const mayPan = planner.estimatedCost > PAN_WORTHY_COST * (bottom - top) && this.painter.shifter.isAvailable;
    if (mayPan && this.panFinder.find(top, bottom)) {
      plan = planner.planBlock(top, bottom, this.panFinder.rowOffset);
      this.painter.shifter.likelyShift = this.panFinder.shift;
    }
    if (plan) this.scroller.apply(plan, this.frame.wanted, this.canvas.dirtyRows);
  }

  /** One erasure serves for all the blank rows at the bottom, when two or more of them need it. */
  private eraseBottom(): void {
    const { capabilities, output, pens, shown } = this.display;
    const { wanted } = this.frame;
    const pen = wanted.tailStyle(wanted.rows - 1);
    let staleRows = 0;
    let firstStale = 0;
    for (let row = wanted.rows - 1; row >= 0 && wanted.tailStarts[row] === 0 && wanted.tailStyle(row) === pen; row--) {
      if (shown.tailStarts[row] === 0 && shown.tailStyle(row) === pen) continue;
      staleRows++;
      firstStale = row;
    }
    if (staleRows < 2 || !capabilities.eraseToScreenEnd || !pens.canErase(pen)) return;
    this.display.moveTo(firstStale, 0);
    this.display.setBlankPen(pen);
    output.add(capabilities.eraseToScreenEnd);
    shown.fillRows(firstStale, shown.rows, SPACE, pen);
  }
}
