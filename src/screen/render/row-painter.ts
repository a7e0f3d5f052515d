// Makes one row of the terminal match the frame, left to right, choosing by cost in bytes between skipping and
// reprinting what is already right, and between printing, repeating and erasing what is not.
import { CLUSTER, GLYPH_VALUE, type GlyphTable, glyphWidth, SPACE, UNSURE_WIDTH, WIDE, WIDE_TAIL } from "../glyphs.js";
import type { Grid } from "../grid.js";
import { CountedSequence } from "./counted-sequence.js";
import type { Display } from "./display.js";
import { GlyphPrinter } from "./glyph-printer.js";
import { storeUtf8 } from "./output-buffer.js";
import { RowShifter } from "./row-shifter.js";

/** A run shorter than this is never cheaper to repeat or erase than to print. */
const SHORTEST_RUN = 6;
/** Moving right takes at least three bytes for one column and four for more, on nearly every terminal. */
const WIDEST_REPRINT = 3;
const SKIP_COST = 4;
const MOST_BYTES_PER_GLYPH = 4;

export class RowPainter {
  readonly printer: GlyphPrinter;
  readonly shifter: RowShifter;
  private readonly display: Display;
  private readonly wanted: Grid;
  private readonly shown: Grid;
  private readonly erase: CountedSequence;
  /** What follows a character to make it a run. */
  private readonly repeat: CountedSequence;
  private readonly cornerScrolls: boolean;
  /** A glyph that has any of these bits is left to the printer. */
  private readonly awkwardBits: number;

  constructor(display: Display, wanted: Grid, glyphTable: GlyphTable) {
    const { capabilities } = display;
    const { repeatCharacter } = capabilities;
    this.display = display;
    this.wanted = wanted;
    this.shown = display.shown;
    this.shifter = new RowShifter(display, wanted);
    this.printer = new GlyphPrinter(display, wanted, glyphTable, this.shifter.insertCharacters);
    this.erase = new CountedSequence(undefined, capabilities.eraseCharacters);
    const repeatsAfter = repeatCharacter?.(SPACE, 9) === " \x1b[8b";
    this.repeat = new CountedSequence(undefined, repeatsAfter ? (count) => `\x1b[${+count - 1}b` : undefined);
    this.cornerScrolls = capabilities.wrapsAtMargin && !capabilities.delaysWrap;
    this.awkwardBits = capabilities.isUtf8 ? CLUSTER | UNSURE_WIDTH : ~0x7f;
  }

  /** Paints the rows that are marked, and takes the marks off. */
  paintRows(dirtyRows: Uint8Array): void {
    const { glyphs, styles, tailStarts, rows, cols } = this.wanted;
    const { glyphs: shownGlyphs, styles: shownStyles, tailStarts: shownTailStarts } = this.shown;
    for (let row = 0; row < rows; row++) {
      if (dirtyRows[row] === 0) continue;
      dirtyRows[row] = 0;
      const base = row * cols;
      const textEnd = Math.max(tailStarts[row], shownTailStarts[row]);
      // One cell stands for all of the tails.
      const end = base + Math.min(textEnd + 1, cols);
      let index = base;
      while (index < end && glyphs[index] === shownGlyphs[index] && styles[index] === shownStyles[index]) index++;
      if (index === end || this.paint(row, index - base)) shownTailStarts[row] = tailStarts[row];
    }
  }

  /** Paints a row whose first difference is at column `start`. Returns false if it could not be finished. */
  private paint(row: number, start: number): boolean {
    const display = this.display;
    const { capabilities, pens } = display;
    const { glyphs, styles, rows, cols, tailStarts } = this.wanted;
    const { glyphs: shownGlyphs, styles: shownStyles } = this.shown;
    const base = row * cols;
    const rowEnd = base + cols;
    let limit = base + tailStarts[row];
    const erasesTail = pens.canErase(styles[rowEnd - 1]) && capabilities.eraseToLineEnd !== undefined && limit < rowEnd;
    if (!erasesTail) limit = rowEnd;
    if (this.cornerScrolls && row === rows - 1 && !erasesTail) limit -= glyphs[rowEnd - 1] === WIDE_TAIL ? 2 : 1;

    const shifted = this.shifter.takeTurn() ? this.shifter.shift(row, start) : cols;
    for (let index = base + Math.min(start, shifted); index < limit; ) {
      const glyph = glyphs[index];
      const pen = styles[index];
      if (glyph === shownGlyphs[index] && pen === shownStyles[index]) {
        index++;
        continue;
      }
      display.moveTo(row, index - base);
      if (glyph & this.awkwardBits) {
        this.printer.print(row, index - base);
        this.notePainted(index, index + glyphWidth(glyph));
        continue;
      }
      if (pen !== display.pen) display.setPen(this.penFor(index, limit));
      index += this.printText(index, limit, true);
    }
    return this.finishRow(row, limit - base, erasesTail);
  }

  /**
   * Prints in the present pen from index `from`, through gaps that are cheaper to reprint than to skip, and up to
   * what looks like a run. One that starts at `from` is painted as a run if `triesRun`. Returns the cells covered.
   */
  private printText(from: number, limit: number, triesRun: boolean): number {
    const display = this.display;
    const { output, pen: textPen } = display;
    const blankPen = display.pens.blankOf(textPen);
    const { glyphs, styles } = this.wanted;
    const { glyphs: shownGlyphs, styles: shownStyles } = this.shown;
    const bytes = output.reserve(MOST_BYTES_PER_GLYPH * (limit - from));
    const firstRun = from + (triesRun ? 0 : 1);
    let { length } = output;
    let gap = 0;
    let index = from;
    for (; index < limit && gap <= WIDEST_REPRINT; index++) {
      const glyph = glyphs[index];
      const pen = styles[index];
      const suitsPen = pen === textPen || (pen === blankPen && glyph === SPACE);
      if (glyph === shownGlyphs[index] && pen === shownStyles[index]) {
        if (!suitsPen || glyph > 0x7f) break;
        bytes[length++] = glyph;
        gap++;
        continue;
      }
      // The gap so far leads to a change, so it stays even if printing stops here.
      gap = 0;
      if (!suitsPen) break;
      if (glyph > 0x7f) {
        if (glyph & this.awkwardBits) break;
        length = storeUtf8(bytes, length, glyph & GLYPH_VALUE);
      } else {
        const last = index + SHORTEST_RUN - 1;
        if (index >= firstRun && last < limit && glyphs[last] === glyph) {
          const unlike = (glyphs[index + 1] ^ glyph) | (glyphs[index + 3] ^ glyph) | (styles[last] ^ pen);
          const change = (shownGlyphs[last] ^ glyph) | (shownStyles[last] ^ pen) | (shownGlyphs[last - 1] ^ glyph);
          if ((unlike === 0 ? change : 0) !== 0) break;
        }
        bytes[length++] = glyph;
      }
      shownGlyphs[index] = glyph;
      shownStyles[index] = pen;
      if (glyph & WIDE) {
        shownGlyphs[++index] = WIDE_TAIL;
        shownStyles[index] = pen;
      }
    }
    output.length = length - gap;
    const count = index - gap - from;
    display.advance(count);
    return count || this.paintRun(from, limit) || this.printText(from, limit, false);
  }

  private notePainted(from: number, to: number): void {
    const { glyphs, styles } = this.wanted;
    const { glyphs: shownGlyphs, styles: shownStyles } = this.shown;
    for (let index = from; index < to; index++) {
      shownGlyphs[index] = glyphs[index];
      shownStyles[index] = styles[index];
    }
  }

  /** The pen for the cell at index `from`. A blank takes the present one if that suits, or else the next text's. */
  private penFor(from: number, limit: number): number {
    const { glyphs, styles } = this.wanted;
    const { pen: presentPen, pens } = this.display;
    const pen = styles[from];
    if (pens.blankOf(presentPen) === pen && glyphs[from] === SPACE) return presentPen;
    let index = from - 1;
    do index++;
    while (((glyphs[index] ^ SPACE) | (styles[index] ^ pen)) === 0 && index < limit - 1);
    return pens.blankOf(styles[index]) === pen ? styles[index] : pen;
  }

  /** Repeats or erases the run of like cells at index `from`, if that pays. Returns how many cells it covered. */
  private paintRun(from: number, limit: number): number {
    const display = this.display;
    const { glyphs, styles } = this.wanted;
    const { glyphs: shownGlyphs, styles: shownStyles } = this.shown;
    const glyph = glyphs[from];
    const pen = styles[from];
    const repeats = this.repeat.isAvailable;
    if (!repeats && (glyph !== SPACE || !this.erase.isAvailable || !display.pens.canErase(pen))) return 0;

    let byPrinting = 0;
    let end = from;
    for (let index = from; index < limit; index++) {
      const isInRun = glyphs[index] === glyph && styles[index] === pen;
      if (glyphs[index] !== shownGlyphs[index] || styles[index] !== shownStyles[index]) {
        byPrinting += Math.min(index - end, SKIP_COST) + (isInRun ? 1 : 0);
        end = index + (isInRun ? 1 : 0);
      }
      if (!isInRun) break;
    }
    const count = end - from;
    const sequence = (repeats ? this.repeat : this.erase).text(count);
    if (count < SHORTEST_RUN || byPrinting <= sequence.length + (repeats ? 1 : SKIP_COST)) return 0;
    if (repeats) {
      display.output.addByte(glyph);
      display.advance(count);
    }
    display.output.add(sequence);
    this.shown.fillCells(from, end, glyph, pen);
    return count;
  }

  /**
   * Paints what is left from `col` on: a tail to erase, the bottom-right corner, or nothing. Returns false if there is
   * no way to.
   */
  private finishRow(row: number, col: number, erases: boolean): boolean {
    const display = this.display;
    const { glyphs, styles, cols } = this.wanted;
    const { glyphs: shownGlyphs, styles: shownStyles, tailStarts: shownTailStarts } = this.shown;
    const start = row * cols + col;
    const rowEnd = (row + 1) * cols;
    const pen = styles[rowEnd - 1];
    const shownTail = row * cols + shownTailStarts[row];
    let end = erases && shownStyles[rowEnd - 1] === pen ? shownTail : rowEnd;
    while (end > start && shownGlyphs[end - 1] === glyphs[end - 1] && shownStyles[end - 1] === pen) end--;
    if (end <= start) return true;

    if (erases) {
      const eraseToLineEnd = display.capabilities.eraseToLineEnd as string;
      const count = end - start;
      const spaces = " ".repeat(end < rowEnd && count < eraseToLineEnd.length ? count : 0);
      display.moveTo(row, col);
      display.setBlankPen(pen);
      display.output.add(spaces || eraseToLineEnd);
      display.advance(spaces.length);
      this.shown.fillCells(start, end, SPACE, pen);
    } else if (this.printer.printCorner(row, col)) {
      this.notePainted(start, end);
    } else {
      display.forgetCells(row, col, cols);
      return false;
    }
    return true;
  }
}
