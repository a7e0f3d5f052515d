// Carries out a plan of moved rows. Deleting and inserting lines is the cheapest way and takes one edit for each
// change of offset; a terminal without them, such as the VT100, scrolls each block inside a region.
import { SPACE, UNKNOWN } from "../glyphs.js";
import type { Grid } from "../grid.js";
import { CountedSequence, IMPOSSIBLE } from "./counted-sequence.js";
import type { Display } from "./display.js";
import { PLAIN_PEN } from "./pens.js";
import { FRESH_ROW } from "./scroll-planner.js";

/** Roughly what it takes to reach the start of a row. */
const MOVE_COST = 5;

export class Scroller {
  /** Roughly the bytes for each change of offset in a plan. */
  readonly editCost: number;
  readonly #display: Display;
  readonly #editsLines: boolean;
  readonly #insertLines: CountedSequence;
  readonly #deleteLines: CountedSequence;
  readonly #forward: CountedSequence;
  readonly #backward: CountedSequence;
  /** The pen of the blanks that this plan opens up. */
  #fillPen = PLAIN_PEN;

  constructor(display: Display) {
    const { capabilities } = display;
    this.#display = display;
    this.#insertLines = new CountedSequence(capabilities.insertLine, capabilities.insertLines);
    this.#deleteLines = new CountedSequence(capabilities.deleteLine, capabilities.deleteLines);
    this.#forward = new CountedSequence(capabilities.scrollForward, capabilities.scrollForwardBy);
    this.#backward = new CountedSequence(capabilities.scrollBackward, undefined);
    this.#editsLines = this.#insertLines.isAvailable && this.#deleteLines.isAvailable;
    const hasRegions = capabilities.setScrollRegion && this.#forward.isAvailable && this.#backward.isAvailable;
    if (this.#editsLines) this.editCost = MOVE_COST + this.#insertLines.cost(1);
    else this.editCost = hasRegions ? 2 * MOVE_COST + 2 : IMPOSSIBLE;
  }

  /** Moves the terminal's rows as `sources` says, and marks as dirty all that it touches. */
  apply(sources: Int32Array, wanted: Grid, dirtyRows: Uint8Array): void {
    const { pens } = this.#display;
    const freshRow = Math.max(sources.indexOf(FRESH_ROW), 0);
    const tailPen = pens.blankOf(wanted.tailStyle(freshRow));
    this.#fillPen = wanted.tailStarts[freshRow] < wanted.cols - 8 && pens.canErase(tailPen) ? tailPen : PLAIN_PEN;

    if (this.#editsLines) this.#editLines(sources);
    this.#moveBlocks(sources, 1);
    this.#moveBlocks(sources, -1);
    for (let row = 0; row < sources.length; row++) {
      if (sources[row] !== row) dirtyRows[row] = 1;
      if (sources[row] === FRESH_ROW && this.#editsLines) this.#noteOpened(row, row + 1);
    }
  }

  /** Deletes first, so that no insertion pushes a row that is still wanted off the bottom. */
  #editLines(sources: Int32Array): void {
    const rows = sources.length;
    let keptRows = 0;
    let nextSource = 0;
    for (let row = 0; row < rows; row++) {
      if (sources[row] === FRESH_ROW) continue;
      if (sources[row] > nextSource) this.#edit(keptRows, sources[row] - nextSource, this.#deleteLines, this.#forward);
      nextSource = sources[row] + 1;
      keptRows++;
    }
    if (nextSource < rows && sources[rows - 1] === FRESH_ROW) {
      this.#edit(keptRows, rows - nextSource, this.#deleteLines, this.#forward);
    }
    for (let row = 0, freshRows = 0; row < rows; row++) {
      if (sources[row] === FRESH_ROW) freshRows++;
      else if (freshRows > 0) {
        this.#edit(row - freshRows, freshRows, this.#insertLines, this.#backward);
        freshRows = 0;
      }
    }
  }

  /** An edit at the top is also a scroll of the whole screen, which may be cheaper. */
  #edit(row: number, count: number, edit: CountedSequence, scroll: CountedSequence): void {
    const { cursor, shown } = this.#display;
    const edge = scroll === this.#forward ? shown.rows - 1 : 0;
    const byScrolling = row === 0 ? cursor.costOfMove(edge, 0) + scroll.cost(count) : IMPOSSIBLE;
    if (byScrolling < cursor.costOfMove(row, 0) + edit.cost(count)) this.#sendAt(edge, scroll.text(count));
    else this.#sendAt(row, edit.text(count));
  }

  #sendAt(row: number, sequence: string): void {
    this.#display.moveTo(row, 0);
    this.#display.setBlankPen(this.#fillPen);
    this.#display.output.add(sequence);
  }

  /** Moves the blocks that go up, from the top down (direction 1), or those that go down, from the bottom up (-1). */
  #moveBlocks(sources: Int32Array, direction: number): void {
    const rows = sources.length;
    for (let row = direction > 0 ? 0 : rows - 1; row >= 0 && row < rows; ) {
      const first = row;
      const offset = sources[row] - row;
      row += direction;
      if (sources[first] === FRESH_ROW || offset * direction <= 0) continue;
      while (row >= 0 && row < rows && sources[row] !== FRESH_ROW && sources[row] === row + offset) row += direction;
      const top = direction > 0 ? first : row + 1;
      const count = Math.abs(row - first);
      this.#display.shown.copyRows(top + offset, top, count);
      if (!this.#editsLines)
        this.#scrollInRegion(Math.min(top, top + offset), Math.max(top, top + offset) + count, offset);
    }
  }

  #scrollInRegion(top: number, bottom: number, offset: number): void {
    const { shown } = this.#display;
    const isWholeScreen = top === 0 && bottom === shown.rows;
    if (!isWholeScreen) this.#setRegion(top, bottom);
    if (offset > 0) {
      this.#sendAt(bottom - 1, this.#forward.text(offset));
      this.#noteOpened(bottom - offset, bottom);
    } else {
      this.#sendAt(top, this.#backward.text(-offset));
      this.#noteOpened(top, top - offset);
    }
    if (!isWholeScreen) this.#setRegion(0, shown.rows);
  }

  #setRegion(top: number, bottom: number): void {
    const { capabilities, output, cursor, shown } = this.#display;
    const sequence = capabilities.setScrollRegion?.(top, bottom - 1) ?? "";
    output.add(sequence === `\x1b[1;${shown.rows}r` ? "\x1b[r" : sequence);
    cursor.forget();
  }

  #noteOpened(top: number, bottom: number): void {
    const { retainsLinesAbove, retainsLinesBelow } = this.#display.capabilities;
    this.#display.shown.fillRows(top, bottom, retainsLinesAbove || retainsLinesBelow ? UNKNOWN : SPACE, this.#fillPen);
  }
}
