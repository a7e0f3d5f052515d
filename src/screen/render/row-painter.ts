// Makes one row of the terminal match the frame, left to right, choosing by cost in bytes between skipping and
// reprinting what is already right, and between printing, repeating and erasing what is not.
import { type GlyphTable, SPACE, WIDE, WIDE_TAIL } from "../glyphs.js";
import type { Grid } from "../grid.js";
import { CountedSequence, IMPOSSIBLE } from "./counted-sequence.js";
import type { Display } from "./display.js";
import { GlyphPrinter } from "./glyph-printer.js";
import { RowShifter } from "./row-shifter.js";

/** A run shorter than this is never cheaper to repeat or erase than to print. */
const SHORTEST_RUN = 6;
/** No gap wider than this is cheaper to reprint than to skip. */
const WIDEST_REPRINT = 7;
/** Moving right takes at least three bytes for one column and four for more, on nearly every terminal. */
const WIDEST_PLAIN_GAP = 3;

/** A quick look, which is right whenever there is a run. */
function mayStartRun(glyphs: Int32Array, index: number, limit: number): boolean {
  if (index + SHORTEST_RUN > limit) return false;
  const glyph = glyphs[index];
  return ((glyphs[index + 1] ^ glyph) | (glyphs[index + 3] ^ glyph) | (glyphs[index + SHORTEST_RUN - 1] ^ glyph)) === 0;
}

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

  /** Paints the rows that are marked, and takes the marks off. */
  paintRows(dirtyRows: Uint8Array): void {
    for (let row = 0; row < dirtyRows.length; row++) {
      if (dirtyRows[row] === 0) continue;
      dirtyRows[row] = 0;
      const end = this.#endOfDifference(row);
      if (end === 0 || this.#paint(row, end)) this.#shown.tailStarts[row] = this.#wanted.tailStarts[row];
    }
  }

  /** The column after the last cell that differs; 0 if none does. */
  #endOfDifference(row: number): number {
    const wanted = this.#wanted;
    const shown = this.#shown;
    const base = row * wanted.cols;
    const { glyphs, styles } = wanted;
    const { glyphs: shownGlyphs, styles: shownStyles } = shown;
    let index = base + wanted.cols - 1;
    if (styles[index] === shownStyles[index])
      index = base + Math.max(wanted.tailStarts[row], shown.tailStarts[row]) - 1;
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

  /** Paints a row whose last difference ends at `end`. Returns false if it could not be finished. */
  #paint(row: number, end: number): boolean {
    const { glyphs, rows, cols, tailStarts } = this.#wanted;
    const { capabilities, pens } = this.#display;
    const base = row * cols;
    let start = this.#nextDifference(row, 0, end);
    const shiftedFrom = this.shifter.shift(row, start, end);
    if (shiftedFrom < cols) {
      start = Math.min(start, shiftedFrom);
      end = this.#endOfDifference(row);
    }
    const erasesTail =
      tailStarts[row] < cols && capabilities.eraseToLineEnd !== undefined && pens.canErase(this.#wanted.tailStyle(row));
    let limit = erasesTail ? tailStarts[row] : cols;
    const avoidsCorner = this.#cornerScrolls && row === rows - 1 && limit === cols;
    if (avoidsCorner) limit -= glyphs[base + cols - 1] === WIDE_TAIL ? 2 : 1;

    // A glyph of unsure width spoils cells to its right, which may move the end.
    while (start < Math.min(end, limit)) {
      start = this.#paintCells(row, start, Math.min(end, limit));
      if (this.#display.hasUnsureWidths) end = Math.max(end, this.#endOfDifference(row));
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

  /** Paints the cells that differ from `start` up to `end`, and returns the column that it reached. */
  #paintCells(row: number, start: number, end: number): number {
    const display = this.#display;
    const { cursor, pens } = display;
    const { glyphs, styles, cols } = this.#wanted;
    const { glyphs: shownGlyphs, styles: shownStyles } = this.#shown;
    const base = row * cols;
    const limit = base + end;
    let index = base + start;
    while (index < limit) {
      const glyph = glyphs[index];
      const pen = styles[index];
      if (glyph === shownGlyphs[index] && pen === shownStyles[index]) {
        index++;
        continue;
      }
      const col = index - base;
      if (cursor.col !== col || cursor.row !== row) this.#goTo(row, col);
      if (glyph > 0x7f) {
        this.printer.print(row, col);
        shownGlyphs[index] = glyph;
        shownStyles[index++] = pen;
        if (glyph & WIDE) {
          shownGlyphs[index] = WIDE_TAIL;
          shownStyles[index++] = pen;
        }
        continue;
      }
      if (pen !== display.pen) {
        if (glyph !== SPACE) display.setPen(pen);
        else if (pens.blankOf(display.pen) !== pen) this.#setPenForBlanks(row, col);
      }
      index += (mayStartRun(glyphs, index, limit) && this.#paintRun(index, limit)) || this.#printAscii(index, limit);
    }
    return index - base;
  }

  /**
   * Prints ASCII in the present pen from index `from`, through gaps that are cheaper to reprint than to skip, and up
   * to the next run. Returns how many cells it covered.
   */
  #printAscii(from: number, limit: number): number {
    const display = this.#display;
    const { output, pen: textPen } = display;
    const blankPen = display.pens.blankOf(textPen);
    const { glyphs, styles } = this.#wanted;
    const { glyphs: shownGlyphs, styles: shownStyles } = this.#shown;
    const bytes = output.reserve(limit - from);
    const byteOffset = output.length - from;
    let end = from;
    for (let index = from; index < limit && index - end <= WIDEST_PLAIN_GAP; index++) {
      const glyph = glyphs[index];
      const pen = styles[index];
      if (glyph > 0x7f || (pen !== textPen && (pen !== blankPen || glyph !== SPACE))) break;
      bytes[byteOffset + index] = glyph;
      if (glyph === shownGlyphs[index] && pen === shownStyles[index]) continue;
      if (index > from && mayStartRun(glyphs, index, limit)) break;
      shownGlyphs[index] = glyph;
      shownStyles[index] = pen;
      end = index + 1;
    }
    output.length += end - from;
    display.advance(end - from);
    return end - from;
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
    this.#notePainted(from, end);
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
    if (isAhead && gap > WIDEST_PLAIN_GAP && display.capabilities.movesWithAttributes && cursor.skip(gap)) return;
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
