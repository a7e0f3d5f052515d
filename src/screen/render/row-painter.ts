// Makes one row of the terminal match the frame, left to right, choosing by cost in bytes between skipping and
// reprinting what is already right, and between printing, repeating and erasing what is not.
import { type GlyphTable, glyphWidth, SPACE, WIDE_TAIL } from "../glyphs.js";
import type { Grid } from "../grid.js";
import { CountedSequence, IMPOSSIBLE } from "./counted-sequence.js";
import type { Display } from "./display.js";
import { GlyphPrinter } from "./glyph-printer.js";
import { RowShifter } from "./row-shifter.js";

/** A run shorter than this is never cheaper to repeat or erase than to print. */
const SHORTEST_RUN = 6;
/** No gap wider than this is cheaper to reprint than to skip. */
const WIDEST_REPRINT = 7;

export class RowPainter {
  readonly printer: GlyphPrinter;
  readonly shifter: RowShifter;
  readonly #display: Display;
  readonly #wanted: Grid;
  readonly #shown: Grid;
  readonly #erase: CountedSequence;
  /** What follows a character to make it a run. */
  readonly #repeat: CountedSequence;
  readonly #cornerScrolls: boolean;

  constructor(display: Display, wanted: Grid, glyphTable: GlyphTable) {
    const { capabilities } = display;
    const { repeatCharacter } = capabilities;
    this.#display = display;
    this.#wanted = wanted;
    this.#shown = display.shown;
    this.shifter = new RowShifter(display, wanted);
    this.printer = new GlyphPrinter(display, wanted, glyphTable, this.shifter.insertCharacters);
    this.#erase = new CountedSequence(undefined, capabilities.eraseCharacters);
    const repeatsAfter = repeatCharacter?.(SPACE, 9) === " \x1b[8b";
    this.#repeat = new CountedSequence(undefined, repeatsAfter ? (count) => `\x1b[${+count - 1}b` : undefined);
    this.#cornerScrolls = capabilities.wrapsAtMargin && !capabilities.delaysWrap;
  }

  paint(row: number): void {
    let end = this.#endOfDifference(row);
    if (end > 0) {
      let start = this.#nextDifference(row, 0, end);
      if (this.shifter.shift(row, start, end)) {
        end = this.#endOfDifference(row);
        start = this.#nextDifference(row, 0, end);
      }
      if (!this.#paintDifference(row, start, end)) return;
    }
    this.#shown.tailStarts[row] = this.#wanted.tailStarts[row];
  }

  /** The column after the last cell that differs; 0 if none does. */
  #endOfDifference(row: number): number {
    const wanted = this.#wanted;
    const shown = this.#shown;
    const base = row * wanted.cols;
    const hasSameTail = wanted.tailStyle(row) === shown.tailStyle(row);
    let index = base + (hasSameTail ? Math.max(wanted.tailStarts[row], shown.tailStarts[row]) : wanted.cols) - 1;
    const { glyphs, styles } = wanted;
    const { glyphs: shownGlyphs, styles: shownStyles } = shown;
    while (index >= base && glyphs[index] === shownGlyphs[index] && styles[index] === shownStyles[index]) index--;
    return index + 1 - base;
  }

  /** The first column from `col` on that differs, or `end`. */
  #nextDifference(row: number, col: number, end: number): number {
    const { glyphs, styles, cols } = this.#wanted;
    const { glyphs: shownGlyphs, styles: shownStyles } = this.#shown;
    const base = row * cols;
    let index = base + col;
    while (index < base + end && glyphs[index] === shownGlyphs[index] && styles[index] === shownStyles[index]) index++;
    return index - base;
  }

  /** Returns false if the row could not be finished. */
  #paintDifference(row: number, start: number, end: number): boolean {
    const { glyphs, rows, cols, tailStarts } = this.#wanted;
    const { capabilities, pens } = this.#display;
    const base = row * cols;
    const erasesTail =
      tailStarts[row] < cols && capabilities.eraseToLineEnd !== undefined && pens.canErase(this.#wanted.tailStyle(row));
    let limit = erasesTail ? tailStarts[row] : cols;
    const avoidsCorner = this.#cornerScrolls && row === rows - 1 && limit === cols;
    if (avoidsCorner) limit -= glyphs[base + cols - 1] === WIDE_TAIL ? 2 : 1;

    for (let col = start; col < Math.min(end, limit); col = this.#nextDifference(row, col, end)) {
      col = this.#paintFrom(row, col, Math.min(end, limit));
      // A glyph of unsure width spoils cells to its right.
      if (this.#display.cursor.row < 0) end = Math.max(end, this.#endOfDifference(row));
    }
    if (end <= limit) return true;
    if (erasesTail) this.#eraseTail(row, this.#nextDifference(row, limit, end), end);
    else if (!this.printer.printCorner(row, limit)) {
      this.#display.forgetCells(row, limit, cols);
      return false;
    }
    this.#notePainted(base + limit, base + end);
    return true;
  }

  /** Paints the glyph at `col`, or the run that starts there, and returns the column after it. */
  #paintFrom(row: number, col: number, end: number): number {
    const display = this.#display;
    const { glyphs, styles, cols } = this.#wanted;
    const index = row * cols + col;
    const glyph = glyphs[index];
    if (display.cursor.col !== col || display.cursor.row !== row) this.#goTo(row, col);
    let count = 1;
    if (glyph > 0x7f) {
      this.printer.print(row, col);
      count = glyphWidth(glyph);
    } else {
      if (glyph !== SPACE) display.setPen(styles[index]);
      else if (display.pens.blankOf(display.pen) !== styles[index]) this.#setPenForBlanks(row, col);
      const mayBeRun =
        col + SHORTEST_RUN <= end && glyphs[index + 1] === glyph && glyphs[index + SHORTEST_RUN - 1] === glyph;
      count = mayBeRun ? this.#paintRun(index, index + end - col) : 0;
      if (count === 0) {
        display.output.addByte(glyph);
        display.advance(1);
        count = 1;
      }
    }
    this.#notePainted(index, index + count);
    return col + count;
  }

  #notePainted(from: number, to: number): void {
    const { glyphs, styles } = this.#wanted;
    const { glyphs: shownGlyphs, styles: shownStyles } = this.#shown;
    for (let index = from; index < to; index++) {
      shownGlyphs[index] = glyphs[index];
      shownStyles[index] = styles[index];
    }
  }

  /** Takes the pen of the text that follows, if that suits the blanks too, and so saves a second change. */
  #setPenForBlanks(row: number, col: number): void {
    const { glyphs, styles, cols, tailStarts } = this.#wanted;
    const blankPen = styles[row * cols + col];
    const last = row * cols + Math.max(col, tailStarts[row] - 1);
    let index = row * cols + col;
    while (index < last && glyphs[index] === SPACE && styles[index] === blankPen) index++;
    this.#display.setPen(this.#display.pens.blankOf(styles[index]) === blankPen ? styles[index] : blankPen);
  }

  /** Repeats or erases the run of like cells at index `from`, if that pays. Returns how many cells it covered. */
  #paintRun(from: number, limit: number): number {
    const display = this.#display;
    const { glyphs, styles } = this.#wanted;
    const shown = this.#shown;
    const glyph = glyphs[from];
    const pen = styles[from];
    const canErase = glyph === SPACE && this.#erase.isAvailable && display.pens.canErase(pen);
    if (!canErase && !this.#repeat.isAvailable) return 0;

    let byPrinting = 0;
    let end = from;
    for (let index = from; index < limit; index++) {
      const isInRun = glyphs[index] === glyph && styles[index] === pen;
      const differs = glyphs[index] !== shown.glyphs[index] || styles[index] !== shown.styles[index];
      if (differs) {
        byPrinting += Math.min(index - end, 4) + (isInRun ? 1 : 0);
        end = isInRun ? index + 1 : index;
      }
      if (!isInRun) break;
    }
    const count = end - from;
    if (count < SHORTEST_RUN) return 0;
    const byRepeating = 1 + this.#repeat.cost(count);
    const skipping = end < limit ? display.cursor.costOfSkipping(count) : 0;
    const byErasing = canErase ? this.#erase.cost(count) + skipping : IMPOSSIBLE;
    if (byPrinting <= Math.min(byRepeating, byErasing)) return 0;
    if (byErasing < byRepeating) {
      display.output.add(this.#erase.text(count));
    } else {
      display.output.addByte(glyph);
      display.output.add(this.#repeat.text(count));
      display.advance(count);
    }
    return count;
  }

  /** Blanks the cells of the row's tail that differ, from `start` up to `end`. */
  #eraseTail(row: number, start: number, end: number): void {
    const display = this.#display;
    const { cursor } = display;
    const tailStart = this.#wanted.tailStarts[row];
    const eraseToLineEnd = display.capabilities.eraseToLineEnd as string;
    const isAtTail = cursor.row === row && cursor.col >= tailStart && cursor.col <= start;
    const erasingFrom = isAtTail ? cursor.col : tailStart;
    const printingFrom = isAtTail ? cursor.col : start;
    const prints = end - printingFrom < eraseToLineEnd.length && end < this.#wanted.cols;
    if (!isAtTail) this.#goTo(row, prints ? printingFrom : erasingFrom);
    display.setBlankPen(this.#wanted.tailStyle(row));
    if (prints) {
      for (let col = printingFrom; col < end; col++) display.output.addByte(SPACE);
      display.advance(end - printingFrom);
    } else {
      display.output.add(eraseToLineEnd);
    }
  }

  /** Moves the cursor, printing again the few cells before `col` if that is the shorter way there. */
  #goTo(row: number, col: number): void {
    const display = this.#display;
    const { cursor } = display;
    const isAhead = cursor.row === row && cursor.col <= col;
    const from = isAhead ? cursor.col : 0;
    const gap = col - from;
    const mayReprint =
      gap > 0 &&
      gap <= WIDEST_REPRINT &&
      display.capabilities.movesWithAttributes &&
      gap < (isAhead ? cursor.costOfSkipping(gap) : cursor.costOfMove(row, col) - cursor.costOfMove(row, 0));
    if (mayReprint && this.#suitsPen(row, from, col)) {
      const { glyphs, cols } = this.#wanted;
      display.moveTo(row, from);
      for (let index = row * cols + from; index < row * cols + col; index++) display.output.addByte(glyphs[index]);
      cursor.col = col;
    } else {
      display.moveTo(row, col);
    }
  }

  /** Whether these cells are ASCII that the terminal's present pen would print rightly. */
  #suitsPen(row: number, from: number, to: number): boolean {
    const { glyphs, styles, cols } = this.#wanted;
    const { pen, pens } = this.#display;
    const blankPen = pens.blankOf(pen);
    for (let index = row * cols + from; index < row * cols + to; index++) {
      if (glyphs[index] > 0x7f || styles[index] !== (glyphs[index] === SPACE ? blankPen : pen)) return false;
    }
    return true;
  }
}
