// Carries out a plan of moved rows. Deleting and inserting lines is the cheapest way and takes one edit for each
// change of offset; a terminal without them, such as the VT100, scrolls each block inside a region.
import { SPACE, UNKNOWN } from "../glyphs.js";
import type { Grid } from "../grid.js";
import { CountedSequence, IMPOSSIBLE } from "./counted-sequence.js";
import type { Display } from "./display.js";
import { PLAIN_PEN } from "./pens.js";
import type { Block, ScrollPlan } from "./scroll-planner.js";

/** Roughly what it takes to reach the start of a row. */
const MOVE_COST = 5;

function firstFreshRow(plan: ScrollPlan): number {
  let row = 0;
  for (let index = 0; index < plan.length && plan[index].top === row; index++) row = plan[index].bottom;
  return row;
}

export class Scroller {
  /** Roughly the bytes for each change of offset in a plan. */
  readonly editCost: number;
  private readonly display: Display;
  private readonly editsLines: boolean;
  private readonly insertLines: CountedSequence;
  private readonly deleteLines: CountedSequence;
  private readonly forward: CountedSequence;
  private readonly backward: CountedSequence;
  /** The pen of the blanks that this plan opens up. */
  private fillPen = PLAIN_PEN;

  constructor(display: Display) {
    const { capabilities } = display;
    this.display = display;
    this.insertLines = new CountedSequence(capabilities.insertLine, capabilities.insertLines);
    this.deleteLines = new CountedSequence(capabilities.deleteLine, capabilities.deleteLines);
    this.forward = new CountedSequence(capabilities.scrollForward, capabilities.scrollForwardBy);
    this.backward = new CountedSequence(capabilities.scrollBackward, undefined);
    this.editsLines = this.insertLines.isAvailable && this.deleteLines.isAvailable;
    const hasRegions = capabilities.setScrollRegion && this.forward.isAvailable && this.backward.isAvailable;
    if (this.editsLines) this.editCost = MOVE_COST + this.insertLines.cost(1);
    else this.editCost = hasRegions ? 2 * MOVE_COST + 2 : IMPOSSIBLE;
  }

  /** Moves the terminal's rows, and marks as dirty all that it touches. */
  apply(plan: ScrollPlan, wanted: Grid, dirtyRows: Uint8Array): void {
    const { pens } = this.display;
    const freshRow = firstFreshRow(plan) % wanted.rows;
    const tailPen = pens.blankOf(wanted.tailStyle(freshRow));
    this.fillPen = wanted.tailStarts[freshRow] < wanted.cols - 8 && pens.canErase(tailPen) ? tailPen : PLAIN_PEN;

    if (this.editsLines) this.editLines(plan, wanted.rows);
    // In this order, no block lands on one that has yet to move.
    for (let index = 0; index < plan.length; index++) if (plan[index].offset > 0) this.moveBlock(plan[index]);
    for (let index = plan.length - 1; index >= 0; index--) if (plan[index].offset < 0) this.moveBlock(plan[index]);
    for (let index = 0, row = 0; index <= plan.length; index++) {
      const { top, bottom, offset } =
        index < plan.length ? plan[index] : { top: wanted.rows, bottom: wanted.rows, offset: 0 };
      if (row < top && this.editsLines) this.noteOpened(row, top);
      dirtyRows.fill(1, row, offset === 0 ? top : bottom);
      row = bottom;
    }
  }

  /** Deletes first, so that no insertion pushes a row that is still wanted off the bottom. */
  private editLines(plan: ScrollPlan, rows: number): void {
    let keptRows = 0;
    let nextSource = 0;
    for (let index = 0; index < plan.length; index++) {
      const { top, bottom, offset } = plan[index];
      if (top + offset > nextSource) this.edit(keptRows, top + offset - nextSource, this.deleteLines, this.forward);
      nextSource = bottom + offset;
      keptRows += bottom - top;
    }
    if (nextSource < rows && plan[plan.length - 1].bottom < rows) {
      this.edit(keptRows, rows - nextSource, this.deleteLines, this.forward);
    }
    for (let index = 0, row = 0; index < plan.length; row = plan[index++].bottom) {
      if (plan[index].top > row) this.edit(row, plan[index].top - row, this.insertLines, this.backward);
    }
  }

  /** An edit at the top is also a scroll of the whole screen, which may be cheaper. */
  private edit(row: number, count: number, edit: CountedSequence, scroll: CountedSequence): void {
    const { cursor, shown } = this.display;
    const edge = scroll === this.forward ? shown.rows - 1 : 0;
    const detour = edge === row ? 0 : cursor.row === edge ? -2 : 2;
    const scrolls = row === 0 && scroll.cost(count) + detour < edit.cost(count);
    this.sendAt(scrolls ? edge : row, (scrolls ? scroll : edit).text(count));
  }

  private sendAt(row: number, sequence: string): void {
    this.display.moveTo(row, 0);
    this.display.setBlankPen(this.fillPen);
    this.display.output.add(sequence);
  }

  private moveBlock({ top, bottom, offset }: Block): void {
    this.display.shown.copyRows(top + offset, top, bottom - top);
    if (!this.editsLines) this.scrollInRegion(top + Math.min(offset, 0), bottom + Math.max(offset, 0), offset);
  }

  private scrollInRegion(top: number, bottom: number, offset: number): void {
    const { shown } = this.display;
    const isWholeScreen = top === 0 && bottom === shown.rows;
    if (!isWholeScreen) this.setRegion(top, bottom);
    if (offset > 0) {
      this.sendAt(bottom - 1, this.forward.text(offset));
      this.noteOpened(bottom - offset, bottom);
    } else {
      this.sendAt(top, this.backward.text(-offset));
      this.noteOpened(top, top - offset);
    }
    if (!isWholeScreen) this.setRegion(0, shown.rows);
  }

  private setRegion(top: number, bottom: number): void {
    const { capabilities, output, cursor, shown } = this.display;
    const sequence = capabilities.setScrollRegion?.(top, bottom - 1) ?? "";
    output.add(sequence === `\x1b[1;${shown.rows}r` ? "\x1b[r" : sequence);
    cursor.forget();
  }

  private noteOpened(top: number, bottom: number): void {
    const { retainsLinesAbove, retainsLinesBelow } = this.display.capabilities;
    this.display.shown.fillRows(top, bottom, retainsLinesAbove || retainsLinesBelow ? UNKNOWN : SPACE, this.fillPen);
  }
}
